package plausi.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Locale;

/** Turns a Python file's bytes into text, as CPython does. */
public final class SourceDecoder {
  /** The size of the largest file that is read, in bytes. */
  public static final int LARGEST_FILE = 32 << 20;

  /** What is reported of a file past that size. */
  public static final String TOO_LARGE =
      "this file is larger than "
          + (LARGEST_FILE >> 20)
          + " MB, so it is not checked; exclude it, or move its data to a data file";

  private SourceDecoder() {}

  public static DecodedSource decode(byte[] bytes) {
    if (bytes.length > LARGEST_FILE) {
      return DecodedSource.unreadable(TOO_LARGE);
    } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return wide(bytes, 4, Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return wide(bytes, 4, Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xFF, 0xFE)) {
      return wide(bytes, 2, StandardCharsets.UTF_16LE);
    } else if (startsWith(bytes, 0xFE, 0xFF)) {
      return wide(bytes, 2, StandardCharsets.UTF_16BE);
    }
    int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    String declared = CodingLine.declared(bytes, start);
    if (declared == null || Codecs.isPlainUtf8(declared)) {
      return narrow(bytes, start, StandardCharsets.UTF_8, "UTF-8");
    }
    if (start > 0) {
      return DecodedSource.unreadable(
          "this file starts with a UTF-8 byte-order mark but declares the encoding '"
              + declared
              + "'; declare 'utf-8', or remove the mark");
    }
    Charset charset = Codecs.lookUp(declared);
    if (charset == null) {
      return DecodedSource.unreadable(
          "this file declares the encoding '" + declared + "', which Python does not know");
    }
    if (!new String(new byte[] {'#', 'a'}, charset).equals("#a")) {
      return DecodedSource.unreadable(
          "this file declares the encoding '"
              + declared
              + "', which Python cannot use for source code; save it as UTF-8");
    }
    return narrow(bytes, 0, charset, declared);
  }

  /** Never throws: a file that cannot be read gives an unreadable source that names the cause. */
  public static DecodedSource read(Path file) {
    try {
      // Opening a pipe would wait for a writer, so look before opening.
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return cannotRead(
            attributes.isDirectory() ? "it is a folder" : "it is a pipe, socket or device");
      }
      if (attributes.size() > LARGEST_FILE) {
        return DecodedSource.unreadable(TOO_LARGE);
      }
      try (InputStream stream = Files.newInputStream(file)) {
        return decode(readAll(stream, (int) attributes.size()));
      }
    } catch (NoSuchFileException gone) {
      return cannotRead(
          Files.isSymbolicLink(file)
              ? "it is a link to a file that does not exist"
              : "it no longer exists");
    } catch (AccessDeniedException denied) {
      return cannotRead("permission denied");
    } catch (IOException problem) {
      String reason =
          problem instanceof FileSystemException system ? system.getReason() : problem.getMessage();
      return cannotRead(reason == null ? problem.toString() : reason);
    }
  }

  /** Reads straight into an array of the expected size, but the file may have changed meanwhile. */
  static byte[] readAll(InputStream stream, int expected) throws IOException {
    byte[] bytes = new byte[expected];
    int count = stream.readNBytes(bytes, 0, expected);
    int next = count < expected ? -1 : stream.read();
    if (next < 0) {
      return count < expected ? Arrays.copyOf(bytes, count) : bytes;
    }
    ByteArrayOutputStream grown = new ByteArrayOutputStream();
    grown.write(bytes);
    grown.write(next);
    grown.write(stream.readNBytes(LARGEST_FILE - expected));
    return grown.toByteArray();
  }

  private static DecodedSource cannotRead(String reason) {
    return DecodedSource.unreadable("cannot read this file: " + reason);
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static DecodedSource wide(byte[] bytes, int markLength, Charset charset) {
    String problem =
        "this file is saved as UTF-" + markLength * 8 + ", which Python refuses; save it as UTF-8";
    if (firstInvalidByte(bytes, markLength, charset) >= 0) {
      return DecodedSource.unreadable(problem);
    }
    return new DecodedSource(
        new String(bytes, markLength, bytes.length - markLength, charset),
        charset,
        true,
        problem,
        true);
  }

  private static DecodedSource narrow(byte[] bytes, int start, Charset charset, String name) {
    // The lenient decoder is much the faster, and leaves a trace wherever it met a bad byte.
    String text = new String(bytes, start, bytes.length - start, charset);
    int nullAt = text.indexOf('\0');
    if (nullAt >= 0) {
      return DecodedSource.unreadable(
          "this file has a null byte on line "
              + lineAt(text, nullAt)
              + ", which Python refuses; it may be binary, or UTF-16");
    }
    int invalid = text.indexOf('\uFFFD') < 0 ? -1 : firstInvalidByte(bytes, start, charset);
    if (invalid < 0) {
      return new DecodedSource(text, charset, start > 0, null, true);
    }
    String before = new String(bytes, 0, invalid, StandardCharsets.ISO_8859_1);
    return DecodedSource.unreadable(
        String.format(
            Locale.ROOT,
            "byte 0x%02X on line %d is not valid %s; save the file as UTF-8, or name its real encoding in a first line such as '# coding: latin-1'",
            bytes[invalid],
            lineAt(before, invalid),
            name));
  }

  private static int lineAt(String text, int offset) {
    return new LineIndex(text.substring(0, offset)).lineCount();
  }

  private static int firstInvalidByte(byte[] bytes, int start, Charset charset) {
    ByteBuffer input = ByteBuffer.wrap(bytes, start, bytes.length - start);
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer output =
        CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()) + 1);
    return decoder.decode(input, output, true).isError() ? input.position() : -1;
  }
}
