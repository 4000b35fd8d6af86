package plausi.project.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import plausi.config.AnalysisSettings.Imports;
import plausi.project.ModuleFinder;
import plausi.project.Resolution.Found;
import plausi.project.modules.ModuleInspector.Failure;
import plausi.project.modules.ModuleInspector.Outcome;
import plausi.project.modules.ModuleInspector.Stub;
import plausi.syntax.Parser;

class ModuleInspectorTest extends FinderFixture {
  private static Path interpreter;

  @BeforeAll
  static void findPython() throws IOException, InterruptedException {
    interpreter = Path.of(run("python3", "-c", "import sys; print(sys.executable)"));
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output.strip();
  }

  private Outcome inspect(String module, Duration limit) {
    return new ModuleInspector(interpreter, limit).inspect(module, List.of(tree.path("app")));
  }

  private Outcome inspectSource(String source) {
    tree.write("app/m.py", source);
    return inspect("m", ModuleInspector.DEFAULT_TIME_LIMIT);
  }

  private static String text(Outcome outcome) {
    assertThat(outcome).isInstanceOf(Stub.class);
    String text = ((Stub) outcome).text();
    assertThat(Parser.parse(text).problems()).as(text).isEmpty();
    return text;
  }

  /** Leaves only bytecode, which like an extension can be imported but not read. */
  private void compile(String module, String source) throws IOException, InterruptedException {
    tree.write(module + ".py", source);
    run(
        interpreter.toString(),
        "-m",
        "compileall",
        "-q",
        "-b",
        tree.path(module + ".py").toString());
    Files.delete(tree.path(module + ".py"));
  }

  @Test
  void describesFunctionsValuesAndClasses() {
    String stub =
        text(
            inspectSource(
                """
        import collections, functools
        def plain(a: int, /, b=[], *, c): "Ends ''' here\\n\\\\"
        @functools.wraps(plain)
        def wrapper(x): pass
        ratio, later, table = 0.5, None, collections.OrderedDict()
        globals()["not a name"] = globals()["class"] = 1
        class Point:
            __slots__ = ("x",)
            def __init__(self, x): pass
            @classmethod
            def origin(cls): pass
        Alias = Point
        """));
    assertThat(stub.lines())
        .contains(
            "def plain(a, /, b=..., *, c):",
            "def wrapper(x):",
            "ratio: float",
            "later: typing.Any",
            "table: collections_.OrderedDict",
            "Alias = Point");
    assertThat(stub)
        .contains(
            """
        class Point:
            def __init__(self, x) -> None: ...
            @classmethod
            def origin(cls): ...
            x: typing.Any
        """);
  }

  @Test
  void extensionsAreOpenWhereTheySayNothingReliable() {
    String math = text(inspect("math", ModuleInspector.DEFAULT_TIME_LIMIT));
    assertThat(math.lines()).contains("def exp(x, /):", "def log(*args, **kwargs):", "pi: float");
  }

  @Test
  void whatCanInventAttributesSaysSo() {
    String stub =
        text(
            inspectSource(
                """
        def __getattr__(name): raise AttributeError(name)
        class Bag: pass
        class Meta(type): pass
        class Odd(metaclass=Meta):
            def __init__(self): pass
        float = 1.5
        """));
    assertThat(stub)
        .contains(
            "class Bag:\n    def __getattr__(self, name)",
            "class Odd(typing.Any):\n    def __getattr__",
            "\ndef __getattr__(name)",
            "float: builtins.float");
  }

  @Test
  void printingReadingAndLingeringDoNoHarm() {
    String stub =
        text(
            inspectSource(
                """
        import os, sys, threading, time
        os.write(1, b"x" * 1000000)
        print("x" * 1000000, file=sys.stderr)
        typed = sys.stdin.read()
        open("litter", "w").close()
        threading.Thread(target=time.sleep, args=(600,)).start()
        """));
    assertThat(stub.lines()).contains("typed: str");
    assertThat(Disk.names(tree.path("app"))).containsExactly("m.py");
    assertThat(Path.of("litter")).doesNotExist();
  }

  @Test
  void failuresNameTheirCause() {
    assertThat(inspectSource("raise ValueError('no GPU')"))
        .isEqualTo(new Failure("importing it raised ValueError: no GPU"));
    assertThat(inspectSource("raise SystemExit(0)"))
        .isEqualTo(new Failure("importing it raised SystemExit: 0"));
    assertThat(inspectSource("import os; os._exit(7)"))
        .isEqualTo(new Failure("importing it ended the interpreter, with status 7"));
    assertThat(inspect("json.__main__", Duration.ZERO))
        .isEqualTo(new Failure("importing it would start a program"));
    assertThat(inspect("-c", Duration.ZERO))
        .isEqualTo(new Failure("that is not the name of a module"));
    assertThat(
            ((Failure)
                    new ModuleInspector(tree.path("gone"), Duration.ZERO).inspect("m", List.of()))
                .reason())
        .startsWith("could not run");
  }

  @Test
  void aModuleThatHangsIsEnded() throws Exception {
    Path marker = tree.path("process");
    tree.write(
        "app/m.py",
        "import os, pathlib, time\npathlib.Path(r'"
            + marker
            + "').write_text(str(os.getpid()))\ntime.sleep(600)");
    assertThat(inspect("m", Duration.ofSeconds(3)))
        .isEqualTo(new Failure("importing it took more than 3 s"));
    for (ProcessHandle child :
        ProcessHandle.of(Long.parseLong(Files.readString(marker))).stream().toList()) {
      assertThat(child.onExit().get(1, TimeUnit.SECONDS).isAlive()).isFalse();
    }
  }

  @Test
  void theFinderImportsOnlyWhenAllowedAndOnlyWhatItCannotRead()
      throws IOException, InterruptedException {
    Path marker = tree.path("ran");
    String leavesMarker = "open(r'" + marker + "', 'w').close()\n";
    tree.touch("app/pkg/__init__.py")
        .write("app/plain.py", leavesMarker)
        .write("app/other/loose.py", leavesMarker);
    compile("app/pkg/fast", leavesMarker + "def run(a): pass");
    compile("app/pkg/broken", "1 / 0");
    python = interpreter;
    assertThat(resolve("app/main.py", "pkg.fast")).isEqualTo("opaque");

    imports = Imports.INSPECTED;
    assertThat(resolve("app/main.py", "plain")).isEqualTo("app/plain.py");
    assertThat(resolve("app/main.py", "loose")).isEqualTo("opaque");
    assertThat(marker).doesNotExist();

    ModuleFinder finder = finder();
    Found fast = (Found) finder.resolve(tree.path("app/main.py"), 0, "pkg.fast");
    assertThat(finder.read(fast.file()).text()).contains("def run(a): ...");
    assertThat(finder.moduleOf(fast.file())).isEqualTo(fast);
    assertThat(finder.resolve(tree.path("app/main.py"), 0, "pkg.broken"))
        .isNotInstanceOf(Found.class);
    assertThat(Modules.inspectionFailures(finder)).containsOnlyKeys("pkg.broken");
    assertThat(finder.read(found("app/main.py", "_functools").file()).text())
        .contains("def reduce(");

    Files.delete(marker);
    assertThat(found("app/pkg/user.py", ".fast")).isEqualTo(fast);
    assertThat(marker).doesNotExist();
  }
}
