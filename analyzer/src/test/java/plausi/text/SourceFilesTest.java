package plausi.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SourceFilesTest {
  private static final String TEXT = "# coding: latin-1\nname = 'é'\n";

  @TempDir Path folder;
  private Path file;
  private DecodedSource source;

  @BeforeEach
  void write() throws IOException {
    file = Files.writeString(folder.resolve("a.py"), TEXT, ISO_8859_1);
    source = SourceDecoder.read(file);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsEncodingPermissionsAndLinks() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x---"));
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    Path link = Files.createSymbolicLink(folder.resolve("link.py"), file);
    SourceFiles.rewrite(link, source, "# coding: latin-1\n'ü'");
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo("# coding: latin-1\n'ü'");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-x---");
    assertThat(Files.getLastModifiedTime(file).toMillis()).isPositive();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.py", "link.py");
  }

  @Test
  void refusesToLoseACharacter() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> SourceFiles.rewrite(file, source, TEXT + "'€'"))
        .withMessageContaining("cannot hold");
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(TEXT);
  }

  @Test
  void refusesToOverwriteANewerEdit() throws IOException {
    Files.writeString(file, "edited = 1");
    assertThatIOException()
        .isThrownBy(() -> SourceFiles.rewrite(file, source, TEXT))
        .withMessageContaining("has changed");
    assertThat(file).hasContent("edited = 1");
  }

  @Test
  void refusesToReplaceWhatItCouldNotRead() throws IOException {
    Files.write(file, new byte[] {0, 1});
    assertThatIOException()
        .isThrownBy(() -> SourceFiles.rewrite(file, SourceDecoder.read(file), ""))
        .withMessageContaining("could not be read");
    assertThat(file).hasSize(2);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void hardLinksStayOneFile() throws IOException {
    Path twin = Files.createLink(folder.resolve("twin.py"), file);
    SourceFiles.rewrite(file, source, "x = 1");
    assertThat(twin).hasContent("x = 1");
    assertThat(SourceFiles.identity(twin)).isEqualTo(SourceFiles.identity(file));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.py", "twin.py");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNewFileHasTheUsualPermissionsAndIsMadeWhereItsLinkLeads() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), Path.of("new.txt"));
    SourceFiles.write(link, new byte[] {'x'}, null);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("new.txt")).hasContent("x");
    assertThat(Files.getPosixFilePermissions(link)).isEqualTo(Files.getPosixFilePermissions(file));
  }
}
