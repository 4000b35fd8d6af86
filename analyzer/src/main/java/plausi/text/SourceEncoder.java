package plausi.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** Turns a changed text back into a Python file's bytes. */
public final class SourceEncoder {
  private SourceEncoder() {}

  /**
   * Encodes a text as an earlier version of it was: same encoding, same byte-order mark.
   *
   * @throws IOException with a message for the user, rather than lose a character
   */
  public static byte[] encode(DecodedSource original, String text) throws IOException {
    Charset charset = original.charset();
    if (!original.readable()) {
      throw new IOException("its text could not be read, so writing it would lose its contents");
    }
    if (!charset.canEncode()) {
      throw new IOException("text cannot be written in its encoding, " + charset.name());
    }
    CharsetEncoder encoder = charset.newEncoder();
    try {
      ByteBuffer encoded =
          encoder.encode(CharBuffer.wrap(original.byteOrderMark() ? '\uFEFF' + text : text));
      byte[] bytes = new byte[encoded.remaining()];
      encoded.get(bytes);
      return bytes;
    } catch (CharacterCodingException cause) {
      throw new IOException(
          "the new text has a character that its encoding, " + charset.name() + ", cannot hold",
          cause);
    }
  }
}
