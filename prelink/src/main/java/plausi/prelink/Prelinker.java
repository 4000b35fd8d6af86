package plausi.prelink;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Writes out, as ordinary code, the lambdas and record methods that javac leaves for the JVM to
 * link at first use. That linking is a fifth of a small check, and without the optimising compiler
 * every capturing lambda is also allocated through a native call.
 */
public final class Prelinker {
  private static final String CLASS = ".class";

  private Prelinker() {}

  /** Takes the jar to rewrite, and the folder in it that holds our own classes. */
  public static void main(String[] arguments) throws IOException {
    Path jar = Path.of(arguments[0]);
    write(jar, prelink(read(jar), arguments[1]));
  }

  /** The same files, by name, with the classes under a folder rewritten and their lambdas added. */
  static Map<String, byte[]> prelink(Map<String, byte[]> files, String folder) {
    Map<String, ClassNode> own = new LinkedHashMap<>();
    files.forEach(
        (name, bytes) -> {
          if (name.startsWith(folder) && name.endsWith(CLASS)) {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, 0);
            own.put(type.name, type);
          }
        });
    List<ClassNode> written = new ArrayList<>(own.values());
    for (ClassNode type : own.values()) {
      RecordMethods.writeOut(type);
      ClassNode nest =
          type.nestHostClass == null ? type : Objects.requireNonNull(own.get(type.nestHostClass));
      written.addAll(LambdaClasses.writeOut(type, nest));
    }
    Map<String, byte[]> result = new LinkedHashMap<>(files);
    for (ClassNode type : written) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      result.put(type.name + CLASS, writer.toByteArray());
    }
    return result;
  }

  private static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream content = zip.getInputStream(entry)) {
          files.put(entry.getName(), content.readAllBytes());
        }
      }
    }
    return files;
  }

  private static void write(Path jar, Map<String, byte[]> files) throws IOException {
    Path partial = jar.resolveSibling(jar.getFileName() + ".partial");
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    Files.move(partial, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
