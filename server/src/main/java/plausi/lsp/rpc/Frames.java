package plausi.lsp.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Splits a byte stream into messages. It stands in for lsp4j's reader, which allocates whatever
 * length a header claims and does not answer what it cannot parse.
 */
final class Frames {
  static final int MAX_MESSAGE_BYTES = 64 << 20;
  private static final int MAX_HEADER_CHARACTERS = 4096;
  private static final String LENGTH_HEADER = "content-length:";

  /** A message that was skipped. The stream can still be read. */
  static final class BadFrame extends Exception {
    private static final long serialVersionUID = 1;

    BadFrame(String message) {
      super(message);
    }
  }

  private final InputStream input;

  /** Made in advance, because a message is also skipped when there is no memory for it. */
  private final byte[] discarded = new byte[8192];

  Frames(InputStream input) {
    this.input = new BufferedInputStream(input, 1 << 16);
  }

  /** The next message's body, or null at the end of the stream. */
  @Nullable String next() throws IOException, BadFrame {
    try {
      long length = readHeaders();
      if (length > MAX_MESSAGE_BYTES) {
        skip(length);
        throw new BadFrame(
            "a message of "
                + length
                + " bytes is over the limit of "
                + (MAX_MESSAGE_BYTES >> 20)
                + " MiB");
      }
      byte[] body = roomFor((int) length);
      return input.readNBytes(body, 0, body.length) == length ? new String(body, UTF_8) : null;
    } catch (EOFException end) {
      return null;
    }
  }

  /** Without the room, the stream is left at the next message. */
  private byte[] roomFor(int length) throws IOException {
    try {
      return new byte[length];
    } catch (OutOfMemoryError exhausted) {
      skip(length);
      throw exhausted;
    }
  }

  /** A stream's own skipping seeks, which a pipe refuses. */
  private void skip(long length) throws IOException {
    for (long left = length; left > 0; ) {
      int count = input.read(discarded, 0, (int) Math.min(left, discarded.length));
      if (count < 0) {
        throw new EOFException();
      }
      left -= count;
    }
  }

  private long readHeaders() throws IOException, BadFrame {
    String line = readLine();
    while (line.isEmpty()) {
      line = readLine();
    }
    long length = -1;
    for (; !line.isEmpty(); line = readLine()) {
      // Searching, not matching, finds the next header behind the remains of a broken message.
      int at = line.lastIndexOf(LENGTH_HEADER);
      if (at >= 0) {
        length = parseLength(line.substring(at + LENGTH_HEADER.length()).trim());
      }
    }
    if (length < 0) {
      throw new BadFrame("a message has no valid Content-Length header");
    }
    return length;
  }

  private static long parseLength(String digits) {
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException notANumber) {
      return -1;
    }
  }

  /** A line in lower case; of an overlong one, only the end. */
  private String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = input.read(); next != '\n'; next = input.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      if (line.length() == MAX_HEADER_CHARACTERS) {
        line.delete(0, MAX_HEADER_CHARACTERS / 2);
      }
      line.append((char) next);
    }
    return line.toString().trim().toLowerCase(Locale.ROOT);
  }
}
