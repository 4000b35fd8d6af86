"""Run small projects, and print each marked line through which one of Python's own errors passes.

Each argument is folder/file:line. A folder's main.py is run, then its other marked files, and then
each of their functions and methods that needs no arguments. A marked or top-level statement that
raises is skipped, so that one file can show several faults.
"""

from __future__ import annotations

import ast
import asyncio
import builtins
import contextlib
import importlib
import importlib.machinery
import inspect
import io
import re
import sys
import traceback
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, ModuleType

FAULTS = (
    AttributeError, ImportError, LookupError, NameError, SyntaxError, TypeError, ValueError,
    re.error,
)  # fmt: skip
MARKED: dict[str, set[int]] = defaultdict(set)
RAISED: set[tuple[str, int | None]] = set()


@contextlib.contextmanager
def noting() -> Iterator[None]:
    """Note where a fault passes, and go on."""
    try:
        yield
    except SyntaxError as error:
        RAISED.add((error.filename or "", error.lineno))
    except FAULTS as error:
        RAISED.update((at.filename, at.lineno) for at in traceback.extract_tb(error.__traceback__))


class Guard(ast.NodeTransformer):
    """Puts the innermost statement around each marked line under `noting`."""

    def __init__(self, lines: set[int]) -> None:
        self.lines = set(lines)

    def visit(self, node: ast.AST) -> ast.AST:
        self.generic_visit(node)
        if not isinstance(node, ast.stmt):
            return node
        own = {line for line in self.lines if node.lineno <= line <= (node.end_lineno or 0)}
        self.lines -= own
        return guarded(node) if own else node


def guarded(statement: ast.stmt) -> ast.stmt:
    if isinstance(statement, ast.ImportFrom) and statement.module == "__future__":
        return statement
    guard = ast.parse("with _noting_(): pass").body[0]
    assert isinstance(guard, ast.With)
    for part in ast.walk(guard):
        ast.copy_location(part, statement)
    guard.body = [statement]
    return guard


def guarded_code(loader: importlib.machinery.SourceFileLoader, name: str) -> CodeType:
    tree = ast.parse(Path(loader.path).read_bytes(), loader.path)
    Guard(MARKED[loader.path]).visit(tree)
    tree.body = [guarded(statement) for statement in tree.body]
    return compile(tree, loader.path, "exec", dont_inherit=True)


def call(action: Callable[..., object], *arguments: object) -> object:
    """Run something to its end if it needs no more arguments, and give its result."""
    with contextlib.suppress(Exception, SystemExit):
        inspect.signature(action).bind(*arguments)
        with noting():
            result = action(*arguments)
            if inspect.iscoroutine(result):
                asyncio.run(result)
            elif inspect.isgenerator(result):
                list(result)
            return result
    return None


def exercise(module: ModuleType) -> None:
    for value in list(vars(module).values()):
        if inspect.isfunction(value) and value.__globals__ is vars(module):
            call(value)
        elif inspect.isclass(value) and value.__module__ == module.__name__:
            for method in filter(inspect.isfunction, list(vars(value).values())):
                if (instance := call(value)) is not None:
                    call(method, instance)


def run(folder: Path) -> None:
    main = ModuleType("__main__")
    if (folder / "main.py").exists():
        loader = importlib.machinery.SourceFileLoader("__main__", str(folder / "main.py"))
        call(lambda: exec(guarded_code(loader, "__main__"), vars(main)))
        exercise(main)
    for file in map(Path, list(MARKED)):
        if file.is_relative_to(folder) and file != folder / "main.py" and MARKED[str(file)]:
            parts = file.relative_to(folder).with_suffix("").parts
            module = call(importlib.import_module, ".".join(parts).removesuffix(".__init__"))
            if isinstance(module, ModuleType):
                exercise(module)


def main() -> None:
    warnings.simplefilter("ignore")
    vars(builtins)["_noting_"] = noting
    places = {}
    for argument in sys.argv[1:]:
        file, line = argument.rsplit(":", 1)
        places[argument] = str(Path(file).resolve()), int(line)
        MARKED[places[argument][0]].add(int(line))
    del sys.argv[1:]
    plain_code = importlib.machinery.SourceFileLoader.get_code

    def get_code(loader: importlib.machinery.SourceFileLoader, name: str) -> CodeType | None:
        return guarded_code(loader, name) if loader.path in MARKED else plain_code(loader, name)

    importlib.machinery.SourceFileLoader.get_code = get_code  # type: ignore[assignment]
    for folder in sorted({Path(Path(argument).parts[0]).resolve() for argument in places}):
        loaded, path = set(sys.modules), list(sys.path)
        sys.path[:0] = [str(folder), str(folder / "site-packages")]
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            run(folder)
        sys.path[:] = path
        # The next project may have modules of the same names.
        for name in set(sys.modules) - loaded:
            del sys.modules[name]
    print("\n".join(argument for argument, place in places.items() if place in RAISED))


if __name__ == "__main__":
    main()
