package plausi.project.modules;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads files from plausi's jar. The class loader would first search all of Java's modules for
 * each.
 */
final class JarResources {
  private static final @Nullable ZipFile JAR = openJar();

  private JarResources() {}

  private static @Nullable ZipFile openJar() {
    File classPath = new File(System.getProperty("java.class.path", ""));
    try {
      return classPath.isFile() ? new ZipFile(classPath) : null;
    } catch (IOException notAJar) {
      return null;
    }
  }

  /** Null if there is no such resource. */
  static byte @Nullable [] read(String path) throws IOException {
    ZipEntry entry = JAR == null ? null : JAR.getEntry(path);
    try (InputStream input =
        JAR != null && entry != null
            ? JAR.getInputStream(entry)
            : JarResources.class.getResourceAsStream("/" + path)) {
      return input == null ? null : input.readAllBytes();
    }
  }
}
