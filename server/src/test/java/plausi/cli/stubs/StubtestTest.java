package plausi.cli.stubs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;

/** The command; the comparison itself is in the fixtures of {@code stub-mismatch}. */
final class StubtestTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writePackage() throws IOException {
    shell =
        new Shell(folder.toRealPath())
            .write("pkg/__init__.py", "def area(width, /): ...\ndef extra(): ...\n")
            .write("pkg/tools.py", "")
            .write("stubs/pkg/__init__.pyi", "def area(width): ...\ndef gone(): ...\n")
            .set("MYPYPATH", "stubs");
  }

  @Test
  void listsDifferencesAndTheirPlaces() {
    Shell.Result result = shell.run("stubtest pkg --concise");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out().lines())
        .containsExactly(
            "pkg.extra is in the code, but not in the stub",
            "pkg.area has 'width' positional-only in the code, but not in the stub",
            "pkg.gone is in the stub, but not in the code",
            "pkg.tools has no stub");
    assertThat(shell.run("stubtest pkg").out())
        .contains(
            "stub: stubs/pkg/__init__.pyi:1: def area(width): ...", "code: pkg/__init__.py:1:");
    assertThat(
            shell
                .run("stubtest pkg --concise --ignore-missing-stub --ignore-positional-only")
                .out()
                .lines())
        .containsExactly("pkg.gone is in the stub, but not in the code");
  }

  @Test
  void allowlists() throws IOException {
    Shell.Result generated = shell.run("stubtest pkg --generate-allowlist");
    assertThat(generated.exitCode()).isZero();
    shell.write("all", generated.out()).write("more", "pkg\\.ex.*  # why\n(pkg.maybe)?\npkg.old\n");
    assertThat(shell.run("stubtest pkg --allowlist all").exitCode()).isZero();
    Shell.Result stale = shell.run("stubtest pkg --allowlist all --allowlist more");
    assertThat(stale.exitCode()).isEqualTo(1);
    assertThat(stale.out().lines()).containsExactly("more:3: unused allowlist entry pkg.old");
    assertThat(
            shell
                .run("stubtest pkg --allowlist all --allowlist more --ignore-unused-allowlist")
                .exitCode())
        .isZero();
  }

  @Test
  void namesWhatStopsIt() throws IOException {
    shell
        .write("wrong", "pkg.(\n")
        .write("bare.py", "")
        .write("m.py", "")
        .write("m.pyi", "def f(:\n");
    assertThat(shell.run("stubtest pkg --allowlist wrong").err())
        .contains("wrong:1: not a regular expression");
    assertThat(shell.run("stubtest pkg --allowlist absent").err())
        .contains("cannot read the allowlist absent");
    assertThat(shell.run("stubtest bare").err()).contains("found no stub for 'bare'");
    Shell.Result broken = shell.run("stubtest m");
    assertThat(broken.err()).contains("m.pyi:1: ");
    assertThat(broken.exitCode()).isEqualTo(2);
  }

  @Test
  void onlyImportAnyRunsTheModule() throws IOException {
    shell
        .write(
            "live.py",
            """
            from json import dumps
            exec("def made(width): ...")
            globals().update(more=1)
            def scale(by=1): ...
            open(__file__ + ".ran", "w").close()
            """)
        .write("live.pyi", "def made(size): ...\ndef scale(by=1): ...\n");
    assertThat(shell.run("stubtest live").exitCode()).isZero();
    assertThat(folder.resolve("live.py.ran")).doesNotExist();
    shell.write("live.pyi", "def made(size): ...\ndef scale(by=2): ...\n");
    assertThat(shell.run("stubtest live --import-any --concise").out().lines())
        .containsExactly(
            "live.more is in the code, but not in the stub",
            "live.made has 'size' as parameter 1 in the stub, but 'width' in the code",
            "live.scale has the default 2 for 'by' in the stub, but 1 in the code");
  }
}
