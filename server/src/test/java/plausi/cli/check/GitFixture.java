package plausi.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import plausi.cli.Shell;

/** A test's own repository, which the user's git settings do not reach. */
record GitFixture(Path folder) {
  static final String GEO = "def area(side):\n    return side * side\n";
  static final String GEO_WITH_UNIT = "def area(side, unit):\n    return side * side, unit\n";
  static final String APP = "from geo import area\n\nprint(area(3))\n";

  static GitFixture create(Path folder) throws IOException {
    GitFixture repository = new GitFixture(Files.createDirectories(folder));
    repository.git("init", "-q", "-b", "main");
    return repository;
  }

  Shell shell() {
    return new Shell(folder);
  }

  GitFixture write(String path, String text) throws IOException {
    shell().write(path, text);
    return this;
  }

  GitFixture commit() throws IOException {
    git("add", "-A");
    git("commit", "-q", "--allow-empty", "-m", "Change");
    return this;
  }

  /** The lines of a concise report. */
  List<String> check(String arguments) {
    Shell.Result result = shell().run("check --output-format concise " + arguments);
    assertThat(result.exitCode()).as(result.err()).isEqualTo(result.out().isEmpty() ? 0 : 1);
    return result.out().lines().toList();
  }

  String git(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of("git", "-c", "user.name=Test", "-c", "user.email=test@example.org"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    builder.environment().put("GIT_CONFIG_NOSYSTEM", "1");
    builder.environment().put("GIT_CONFIG_GLOBAL", folder.resolve("no-such-file").toString());
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output.strip();
  }
}
