package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An editor's side of positions and edits, written apart from the server's so as to check it. */
public final class Edits {
  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

  private Edits() {}

  public static Map<String, Integer> position(String text, int offset) {
    int line = 0;
    int start = 0;
    for (Matcher end = LINE_END.matcher(text); end.find() && end.end() <= offset; line++) {
      start = end.end();
    }
    return Map.of("line", line, "character", offset - start);
  }

  /** The text that a range covers. */
  public static String covered(String text, Reply range) {
    return text.substring(offset(text, range.at("start")), offset(text, range.at("end")));
  }

  /** Applies text edits; a snippet goes in as it is written. */
  public static String apply(String text, List<Reply> edits) {
    List<Reply> ordered = new ArrayList<>(edits);
    ordered.sort(Comparator.comparingInt(edit -> offset(text, edit.at("range.start"))));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Reply edit : ordered) {
      result
          .append(text, copied, offset(text, edit.at("range.start")))
          .append(edit.text(edit.has("snippet") ? "snippet.value" : "newText"));
      copied = offset(text, edit.at("range.end"));
    }
    return result.append(text, copied, text.length()).toString();
  }

  static Map<String, String> apply(
      Reply edit, Map<String, String> open, Map<String, Integer> versions) {
    Map<String, String> results = new HashMap<>();
    for (Reply document : edit.at("documentChanges").items()) {
      String uri = document.text("textDocument.uri");
      assertThat(
              document.has("textDocument.version")
                  ? (Integer) document.number("textDocument.version")
                  : null)
          .isEqualTo(versions.get(uri));
      results.put(uri, apply(read(uri, open), document.at("edits").items()));
    }
    if (edit.has("changes")) {
      edit.at("changes")
          .json()
          .getAsJsonObject()
          .asMap()
          .forEach(
              (uri, edits) -> results.put(uri, apply(read(uri, open), new Reply(edits).items())));
    }
    return results;
  }

  private static String read(String uri, Map<String, String> open) {
    try {
      return open.containsKey(uri) ? open.get(uri) : Files.readString(Path.of(URI.create(uri)));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static int offset(String text, Reply position) {
    Matcher end = LINE_END.matcher(text);
    int start = 0;
    for (int line = 0; line < position.number("line"); line++) {
      assertThat(end.find()).as("line %s exists", position).isTrue();
      start = end.end();
    }
    return start + position.number("character");
  }
}
