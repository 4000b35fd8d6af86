package plausi.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A Python file's text, without its byte-order mark and with its line endings as they were.
 *
 * @param problem why Python would refuse the bytes, if it would
 * @param readable false when the text could not be recovered, and is empty
 */
public record DecodedSource(
    String text,
    Charset charset,
    boolean byteOrderMark,
    @Nullable String problem,
    boolean readable) {
  public static DecodedSource of(String text) {
    return new DecodedSource(text, StandardCharsets.UTF_8, false, null, true);
  }

  public static DecodedSource unreadable(String problem) {
    return new DecodedSource("", StandardCharsets.UTF_8, false, problem, false);
  }
}
