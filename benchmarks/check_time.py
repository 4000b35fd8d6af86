"""Time `check` from a cold start, on sympy and on one small file, beside peers in the same run.

The tools take turns, so that a slow minute costs them all alike. A first round, which is not
counted, fills the disk cache and lets a launcher build what it needs. No tool keeps results between
runs. Each ratio is plausi's median time over that of the row's tool.
"""

from __future__ import annotations

import argparse
import json
import shutil
import statistics
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from checkers import command
from corpus import SYMPY, workspace
from stopwatch import CHECK_FLAGS, PLANTED, Cost, check_command, cost_of

MISTAKE = f"\n\ndef probe():\n    return {PLANTED}\n"
SMALL_FILE = '''"""Counts the words of each text file in a folder."""

import collections
import json
import os
import sys


class Counter:
    def __init__(self, folder):
        self.folder = folder
        self.words = collections.Counter()

    def read(self):
        for name in sorted(os.listdir(self.folder)):
            with open(os.path.join(self.folder, name), encoding="utf-8") as file:
                self.words.update(file.read().split())
        return self


def main():
    counter = Counter(sys.argv[1]).read()
    print("%d words" % len(counter.words))
    print(json.dumps(counter.words.most_common(10), indent=2))
'''


def compare(job: str, runs: dict[str, Callable[[], Cost]], rounds: int) -> None:
    costs = [{tool: run() for tool, run in runs.items()} for _ in range(1 + rounds)][1:]
    medians = {tool: statistics.median(each[tool].seconds for each in costs) for tool in runs}
    for tool, median in medians.items():
        row = {
            "job": job,
            "tool": tool,
            "median_s": round(median, 3),
            "best_s": round(min(each[tool].seconds for each in costs), 3),
            "peak_mb": round(max(each[tool].megabytes for each in costs)),
        }
        if "plausi" in medians:
            row["plausi_ratio"] = round(medians["plausi"] / median, 2)
        print(json.dumps(row), flush=True)


def checks(tools: list[str], root: Path, path: str) -> dict[str, Callable[[], Cost]]:
    return {tool: partial(cost_of, check_command(tool, path), root, PLANTED) for tool in tools}


def small_file(root: Path, tools: list[str], rounds: int) -> None:
    root.mkdir()
    (root / "count.py").write_text(SMALL_FILE + MISTAKE, "utf-8")
    java = partial(cost_of, [*command("java"), "-version"], root, "version")
    compare("file", {**checks(tools, root, "count.py"), "java -version": java}, rounds)


def project(root: Path, tools: list[str], rounds: int) -> None:
    shutil.copytree(workspace(SYMPY), root)
    with (root / "sympy/core/expr.py").open("a", encoding="utf-8") as file:
        file.write(MISTAKE)
    compare("project", checks(tools, root, "."), rounds)


JOBS = {"file": (small_file, 15), "project": (project, 3)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tools", nargs="+", choices=CHECK_FLAGS, default=list(CHECK_FLAGS))
    parser.add_argument("--jobs", nargs="+", choices=JOBS, default=list(JOBS))
    parser.add_argument("--rounds", type=int, help="default: 15 for the file, 3 for the project")
    options = parser.parse_args()
    for name in options.jobs:
        job, rounds = JOBS[name]
        with tempfile.TemporaryDirectory() as scratch:
            job(Path(scratch, "project").resolve(), options.tools, options.rounds or rounds)


if __name__ == "__main__":
    main()
