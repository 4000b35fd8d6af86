package plausi.prelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

class PrelinkerTest {
  private Path jar;

  @BeforeEach
  void packSample(@TempDir Path folder) throws IOException {
    jar = folder.resolve("sample.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Class<?> type : Sample.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        zip.putNextEntry(new ZipEntry(name));
        try (InputStream bytes = type.getResourceAsStream("/" + name)) {
          bytes.transferTo(zip);
        }
      }
    }
  }

  @Test
  void rewrittenCodeGivesWhatTheJvmDoes() throws Exception {
    prelink("plausi/");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      Object sample = loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) sample).get()).isEqualTo(new Sample().get());
    }
  }

  @Test
  void onlyToStringIsLeftToLink() throws IOException {
    prelink("plausi/");
    assertThat(leftToLink()).containsOnly("toString");
  }

  @Test
  void classesInOtherFoldersAreLeftAlone() throws IOException {
    prelink("other/");
    assertThat(leftToLink()).contains("apply", "equals", "hashCode");
  }

  private void prelink(String folder) throws IOException {
    Prelinker.main(new String[] {jar.toString(), folder});
  }

  private List<String> leftToLink() throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        ClassNode type = new ClassNode();
        new ClassReader(zip.getInputStream(entry)).accept(type, 0);
        for (MethodNode method : type.methods) {
          for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode site) {
              names.add(site.name);
            }
          }
        }
      }
    }
    return names;
  }
}
