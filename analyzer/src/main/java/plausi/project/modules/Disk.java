package plausi.project.modules;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;

/** File access for a search, to which whatever cannot be read is simply absent. */
final class Disk {
  private static final int LONGEST_TEXT = 4 << 20;

  private Disk() {}

  /** The names in a folder, sorted. */
  static List<String> names(Path folder) {
    String[] names = folder.toFile().list();
    if (names == null) {
      return List.of();
    }
    Arrays.sort(names);
    return Arrays.asList(names);
  }

  /** The text of a small UTF-8 file. Only regular files are opened, since a pipe would block. */
  static String text(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream input = Files.newInputStream(file)) {
      String text = new String(input.readNBytes(LONGEST_TEXT), StandardCharsets.UTF_8);
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (IOException unreadable) {
      return "";
    }
  }

  static List<String> lines(Path file) {
    return text(file).lines().toList();
  }

  /** The path with its links followed, where that can be done. */
  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path;
    }
  }

  /** Whether a path is in a folder that installers manage, such as site-packages. */
  static boolean isInstalled(Path path) {
    String text = path.toString();
    return text.contains("site-packages") || text.contains("dist-packages");
  }

  /** The last part of a path; empty for a file system's root. */
  static String name(Path path) {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }

  /** The folder above; a file system's root is its own parent. */
  static Path parent(Path path) {
    Path parent = path.getParent();
    return parent == null ? path : parent;
  }

  /** Writes a whole file or nothing, so that another process never sees part of it. */
  static void write(Path file, byte[] content) throws IOException {
    Path partial =
        Files.createTempFile(Files.createDirectories(parent(file)), name(file), ".partial");
    try {
      Files.write(partial, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
