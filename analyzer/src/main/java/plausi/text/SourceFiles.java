package plausi.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Rewrites source files so that a failure at any point leaves the old contents whole. */
public final class SourceFiles {
  private SourceFiles() {}

  /**
   * Replaces a file's text in one step, keeping its encoding, its permissions and any symbolic link
   * that leads to it.
   *
   * @param original what was read from the file; if it has changed since, nothing is written
   * @throws IOException with a message for the user, which does not repeat the path
   */
  public static void rewrite(Path file, DecodedSource original, String text) throws IOException {
    byte[] bytes = SourceEncoder.encode(original, text);
    try {
      Path target = file.toRealPath();
      if (!SourceDecoder.read(target).equals(original)) {
        throw new IOException("it has changed since it was read");
      }
      // Renaming over a file would get round its protection.
      if (!Files.isWritable(target)) {
        throw new IOException("it is read-only");
      }
      replace(target, bytes);
    } catch (NoSuchFileException gone) {
      throw new IOException("it no longer exists", gone);
    } catch (AccessDeniedException denied) {
      throw new IOException("permission denied in its folder", denied);
    }
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    Path draft = Files.createTempFile(target.resolveSibling(""), ".plausi-", ".tmp");
    try {
      // A copy brings the owner, mode and extended attributes, as far as the platform allows.
      Files.copy(
          target, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
        ByteBuffer remaining = ByteBuffer.wrap(bytes);
        while (remaining.hasRemaining()) {
          channel.write(remaining);
        }
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
