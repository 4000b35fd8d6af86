"""Time one run of a checker's command line."""

from __future__ import annotations

import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from checkers import PYREFLY_FLAGS, command
from corpus import bare_python

# Each tool with all its default rules, unannotated bodies included, and its shortest output.
CHECK_FLAGS = {
    "plausi": ["--output-format", "concise", "--python"],
    "ty": ["--output-format=concise", "--python"],
    "pyrefly": ["--output-format=min-text", *PYREFLY_FLAGS, "--python-interpreter-path"],
}
# No checker earns a time unless it reports this name, which is defined nowhere.
PLANTED = "planted_0_"
# A child's peak memory starts at its parent's, so a small process of its own starts each command.
RUNNER = """
import os, signal, sys, time
patience, *command = sys.argv[1:]
started = time.perf_counter()
both_streams = [(os.POSIX_SPAWN_DUP2, 2, 1)]
pid = os.posix_spawnp(command[0], command, os.environ, file_actions=both_streams)
signal.signal(signal.SIGALRM, lambda *_: os.kill(pid, signal.SIGKILL))
signal.alarm(int(patience))
_, status, usage = os.wait4(pid, 0)
print(os.waitstatus_to_exitcode(status), time.perf_counter() - started, usage.ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def check_command(tool: str, path: str) -> list[str]:
    return [*command(tool), "check", *CHECK_FLAGS[tool], str(bare_python()), path]


def cost_of(arguments: list[str], folder: Path, proof: str, patience: int = 3600) -> Cost:
    """Return a command's wall time and peak memory, or stop if its output lacks the proof."""
    done = subprocess.run(
        [sys.executable, "-I", "-S", "-c", RUNNER, str(patience), *arguments],
        cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False,
    )  # fmt: skip
    said = done.stderr.decode(errors="replace")
    if done.returncode:
        sys.exit(f"cannot run {arguments[0]}: {said.splitlines()[-1]}")
    status, seconds, peak = map(float, done.stdout.split())
    if seconds >= patience:
        raise TimeoutError(f"check did not end in {patience} s")
    if status not in (0, 1) or proof not in said:
        sys.exit(
            f"{shlex.join(arguments)} should have printed '{proof}' and exited with 0 or 1; "
            f"it exited with {status:g}: {said[-500:]}"
        )
    return Cost(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))
