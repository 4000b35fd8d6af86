"""Run plausi or a peer on a workspace and return its findings in one shape."""

from __future__ import annotations

import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from corpus import bare_python


class Finding(NamedTuple):
    path: str
    line: int
    severity: str
    code: str
    message: str


# Peers are judged only on their rules for the job plausi does, not on their other complaints.
PYRIGHT_RULES = {
    "reportAttributeAccessIssue", "reportFunctionMemberAccess", "reportCallIssue",
    "reportUndefinedVariable", "reportUnboundVariable",
}  # fmt: skip
PYLINT_RULES = (
    "no-member,no-name-in-module,not-callable,no-value-for-parameter,too-many-function-args,"
    "unexpected-keyword-arg,redundant-keyword-arg,missing-kwoa,undefined-variable,"
    "used-before-assignment,too-few-format-args,too-many-format-args,missing-format-string-key,"
    "missing-format-argument-key,unbalanced-tuple-unpacking"
)
MYPY_RULES = {
    "attr-defined", "call-arg", "call-overload", "name-defined", "used-before-def", "str-format",
}  # fmt: skip
TY_RULES = {
    "missing-attribute", "missing-union-attribute", "missing-module-member", "missing-argument",
    "too-many-positional-arguments", "unknown-argument", "parameter-already-assigned",
    "positional-only-parameter-as-kwarg", "no-matching-overload", "not-callable",
    "unresolved-reference", "invalid-assignment",
}  # fmt: skip
PYREFLY_RULES = {
    "missing-attribute", "missing-module-attribute", "missing-argument", "bad-argument-count",
    "unexpected-keyword", "unexpected-positional-argument", "bad-keyword-argument",
    "no-matching-overload", "not-callable", "unknown-name", "unbound-name", "bad-unpacking",
}  # fmt: skip
# "It may be None" and "it may be unbound" are other jobs. pyright and mypy have separate rules for
# them, left out above; ty and pyrefly tell them apart only in the message.
MAYBE = re.compile(
    r"is not defined on `None` in union|class `NoneType` has no attribute|may be uninitialized"
    r"|type `None` is not callable|Expected a callable, got `None`"
)
# Without a settings file, pyrefly uses a preset that leaves most of its checks off.
PYREFLY_SETTINGS = """\
preset = "default"
check-unannotated-defs = true
infer-return-types = "checked"
"""
PYREFLY_FLAGS = [
    "--preset=default",
    "--check-unannotated-defs=true",
    "--infer-return-types=checked",
]


def command(tool: str) -> list[str]:
    """Return a tool's command, which the variable of its name (PLAUSI, TY, ...) overrides."""
    return shlex.split(os.environ.get(tool.upper(), tool))


def run(tool: str, arguments: list[str], root: Path) -> str:
    done = subprocess.run(
        [*command(tool), *arguments], cwd=root, capture_output=True, text=True, check=False
    )
    if not done.stdout.strip():
        sys.exit(f"{tool} printed nothing and exited {done.returncode}: {done.stderr[-300:]}")
    return done.stdout


def plausi(root: Path, python: str) -> Iterator[Finding]:
    arguments = ["check", "--output-format", "json", "--python", python, "."]
    for f in json.loads(run("plausi", arguments, root)):
        if f["severity"] in ("error", "warning"):
            yield Finding(f["path"], f["line"], f["severity"], f["code"], f["message"])


def pyright(root: Path, python: str) -> Iterator[Finding]:
    report = json.loads(run("pyright", ["--outputjson", "--pythonpath", python, "."], root))
    for f in report["generalDiagnostics"]:
        if f.get("rule") in PYRIGHT_RULES:
            path, line = os.path.relpath(f["file"], root), f["range"]["start"]["line"] + 1
            yield Finding(path, line, "error", f["rule"], f["message"])


def pylint(root: Path, python: str) -> Iterator[Finding]:
    arguments = ["--disable=all", f"--enable={PYLINT_RULES}", "-f", "json", "--recursive=y", "."]
    for f in json.loads(run("pylint", arguments, root)):
        if f["symbol"] in PYLINT_RULES.split(","):
            yield Finding(f["path"], f["line"], "error", f["symbol"], f["message"])


def mypy(root: Path, python: str) -> Iterator[Finding]:
    arguments = ["--check-untyped-defs", "--ignore-missing-imports", f"--cache-dir={os.devnull}"]
    output = run("mypy", [*arguments, "--python-executable", python, "."], root)
    for path, line, message, code in re.findall(r"(?m)^(.+?):(\d+): error: (.*) \[(.+)]$", output):
        if code in MYPY_RULES:
            yield Finding(path, int(line), "error", code, message)


def ty(root: Path, python: str) -> Iterator[Finding]:
    arguments = ["check", "--output-format=gitlab", "--python", python]
    for f in json.loads(run("ty", [*arguments, *(f"--error={r}" for r in TY_RULES), "."], root)):
        code, message, place = f["check_name"], f["description"], f["location"]
        # Of the assignments, only unpacking the wrong number of values is plausi's job.
        other_job = code == "invalid-assignment" and "values to unpack" not in message
        if code in TY_RULES and not other_job and not MAYBE.search(message):
            path = os.path.relpath(root / place["path"], root)
            yield Finding(path, place["positions"]["begin"]["line"], "error", code, message)


def pyrefly(root: Path, python: str) -> Iterator[Finding]:
    arguments = ["check", "--output-format=json", "--python-interpreter-path", python]
    for f in json.loads(run("pyrefly", [*arguments, *PYREFLY_FLAGS, "."], root))["errors"]:
        # For a union, the description has a line for each member that fails.
        claims = [line for line in f["description"].splitlines() if not line.startswith(" ")]
        if f["name"] in PYREFLY_RULES and not all(MAYBE.search(claim) for claim in claims):
            yield Finding(f["path"], f["line"], "error", f["name"], f["description"])


CHECKERS: dict[str, Callable[[Path, str], Iterator[Finding]]] = {
    checker.__name__: checker for checker in (plausi, pyright, pylint, mypy, ty, pyrefly)
}


def check(tool: str, root: Path) -> list[Finding]:
    return list(CHECKERS[tool](root.resolve(), str(bare_python())))
