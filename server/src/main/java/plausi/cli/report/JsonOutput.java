package plausi.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;

/** Prints one JSON document, in ASCII, so that no console's code page can spoil it. */
public final class JsonOutput {
  private JsonOutput() {}

  /** Writes a document's content. */
  public interface Content {
    void writeTo(JsonWriter json) throws IOException;
  }

  public static void print(PrintStream out, Content content) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      content.writeTo(json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    String written = text.toString();
    StringBuilder ascii = new StringBuilder(written.length() + 1);
    for (int i = 0; i < written.length(); i++) {
      char c = written.charAt(i);
      if (c < 0x7F) {
        ascii.append(c);
      } else {
        ascii.append("\\u").append(HexFormat.of().toHexDigits(c));
      }
    }
    out.print(ascii.append('\n'));
  }
}
