"""Run `plausi docstrings --write` on copies of real projects, and check that it broke nothing.

Every file must compile, with its AST unchanged apart from docstrings and no word or comment lost.
No doc-param-missing may remain, unless a stale entry may be that parameter's. A second run must
change nothing. numpydoc and Sphinx must read a sample of the stubs as the right parameters.
"""

from __future__ import annotations

import argparse
import ast
import functools
import hashlib
import io
import random
import re
import shutil
import sys
import tempfile
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import corpus
import docstring_corpus
import docstring_readers

# A parameter list that is filled loses its "None", and one that is emptied its title.
SCAFFOLDING = {"None", "Parameters", "Args", "Arguments", "param", "type"}
CONSTRUCTORS = ("__init__", "__new__")


@dataclass
class Docstring:
    """A docstring or the lack of one, and the parameters that a stub in its place should list."""

    line: int
    text: str | None
    parameters: list[str]


@dataclass
class Outcome:
    """What one rewrite did."""

    files: int = 0
    added: int = 0
    updated: int = 0
    stubs: dict[str, list[str]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)


def words(text: str) -> list[str]:
    """Split a text into words."""
    return re.findall(r"\w+", text)


def lost_words(before: list[str], after: list[str]) -> Iterator[str]:
    """Yield the words that no longer stand in their order."""
    position = 0
    for word in before:
        try:
            position = after.index(word, position) + 1
        except ValueError:
            yield word


def comments(source: bytes) -> list[str]:
    """Return a file's comments."""
    tokens = tokenize.tokenize(io.BytesIO(source).readline)
    return [token.string for token in tokens if token.type == tokenize.COMMENT]


def parameters(function: ast.FunctionDef | ast.AsyncFunctionDef, in_class: bool) -> list[str]:
    """Return the names that a stub should list."""
    spec = function.args
    positional = [*spec.posonlyargs, *spec.args]
    static = any(ast.unparse(each).endswith("staticmethod") for each in function.decorator_list)
    if positional and ((in_class and not static) or positional[0].arg in ("self", "cls")):
        del positional[0]
    return [each.arg for each in [*positional, spec.vararg, *spec.kwonlyargs, spec.kwarg] if each]


def take_docstrings(node: ast.AST, in_class: bool) -> Iterator[Docstring]:
    """Yield the docstring of all that can have one, in source order, and cut it from the tree."""
    if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)):
        text, names = ast.get_docstring(node), []
        # A constructor's parameters may stand in its class's docstring instead.
        if not isinstance(node, (ast.Module, ast.ClassDef)) and node.name not in CONSTRUCTORS:
            names = parameters(node, in_class)
        yield Docstring(getattr(node, "lineno", 1), text, names)
        node.body = node.body[text is not None :]
        in_class = isinstance(node, ast.ClassDef)
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield from take_docstrings(child, in_class)


@functools.cache
def dissect(source: bytes) -> tuple[list[Docstring], str, list[str]]:
    """Compile a file, and return its docstrings, a digest of the other AST, and its comments."""
    tree = ast.parse(source)
    compile(tree, "file", "exec", dont_inherit=True)
    docstrings = list(take_docstrings(tree, in_class=False))
    return docstrings, hashlib.sha256(ast.dump(tree).encode()).hexdigest(), comments(source)


def compare(name: str, before: bytes, after: bytes, stale: set[str], outcome: Outcome) -> None:
    """Check one rewritten file. Only the stale names, which are renamed or removed, may go."""
    outcome.files += 1
    olds, old_code, old_comments = dissect(before)
    try:
        news, new_code, new_comments = dissect(after)
    except SyntaxError as error:
        outcome.problems.append(f"{name}: does not compile: {error}")
        return
    if old_code != new_code:
        outcome.problems.append(f"{name}: the code changed")
    if old_comments != new_comments:
        outcome.problems.append(f"{name}: the comments changed")
    for old, new in zip(olds, news):
        if old.text is None and new.text is not None:
            outcome.added += 1
            if new.parameters:
                outcome.stubs[new.text] = new.parameters
        elif old.text is not None and old.text != new.text:
            outcome.updated += 1
            kept = [word for word in words(old.text) if word not in stale | SCAFFOLDING]
            if lost := list(lost_words(kept, words(new.text or ""))):
                outcome.problems.append(f"{name}:{old.line}: lost {lost}")


def read_stubs(outcome: Outcome, style: str, count: int) -> int:
    """Have the readers parse a seeded sample of the distinct stubs, and return its size."""
    texts = sorted(outcome.stubs)
    texts = random.Random(0).sample(texts, min(count, len(texts)))
    readings = {"Sphinx": docstring_readers.by_sphinx(texts)}
    if style == "numpy":
        readings["numpydoc"] = [docstring_readers.by_numpydoc(text) for text in texts]
    for reader, read in readings.items():
        if len(read) != len(texts):
            outcome.problems.append(f"{reader} found {len(read)} of {len(texts)} stubs")
        for text, names in zip(texts, read):
            if names != outcome.stubs[text]:
                outcome.problems.append(f"{reader} read {names} from:\n{text}")
    return len(texts)


def still_missing(root: Path) -> Iterator[str]:
    """Yield each parameter without an entry, but for those whose rename is left to the user."""
    found = docstring_corpus.findings(root)
    offered = {
        (finding["path"], finding["message"].split("'")[-2])
        for finding in found
        if finding["code"] == "doc-param-unknown" and "did you mean" in finding["message"]
    }
    for finding in found:
        path, message = finding["path"], finding["message"]
        if finding["code"] == "doc-param-missing" and (path, message.split("'")[1]) not in offered:
            yield f"{path}: {message}"


def rewrite(original: Path, style: str, stale: dict[str, set[str]]) -> Outcome:
    """Rewrite a copy of a project, and check it."""
    outcome = Outcome()
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copytree(original, Path(folder, "project")))
        docstring_corpus.plausi(copy, "docstrings", "--style", style, "--write")
        for path in sorted(original.rglob("*.py")):
            name = path.relative_to(original).as_posix()
            before, after = path.read_bytes(), (copy / name).read_bytes()
            if before != after:
                compare(name, before, after, stale.get(name, set()), outcome)
        outcome.problems += still_missing(copy)
        if diff := docstring_corpus.plausi(copy, "docstrings", "--style", style):
            outcome.problems.append(f"a second run would change:\n{diff}")
    return outcome


def main() -> int:
    """Print a line for each project and style, then its problems."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", nargs="*", default=docstring_corpus.PROJECTS)
    parser.add_argument("--style", action="append", choices=docstring_corpus.STYLES)
    parser.add_argument("--read", type=int, default=300, help="stubs for numpydoc and Sphinx")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    totals: Counter[str] = Counter()
    for project in arguments.projects:
        original = corpus.workspace(project)
        stale: dict[str, set[str]] = {}
        for finding in docstring_corpus.findings(original):
            if finding["code"] == "doc-param-unknown":
                stale.setdefault(finding["path"], set()).add(finding["message"].split("'")[1])
        for style in arguments.style or docstring_corpus.STYLES:
            outcome = rewrite(original, style, stale)
            counts = {"files": outcome.files, "added": outcome.added, "updated": outcome.updated}
            counts["read"] = read_stubs(outcome, style, arguments.read) if arguments.read else 0
            counts["problems"] = len(outcome.problems)
            totals.update(counts)
            print(f"{project} {style}: {counts}", *outcome.problems, sep="\n", flush=True)
    print(f"total: {dict(totals)}")
    return 1 if totals["problems"] else 0


if __name__ == "__main__":
    sys.exit(main())
