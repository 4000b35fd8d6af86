package plausi.cli.stubs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;

final class StubgenTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() throws IOException {
    shell = new Shell(folder.toRealPath());
  }

  /** The stub of a module, which must also pass stubtest. */
  private String stubOf(String source, String flags) throws IOException {
    Shell.Result result = shell.write("m.py", source).run(("stubgen m.py " + flags).strip());
    assertThat(result.exitCode()).as(result.err()).isZero();
    Shell.Result test = shell.run("stubtest m --stub-path out");
    assertThat(test.exitCode()).as(test.out() + test.err()).isZero();
    return shell.read("out/m.pyi");
  }

  @Test
  void infersResultsAndAttributes() throws IOException {
    String source =
        """
        import io, json
        LIMIT = 10
        _hidden = 1
        def words(text, /, sep=" ", *rest, strict=False, fallback=None):
            return [str(text), "a"] if strict else None
        def buffer():
            return io.StringIO()
        def numbers():
            yield 1
        async def fetch():
            return b""
        def local():
            class Inner: ...
            return Inner()
        class Shape(object):
            def __init__(self, name, sides=3):
                self.name = name
                self.sides = sides
                self.label = f"{name}!"
            def grow(self):
                return self
            def area(self):
                raise NotImplementedError
            @property
            def big(self):
                return self.name is None
            @staticmethod
            def unit():
                return Square("a")
        class Square(Shape):
            def area(self):
                return 1.5
        if __name__ == "__main__":
            demo = 1
        """;
    assertThat(stubOf(source, ""))
        .isEqualTo(
            """
            from _typeshed import Incomplete
            from collections.abc import Generator
            from io import StringIO
            from typing_extensions import Self

            LIMIT: int
            def words(text, /, sep: str = " ", *rest, strict: bool = False, fallback=None) -> list[str] | None: ...
            def buffer() -> StringIO: ...
            def numbers() -> Generator[int]: ...
            async def fetch() -> bytes: ...
            def local(): ...

            class Shape:
                name: Incomplete
                sides: int
                label: str
                def __init__(self, name, sides: int = 3) -> None: ...
                def grow(self) -> Self: ...
                def area(self) -> float: ...
                @property
                def big(self) -> bool: ...
                @staticmethod
                def unit() -> Square: ...

            class Square(Shape):
                def area(self) -> float: ...
            """);
  }

  @Test
  void aDefaultOfNoneIsAdmittedUnlessTheTypeItselfAdmitsIt() throws IOException {
    String source =
        """
        from typing import Any, Callable, Optional, Union
        def nested(a: dict[str, Any] = None, b: Callable[[], None] = None, c: list[Optional[int]] = None): pass
        def outermost(a: Any = None, b: "Optional[int]" = None, c: Union[int, object] = None, d: None | int = None): pass
        """;
    assertThat(stubOf(source, ""))
        .contains(
            "(a: dict[str, Any] | None = None, b: Callable[[], None] | None = None, c: list[Optional[int]] | None = None)",
            "(a: Any = None, b: Optional[int] = None, c: Union[int, object] = None, d: None | int = None)");
  }

  @Test
  void keepsWhatIsDeclared() throws IOException {
    String source =
        """
        import enum, collections
        from dataclasses import dataclass, field
        from typing import Literal, TypeVar, overload
        _T = TypeVar("_T", bound="Job")
        Pair = collections.namedtuple("Pair", "left right")
        Jobs = list["Job"]
        class Mode(enum.Enum):
            FAST = 1
            SLOW = enum.auto()
        @dataclass(frozen=True)
        class Job:
            name: "str | None"
            tags: list[str] = field(default_factory=list, repr=False)
        @overload
        def pick(job: _T) -> _T: ...
        @overload
        def pick(job: Literal["a"]) -> None: ...
        def pick(job): return job
        """;
    assertThat(stubOf(source, ""))
        .isEqualTo(
            """
            import enum
            from _typeshed import Incomplete
            from dataclasses import dataclass
            from typing import Literal, NamedTuple, TypeVar, overload

            _T = TypeVar("_T", bound=Job)

            class Pair(NamedTuple):
                left: Incomplete
                right: Incomplete

            Jobs = list[Job]

            class Mode(enum.Enum):
                FAST = 1
                SLOW = ...

            @dataclass(frozen=True)
            class Job:
                name: str | None
                tags: list[str] = ...

            @overload
            def pick(job: _T) -> _T: ...
            @overload
            def pick(job: Literal["a"]) -> None: ...
            """);
  }

  @Test
  void textStaysTextAndHiddenNamesAreSpeltAnotherWay() throws IOException {
    String source =
        """
        class Table:
            def list(self, end='"\\n\\\\', note: "x): pass\\nimport os" = 0):
                return ["a"]
        """;
    assertThat(stubOf(source, ""))
        .contains(
            "from builtins import list as _list\n",
            "def list(self, end: str = \"\\\"\\n\\\\\", note: Incomplete = 0) -> _list[str]: ...");
  }

  @Test
  void declaresWhatSubclassesAndTheModuleAddToAClass() throws IOException {
    String source =
        """
        __author__ = "A"
        class Base:
            names = ()
        class Child(Base):
            names = ("a", "b")
        Base.size = 1
        """;
    assertThat(stubOf(source, ""))
        .contains("__author__: str\n", "class Base:\n    names: tuple[str, ...]\n    size: int\n");
  }

  @Test
  void membersNeverHideTheTypesOfAnnotations() throws IOException {
    String source =
        """
        import abc, socket
        from datetime import date
        str = str
        class Base(abc.ABC):
            @abc.abstractmethod
            def _run(self): ...
        class Link(Base):
            date: date
            socket: "socket.socket"
            name = "link"
            def _run(self): ...
        def rename(other, name):
            other.name = name
        """;
    assertThat(stubOf(source, ""))
        .contains(
            "import socket as _socket\n",
            "from datetime import date as _date\n",
            "str = _str\n",
            "    date: _date\n    socket: _socket.socket\n    name: _str\n    def _run(self) -> None: ...");
  }

  @Test
  void callSitesAndPrivateNamesAreOptIn() throws IOException {
    String source = "def same(value):\n    return value\ndef _run():\n    same(1)\n";
    assertThat(stubOf(source, "")).isEqualTo("def same(value): ...\n");
    assertThat(stubOf(source, "--call-site-types --include-private"))
        .isEqualTo("def same(value: int) -> int: ...\ndef _run() -> None: ...\n");
  }

  @Test
  void aPackageKeepsThePrivateNamesThatItsModulesShare() throws IOException {
    shell
        .write("lib/pkg/__init__.py", "from .shapes import Square\n__all__ = ['Square']\n")
        .write("lib/pkg/base.py", "class _Base: ...\nclass _Spare: ...\n")
        .write("lib/pkg/shapes.py", "from .base import _Base\nclass Square(_Base): ...\n");
    assertThat(shell.run("stubgen -m pkg --search-path lib -o one").err()).contains("1 stub ");
    assertThat(shell.run("stubgen -p pkg --search-path lib -o all").err()).contains("3 stubs");
    assertThat(shell.read("all/pkg/base.pyi")).isEqualTo("class _Base: ...\n");
    assertThat(shell.read("all/pkg/__init__.pyi"))
        .isEqualTo("from .shapes import Square as Square\n\n__all__ = [\"Square\"]\n");
  }

  @Test
  void badInputWritesNothingUnlessIgnored() throws IOException {
    shell.write("good.py", "size = 1\n").write("bad.py", "def f(:\n");
    Shell.Result refused = shell.run("stubgen good.py bad.py absent.py");
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("bad.py:1: ", "absent.py: no such file");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(shell.run("stubgen good.py bad.py --ignore-errors").exitCode()).isZero();
    assertThat(shell.read("out/good.pyi")).isEqualTo("size: int\n");
    assertThat(shell.run("stubgen").err()).contains("needs a path");
    assertThat(shell.run("stubgen -m ../good").err()).contains("not the name of a module");
  }

  @Test
  void aModulesOwnStubIsNeverReplaced() throws IOException {
    shell.write("m.py", "size = 1\n").write("m.pyi", "size: float\n");
    assertThat(shell.run("stubgen m.py -o .").err()).contains("m.pyi is the module's own stub");
    assertThat(shell.read("m.pyi")).isEqualTo("size: float\n");
  }

  @Test
  void compiledModulesNeedPermission() throws IOException {
    assertThat(shell.run("stubgen -m itertools").err()).contains("--import-any");
    assertThat(shell.run("stubgen -m itertools --import-any").exitCode()).isZero();
    assertThat(shell.read("out/itertools.pyi")).contains("class chain:", "def tee(");
  }
}
