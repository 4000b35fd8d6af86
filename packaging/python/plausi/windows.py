"""Starts Java on Windows, whose `java.exe` changes the arguments that it is given.

It expands wildcards, even in a pattern, and replaces what the code page cannot spell. So the
arguments go in a variable instead, which Java reads as Unicode.
"""

from __future__ import annotations

import contextlib
import glob
import os
import signal
import subprocess
import sys
from collections.abc import Iterator

VARIABLE = "PLAUSI_ARGUMENTS"
TERMINATOR = "\x1f"
PATTERN_OPTIONS = ("--exclude", "--select", "--extend-select", "--ignore")
UTF_8 = 65001
LONGEST_PATH = 32768


def expanded(arguments: list[str]) -> list[str]:
    """Expand the wildcards in paths, which Windows's shells leave to each program."""
    result = []
    for previous, argument in zip(["", *arguments], arguments):
        is_path = not argument.startswith("-") and previous not in PATTERN_OPTIONS
        has_wildcard = is_path and ("*" in argument or "?" in argument)
        # Brackets are part of a name on Windows.
        matches = glob.glob(argument.replace("[", "[[]")) if has_wildcard else []
        result += sorted(matches) or [argument]
    return result


def spellable(path: str) -> str:
    """Return a file's short name if its own may be outside the code page."""
    if sys.platform == "win32" and not path.isascii():
        import ctypes

        short = ctypes.create_unicode_buffer(LONGEST_PATH)
        if ctypes.windll.kernel32.GetShortPathNameW(path, short, LONGEST_PATH):
            return str(short.value)
    return path


@contextlib.contextmanager
def utf8_console() -> Iterator[None]:
    """Have the console, if there is one, show plausi's output as the UTF-8 that it is."""
    with contextlib.ExitStack() as afterwards:
        if sys.platform == "win32":
            import ctypes

            kernel = ctypes.windll.kernel32
            before = kernel.GetConsoleOutputCP()
            if before and kernel.SetConsoleOutputCP(UTF_8):
                afterwards.callback(kernel.SetConsoleOutputCP, before)
        yield


def run(command: list[str], arguments: list[str]) -> int:
    """Run the jar's command to its end, and return its exit status."""
    packed = "".join(argument + TERMINATOR for argument in expanded(arguments))
    # Ctrl-C reaches the JVM too, and its exit status is the one to report.
    signal.signal(signal.SIGINT, lambda *_: None)
    with utf8_console():
        return subprocess.call(command, env={**os.environ, VARIABLE: packed})
