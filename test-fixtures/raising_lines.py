"""Run small projects, and print each line through which one of Python's own errors passes.

Each argument is a folder with a main.py. That is run, and then each of its functions that needs no
arguments, so that one file can show several faults. Lines are printed as folder/file:line.
"""

from __future__ import annotations

import asyncio
import contextlib
import inspect
import io
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

FAULTS = (AttributeError, ImportError, LookupError, NameError, SyntaxError, TypeError, ValueError)


def places(action: Callable[[], object]) -> list[tuple[str, int | None]]:
    """Run something to its end, and give the files and lines of the fault that stopped it."""
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            result = action()
            if inspect.iscoroutine(result):
                asyncio.run(result)
            elif inspect.isgenerator(result):
                list(result)
    except SyntaxError as error:
        return [(error.filename or "", error.lineno)]
    except FAULTS as error:
        return [
            (frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)
        ]
    except RuntimeError:
        pass
    return []


def needs_no_arguments(function: Callable[..., object]) -> bool:
    parameters = inspect.signature(function).parameters.values()
    return all(parameter.default is not parameter.empty for parameter in parameters)


def run(main: Path) -> Iterator[tuple[str, int | None]]:
    names: dict[str, object] = {"__name__": "__main__"}
    yield from places(lambda: exec(compile(main.read_bytes(), main, "exec"), names))
    for value in list(names.values()):
        if inspect.isfunction(value) and value.__globals__ is names and needs_no_arguments(value):
            yield from places(value)


def main() -> None:
    warnings.simplefilter("ignore")
    for argument in sys.argv[1:]:
        folder = Path(argument).resolve()
        loaded = set(sys.modules)
        sys.path.insert(0, str(folder))
        for file, line in run(folder / "main.py"):
            if Path(file).is_relative_to(folder):
                print(f"{argument}/{Path(file).relative_to(folder).as_posix()}:{line}")
        sys.path.pop(0)
        # The next project may have modules of the same names.
        for name in set(sys.modules) - loaded:
            del sys.modules[name]


if __name__ == "__main__":
    main()
