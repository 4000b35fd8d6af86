"""Draw a seeded sample of docstring findings, to be read and labelled one by one."""

from __future__ import annotations

import argparse
import random
from collections import Counter
from pathlib import Path

import corpus
import docstring_corpus


def main() -> None:
    """Print each project's counts, then the sample as tab-separated rows."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="*", default=docstring_corpus.PROJECTS)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--size", type=int, default=100)
    parser.add_argument("--without", type=Path, help="an earlier sample, whose rows are left out")
    arguments = parser.parse_args()
    earlier = arguments.without.read_text("utf-8").splitlines() if arguments.without else []
    seen = {tuple(line.split("\t")[:3]) for line in earlier}
    rows = []
    for project in arguments.projects:
        found = docstring_corpus.findings(corpus.workspace(project))
        print("#", project, dict(Counter(finding["code"] for finding in found)))
        rows += [(f"{f['path']}:{f['line']}", f["code"], f["message"]) for f in found]
    rows = [row for row in rows if row not in seen]
    for row in sorted(random.Random(arguments.seed).sample(rows, min(arguments.size, len(rows)))):
        print(*row, sep="\t")


if __name__ == "__main__":
    main()
