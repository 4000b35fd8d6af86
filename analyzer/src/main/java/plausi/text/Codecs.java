package plausi.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the charset behind the name of a Python codec. */
final class Codecs {
  private Codecs() {}

  /** Python's own test for the default encoding, which is all that may follow a UTF-8 BOM. */
  static boolean isPlainUtf8(String name) {
    String spelling = name.toLowerCase(Locale.ROOT).replace('_', '-');
    return spelling.equals("utf-8") || spelling.startsWith("utf-8-");
  }

  /** Null for a name that Python does not know either. */
  static @Nullable Charset lookUp(String name) {
    if (isPlainUtf8(name)) {
      return StandardCharsets.UTF_8;
    }
    String spelling = name.toLowerCase(Locale.ROOT).replace('_', '-');
    // Python ignores what Emacs appends for line endings, as in latin-1-unix.
    if (spelling.matches("(latin-1|iso-8859-1|iso-latin-1)(-.*)?")) {
      return StandardCharsets.ISO_8859_1;
    }
    String key = spelling.replace("-", "").replace(".", "");
    String codec = Tables.CODECS.get(key);
    if (codec != null) {
      return Tables.LOADED.computeIfAbsent(codec, each -> new TableCharset(each, resource(each)));
    }
    return switch (key) {
      case "u8", "utf", "utf8", "utf8ucs2", "utf8ucs4", "cp65001" -> StandardCharsets.UTF_8;
      // No table can describe these. Latin-1 loses no byte and agrees on ASCII, so it stands in.
      case "utf7",
          "u7",
          "unicode11utf7",
          "idna",
          "unicodeescape",
          "rawunicodeescape",
          "mbcs",
          "dbcs",
          "ansi",
          "oem" ->
          StandardCharsets.ISO_8859_1;
      case "gb180302000" -> ofJava(List.of("gb18030"));
      default -> ofJava(List.of(spelling, spelling.replace('-', '_'), key));
    };
  }

  private static @Nullable Charset ofJava(List<String> spellings) {
    for (String candidate : spellings) {
      if (candidate.matches("[a-z0-9].*") && Charset.isSupported(candidate)) {
        return Charset.forName(candidate);
      }
    }
    return null;
  }

  private static byte[] resource(String name) {
    try (InputStream stream = Codecs.class.getResourceAsStream("/plausi/codecs/" + name)) {
      if (stream == null) {
        throw new IllegalStateException(
            "this build of plausi lacks the codec table " + name + "; build it again with Maven");
      }
      return stream.readAllBytes();
    } catch (IOException problem) {
      throw new UncheckedIOException("cannot read the codec table " + name, problem);
    }
  }

  /** Read only when a file declares a rare encoding. */
  private static final class Tables {
    /** The codec of each name and alias, which are without their punctuation. */
    static final Map<String, String> CODECS = new HashMap<>();

    static final Map<String, Charset> LOADED = new ConcurrentHashMap<>();

    static {
      for (String line : new String(resource("NAMES"), StandardCharsets.UTF_8).split("\n", -1)) {
        String[] names = line.split(" ", -1);
        for (String name : names) {
          CODECS.put(name.toLowerCase(Locale.ROOT).replaceAll("[_.]", ""), names[0]);
        }
      }
    }
  }
}
