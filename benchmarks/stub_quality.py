"""Generate stubs for real packages with plausi and with mypy, and compare them.

Install mypy beside this interpreter, or set MYPY to its command. For each package and tool this
prints how many slots (parameters, results, variables) have a type, and what plausi's and mypy's
stubtest say. Slots are counted only where both tools declare them.
"""

from __future__ import annotations

import argparse
import ast
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from corpus import bare_python, is_test, workspace

PACKAGES = [
    "docutils==0.19", "mpmath==1.3.0", "networkx==3.6.1", "pygments==2.21.0", "sqlparse==0.6.1",
]  # fmt: skip
PLAUSI = shlex.split(os.environ.get("PLAUSI", str(Path(__file__).parents[1] / "plausi")))
MYPY_FOLDER = Path(os.environ.get("MYPY") or shutil.which("mypy") or "mypy").parent
UNKNOWN = re.compile(r"\b(Incomplete|Any)\b")


def slots(body: list[ast.stmt], owner: str) -> Iterator[tuple[str, ast.expr | None]]:
    """Yield the name and annotation of each place that can have one."""
    for node in body:
        if isinstance(node, ast.ClassDef):
            yield from slots(node.body, f"{owner}.{node.name}")
        elif isinstance(node, ast.AnnAssign):
            yield f"variable {owner}.{ast.unparse(node.target)}", node.annotation
        elif isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
            yield f"result {owner}.{node.name}", node.returns
            for each in ast.walk(node.args):
                if isinstance(each, ast.arg) and each.arg not in ("self", "cls"):
                    yield f"parameter {owner}.{node.name}.{each.arg}", each.annotation


def typed_slots(stubs: Path) -> dict[str, bool]:
    """Parse every stub. A type with Any or Incomplete anywhere in it does not count."""
    return {
        name: annotation is not None and not UNKNOWN.search(ast.unparse(annotation))
        for file in stubs.rglob("*.pyi")
        for name, annotation in slots(
            ast.parse(file.read_bytes()).body, str(file.relative_to(stubs))
        )
    }


def run(command: list[str], folder: Path, stubs: Path | None = None) -> list[str]:
    """Return the lines that a tool prints; only a stubtest, given stubs, may exit with 1."""
    environment = {**os.environ, "PYTHONPATH": str(folder), "MYPYPATH": str(stubs or "")}
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=False
    )
    if (
        done.returncode not in ((0, 1) if stubs else (0,))
        or "not checking stubs" in done.stdout
        or "Traceback (most" in done.stderr
    ):
        raise RuntimeError(f"{shlex.join(command)}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout.splitlines()


def measure(requirement: str, scratch: Path) -> None:
    """Print one row for each generator."""
    name = requirement.split("==")[0]
    root = scratch / name / "code"
    shutil.copytree(
        workspace(requirement) / name,
        root / name,
        dirs_exist_ok=True,
        ignore=lambda _, names: [each for each in names if is_test(each) and "." not in each],
    )
    python = ["--python", str(bare_python())]
    stubs = {tool: scratch / name / tool for tool in ("plausi", "mypy")}
    run([*PLAUSI, "stubgen", name, "-o", str(stubs["plausi"]), *python], root)
    run([str(MYPY_FOLDER / "stubgen"), "--no-import", name, "-o", str(stubs["mypy"])], root)
    typed = {tool: typed_slots(folder) for tool, folder in stubs.items()}
    shared = typed["plausi"].keys() & typed["mypy"].keys()
    totals = Counter(slot.split()[0] for slot in shared)
    # mypy's stubtest refuses to start on any type error, which drafts from both tools have.
    lenient = scratch / "mypy.ini"
    lenient.write_text("[mypy]\nignore_errors = True\nignore_missing_imports = True\n")
    for tool, folder in stubs.items():
        ours = run([*PLAUSI, "stubtest", name, "--concise", *python], root, folder)
        stubtest = [str(MYPY_FOLDER / "stubtest"), name, "--concise"]
        theirs = run([*stubtest, "--mypy-config-file", str(lenient)], root, folder)
        (scratch / name / f"{tool}.txt").write_text("\n".join([*ours, "", *theirs, ""]))
        counts = Counter(slot.split()[0] for slot in shared if typed[tool][slot])
        shares = [
            f"{counts[kind] / totals[kind]:.0%}" for kind in ("parameter", "result", "variable")
        ]
        share = f"{counts.total() / len(shared):.0%}"
        print(
            requirement,
            tool,
            len(shared),
            share,
            *shares,
            len(ours),
            len(theirs),
            sep="\t",
            flush=True,
        )


def main() -> None:
    """Measure the packages named, or the usual five."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", default=PACKAGES, metavar="NAME==VERSION")
    parser.add_argument("--keep", type=Path, help="leave the stubs and the messages in this folder")
    options = parser.parse_args()
    print("package\tstubgen\tslots\ttyped\tparameters\tresults\tvariables\tour stubtest\tmypy's")
    with tempfile.TemporaryDirectory() as scratch:
        for requirement in options.packages:
            measure(requirement, (options.keep or Path(scratch)).resolve())


if __name__ == "__main__":
    main()
