package plausi.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Turns a Python file's bytes into text. */
public final class SourceDecoder {
  private SourceDecoder() {}

  public static DecodedSource decode(byte[] bytes) {
    return DecodedSource.of(new String(bytes, StandardCharsets.UTF_8));
  }

  /** Never throws: a file that cannot be read gives an unreadable source that names the cause. */
  public static DecodedSource read(Path file) {
    try {
      return decode(Files.readAllBytes(file));
    } catch (IOException problem) {
      return DecodedSource.unreadable("cannot read this file: " + problem.getMessage());
    }
  }
}
