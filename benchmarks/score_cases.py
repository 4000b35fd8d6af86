"""Score a checker on small programs whose faulty lines end in `# error: CODE` or `# warning: CODE`.

A case is one file, or a folder. Each is checked as a project of its own, without its markers.
"""

from __future__ import annotations

import argparse
import ast
import re
import shutil
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from checkers import CHECKERS, Finding, check
from corpus import bare_python

MARKER = re.compile(r"[ \t]*# (error|warning): ([a-z-]+(?:, ?[a-z-]+)*)$", re.MULTILINE)
# A suspicion, reported as a warning, stands in for the error it suspects.
STANDS_FOR = {"attr-never-set": "attr-defined", "call-fits-none": "call-arg"}


class Expected(NamedTuple):
    path: str
    lines: range
    code: str


def take_markers(file: Path, path: str) -> list[Expected]:
    """Strip a file's markers. One on a documented `def` or `class` covers its docstring too."""
    source = file.read_text(encoding="utf-8")
    docstring_end = {
        node.lineno: node.body[0].end_lineno or node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef))
    }
    expected = []
    for marker in MARKER.finditer(source):
        line = source.count("\n", 0, marker.start()) + 1
        last = docstring_end.get(line, line) if marker[1] == "warning" else line
        expected += [Expected(path, range(line, last + 1), c.strip()) for c in marker[2].split(",")]
    file.write_text(MARKER.sub("", source), encoding="utf-8")
    return expected


def score(tool: str, case: Path) -> tuple[Counter[str], list[str]]:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch, "project")
        if case.is_dir():
            shutil.copytree(case, root, copy_function=shutil.copyfile)
        else:
            root.mkdir()
            shutil.copyfile(case, root / "main.py")
        for folder in [root, *(p for p in root.rglob("*") if p.is_dir())]:
            folder.chmod(0o755)
        expected = [
            e
            for file in root.rglob("*.py")
            for e in take_markers(file, str(file.relative_to(root)))
        ]
        findings = check(tool, root)

    def matches(f: Finding, e: Expected) -> bool:
        same_code = tool != "plausi" or STANDS_FOR.get(f.code, f.code) == e.code
        return f.path == e.path and f.line in e.lines and same_code

    def judged(f: Finding) -> bool:
        return f.severity == "error" or f.code in STANDS_FOR or f.code.startswith("doc-")

    missed = [e for e in expected if not any(matches(f, e) for f in findings)]
    false = {
        (f.path, f.line): f
        for f in findings
        if judged(f) and not any(matches(f, e) for e in expected)
    }
    notes = [f"missed {case.name} {e.path}:{e.lines.start} [{e.code}]" for e in missed]
    notes += [f"false {case.name} {f.path}:{f.line} [{f.code}] {f.message}" for f in false.values()]
    return Counter(bugs=len(expected), caught=len(expected) - len(missed), false=len(false)), notes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "cases", nargs="+", type=Path, help="for example test-fixtures/cases/crashes/*"
    )
    parser.add_argument("--tool", choices=CHECKERS, default="plausi")
    parser.add_argument("--min-caught", type=float, default=100, help="percent")
    parser.add_argument("--max-false", type=int, default=0)
    options = parser.parse_args()
    if sys.version_info < (3, 13):
        parser.error("the cases are written for Python 3.13; run this script with it")
    total: Counter[str] = Counter()
    bare_python()  # made once here, or the threads would race to make it
    with ThreadPoolExecutor(2) as pool:
        for tally, notes in pool.map(lambda case: score(options.tool, case), options.cases):
            total.update(tally)
            for note in notes:
                print(note.splitlines()[0])
    recall = 100 * total["caught"] / total["bugs"]
    print(
        f"{options.tool}: caught {total['caught']}/{total['bugs']} ({recall:.1f}%), "
        f"{total['false']} false alarms in {len(options.cases)} cases"
    )
    return int(recall < options.min_caught or total["false"] > options.max_false)


if __name__ == "__main__":
    raise SystemExit(main())
