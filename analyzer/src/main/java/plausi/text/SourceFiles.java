package plausi.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Writes the user's files so that a failure or Ctrl-C leaves each one whole, and no draft. */
public final class SourceFiles {
  private static final int MOST_LINKS = 40;

  /** Shutdown takes this and keeps it: the write under way is finished, and no other starts. */
  private static final Semaphore WRITING = new Semaphore(1, true);

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(WRITING::acquireUninterruptibly));
    } catch (IllegalStateException shuttingDown) {
      WRITING.acquireUninterruptibly();
    }
  }

  private SourceFiles() {}

  /**
   * Replaces a file's text, keeping its encoding, its permissions and every link to it.
   *
   * @param original what was read from the file; if it has changed since, nothing is written
   * @throws IOException with a message for the user, which does not repeat the path
   */
  public static void rewrite(Path file, DecodedSource original, String text) throws IOException {
    byte[] bytes = SourceEncoder.encode(original, text);
    try {
      if (!SourceDecoder.read(file.toRealPath()).equals(original)) {
        throw new IOException("it has changed since it was read");
      }
    } catch (NoSuchFileException gone) {
      throw new IOException("it no longer exists", gone);
    }
    write(file, bytes, null);
  }

  /**
   * Makes or replaces a file.
   *
   * @param model a file whose permissions a new one gets; null for the usual ones
   */
  public static void write(Path file, byte[] bytes, @Nullable Path model) throws IOException {
    WRITING.acquireUninterruptibly();
    try {
      Path target = destination(file);
      if (!Files.exists(target)) {
        replace(target, bytes, model);
      } else if (!Files.isRegularFile(target)) {
        throw new IOException("it is not a regular file");
      } else if (!Files.isWritable(target)) {
        // Renaming over a file would get round its protection.
        throw new IOException("it is read-only");
      } else if (hasOtherNames(target)) {
        overwrite(target, bytes);
      } else {
        replace(target, bytes, target);
      }
    } catch (AccessDeniedException denied) {
      throw new IOException("permission denied in its folder", denied);
    } finally {
      WRITING.release();
    }
  }

  /** A key that is equal for all the paths that lead to one file. */
  public static Object identity(Path file) {
    try {
      Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
      return key != null ? key : file.toRealPath();
    } catch (IOException notOnDisk) {
      return file;
    }
  }

  /** Follows symbolic links, even to a file that does not exist yet. */
  private static Path destination(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Java cannot count the hard links on Windows. */
  private static boolean hasOtherNames(Path file) throws IOException {
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (Integer) Files.getAttribute(file, "unix:nlink") > 1;
  }

  private static void replace(Path target, byte[] bytes, @Nullable Path model) throws IOException {
    Path draft = draftBeside(target);
    try {
      if (model == null) {
        Files.createFile(draft);
      } else {
        // A copy brings the owner, mode and extended attributes, as far as the platform allows.
        Files.copy(model, draft, StandardCopyOption.COPY_ATTRIBUTES);
      }
      boolean lent = !Files.isWritable(draft) && draft.toFile().setWritable(true);
      fill(draft, bytes);
      if (lent && !draft.toFile().setWritable(false)) {
        throw new IOException("its permissions cannot be set");
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A rename would part a file from its hard links, so it is written in place, behind a copy. */
  private static void overwrite(Path target, byte[] bytes) throws IOException {
    byte[] before = Files.readAllBytes(target);
    Path copy = draftBeside(target);
    replace(copy, before, target);
    try {
      fill(target, bytes);
    } catch (IOException problem) {
      try {
        fill(target, before);
      } catch (IOException again) {
        throw new IOException(
            PlainText.reason(problem) + "; its old text is in " + copy.getFileName(), again);
      }
      Files.delete(copy);
      throw problem;
    }
    Files.delete(copy);
  }

  private static Path draftBeside(Path target) {
    return target.resolveSibling(".plausi-" + UUID.randomUUID() + ".tmp");
  }

  private static void fill(Path file, byte[] bytes) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      ByteBuffer remaining = ByteBuffer.wrap(bytes);
      while (remaining.hasRemaining()) {
        channel.write(remaining);
      }
      channel.truncate(bytes.length).force(false);
    }
  }
}
