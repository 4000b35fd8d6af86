package plausi.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the files that are not Python source: settings, baselines and notebooks. */
public final class PlainText {
  /** Notebooks hold their pictures, so this is generous. */
  private static final long LARGEST = 512L << 20;

  private PlainText() {}

  /** Bytes that are not text in the encoding that the file has to have. */
  public static final class NotText extends IOException {
    private static final long serialVersionUID = 1;
    private final int line;

    NotText(int line, Charset charset) {
      super("line " + line + " is not valid " + charset.name() + "; save the file as UTF-8");
      this.line = line;
    }

    public int line() {
      return line;
    }
  }

  public static String read(Path file) throws IOException {
    return decode(bytesOf(file));
  }

  /** For a quick look only: what cannot be decoded is replaced. */
  public static String readLoosely(Path file) throws IOException {
    byte[] bytes = bytesOf(file);
    return withoutMark(new String(bytes, charsetOf(bytes)));
  }

  /** Decodes UTF-8, or the UTF-16 or UTF-32 that a byte-order mark announces. */
  public static String decode(byte[] bytes) throws NotText {
    Charset charset = charsetOf(bytes);
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString();
    int zero = text.indexOf('\0');
    if (failed || zero >= 0) {
      throw new NotText(new LineIndex(text).lineOf(zero >= 0 ? zero : text.length()) + 1, charset);
    }
    return withoutMark(text);
  }

  /** Why reading or writing failed, in words and without the path. */
  public static String reason(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (problem instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        problem instanceof FileSystemException system ? system.getReason() : problem.getMessage();
    return reason == null ? problem.getClass().getSimpleName() : reason;
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.size(file) > LARGEST) {
      throw new IOException("it is larger than " + (LARGEST >> 20) + " MB");
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file");
    }
    return Files.readAllBytes(file);
  }

  private static Charset charsetOf(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (bytes.length >= 4
        && (ByteBuffer.wrap(bytes).getInt() == 0xFEFF
            || ByteBuffer.wrap(bytes).getInt() == 0xFFFE0000)) {
      return Charset.forName("UTF-32");
    }
    return mark == 0xFFFE || mark == 0xFEFF ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
  }

  private static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
