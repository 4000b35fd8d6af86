"""Find one-line edits to a real package that are proven to crash, by watching it run.

    python record_faults.py NAME==VERSION IMPORT_NAME OUT.tsv -m pytest --pyargs IMPORT_NAME
    python record_faults.py --leftovers NAME==VERSION IMPORT_NAME OUT.tsv workload.py

Each attribute read and call in the installed package is instrumented. An edit counts as proven
when, every time its line was watched, the live object lacked the misspelt attribute or the live
callee's signature refused the edited arguments. At most one edit a function is kept.

With `--leftovers`, the wrong name is no misspelling but one that the package really uses elsewhere,
as a rename or a paste leaves behind. Variables and imported names are then replaced too, by a name
that the file never mentions and that the running module lacks.
"""

from __future__ import annotations

import ast
import builtins
import importlib.machinery
import importlib.util
import inspect
import keyword
import random
import re
import runpy
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from corpus import is_test

WATCHED_VISITS = 5
EDITS_PER_KIND = 60


@dataclass
class Edit:
    """Replace bytes `start` to `end` of a line with `text`."""

    kind: str
    path: str
    function: int
    line: int
    start: int
    end: int
    text: str
    crashes: Callable[[Any], bool]
    visits: int = 0
    survived: bool = False


# An edit's kind, start, end and text, and the test of whether it crashes on a live value.
Candidate = tuple[str, int, int, str, Callable[[Any], bool]]

SITES: list[list[Edit]] = []
# The package's own names by role, once for each file that has them. Empty without --leftovers.
VOCABULARY: dict[str, list[str]] = defaultdict(list)


def watch(site: int, value: Any) -> Any:
    for edit in SITES[site]:
        if edit.visits < WATCHED_VISITS:
            edit.visits += 1
            try:
                edit.survived |= not edit.crashes(value)
            except Exception:  # no signature, or a __getattr__ that raises: nothing is proven
                edit.survived = True
    return value


def misspell(name: str, line: int) -> str | None:
    if len(name) < 4 or name.startswith("__"):
        return None
    rng = random.Random(f"{name}{line}")
    i = rng.randrange(1, len(name) - 1)
    swapped = name[:i] + name[i + 1] + name[i] + name[i + 2 :]
    typo = rng.choice([swapped, name[:i] + name[i + 1 :], name[:i] + name[i] + name[i:]])
    return typo if typo != name and typo.isidentifier() and not keyword.iskeyword(typo) else None


def wrong_name(role: str, name: str, line: int) -> str | None:
    if not VOCABULARY:
        return misspell(name, line)
    other = random.Random(f"{name}{line}").choice(VOCABULARY[role])
    return None if name.startswith("__") or other == name else other


def learn_vocabulary(package: Path) -> None:
    for file in sorted(package.rglob("*.py")):
        if is_test(str(file.relative_to(package.parent))):
            continue
        found: set[tuple[str, str]] = set()
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                found.add(("attribute", node.attr))
            elif isinstance(node, ast.ClassDef):
                found |= {
                    ("attribute", m.name) for m in node.body if isinstance(m, ast.FunctionDef)
                }
            elif isinstance(node, ast.arg) and node.arg not in ("self", "cls"):
                found.add(("keyword", node.arg))
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                found.add(("variable", node.id))
            elif isinstance(node, ast.alias) and node.name.isidentifier():
                found.add(("import", node.asname or node.name))
        for role, name in sorted(found):
            if not name.startswith("__") and name != "_":
                VOCABULARY[role].append(name)


def binds(callee: Any, positional: int, keywords: list[str]) -> bool:
    signature = inspect.signature(callee, follow_wrapped=False)
    try:
        signature.bind(*[None] * positional, **dict.fromkeys(keywords))
    except TypeError:
        return False
    return True


def end_of(node: ast.expr) -> int:
    assert node.end_col_offset is not None, "parsed nodes have positions"
    return node.end_col_offset


class Instrumenter(ast.NodeTransformer):
    def __init__(self, path: str, module: str, source: str) -> None:
        self.path = path
        self.module = module
        self.words = set(re.findall(r"\w+", source))
        self.function: ast.FunctionDef | ast.AsyncFunctionDef | None = None

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.AsyncFunctionDef) -> ast.AST:
        outer, self.function = self.function, node
        node.body = [self.visit(statement) for statement in node.body]
        self.function = outer
        return node

    visit_AsyncFunctionDef = visit_FunctionDef

    def leave_alone(self, node: ast.AST) -> ast.AST:
        return node

    # A `try` may expect the crash; positions inside the others are unreliable or not evaluated.
    visit_Try = visit_JoinedStr = visit_AnnAssign = visit_Match = leave_alone

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        edits: list[Candidate] = []
        typo = wrong_name("attribute", node.attr, node.lineno)
        if self.editable(node) and typo and isinstance(node.ctx, ast.Load):
            end = end_of(node)
            start = end - len(node.attr.encode())
            kind = f"attribute-of-{self.receiver(node.value)}"
            edits.append((kind, start, end, typo, lambda o: not hasattr(o, typo)))
        node.value = self.watched(self.visit(node.value), node.lineno, edits)
        return node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if not (VOCABULARY and self.editable(node) and isinstance(node.ctx, ast.Load)):
            return node
        role = "import" if node.id in VOCABULARY["import"] else "variable"
        other = wrong_name(role, node.id, node.lineno)
        if not other or other in self.words or node.id in ("super", "self", "cls"):
            return node

        def unbound(_: Any) -> bool:
            return other not in vars(sys.modules[self.module]) and not hasattr(builtins, other)

        edit = f"undefined-{role}", node.col_offset, end_of(node), other, unbound
        return self.watched(node, node.lineno, [edit])

    def visit_Call(self, node: ast.Call) -> ast.AST:
        edits = list(self.call_edits(node)) if self.editable(node) else []
        self.generic_visit(node)
        node.func = self.watched(node.func, node.lineno, edits)
        return node

    def call_edits(self, node: ast.Call) -> Iterator[Candidate]:
        args, names = node.args, [k.arg for k in node.keywords if k.arg]
        unpacks_keywords = len(names) < len(node.keywords)
        if unpacks_keywords or any(isinstance(a, (ast.Starred, ast.GeneratorExp)) for a in args):
            return

        def refused(positional: int, keywords: list[str]) -> Callable[[Any], bool]:
            return lambda f: binds(f, len(args), names) and not binds(f, positional, keywords)

        if args and not VOCABULARY:
            end = end_of(args[-1])
            yield "extra-argument", end, end, ", None", refused(len(args) + 1, names)
        if len(args) > 1 and not VOCABULARY:
            span = end_of(args[-2]), end_of(args[-1])
            yield "dropped-argument", *span, "", refused(len(args) - 1, names)
        if names and (typo := wrong_name("keyword", names[0], node.lineno)) and typo not in names:
            start = node.keywords[0].col_offset
            span = start, start + len(names[0].encode())
            kind = "wrong-keyword" if VOCABULARY else "misspelt-keyword"
            yield kind, *span, typo, refused(len(args), [typo, *names[1:]])

    def editable(self, node: ast.expr) -> bool:
        return self.function is not None and node.lineno == node.end_lineno

    def receiver(self, node: ast.expr) -> str:
        if not isinstance(node, ast.Name):
            return "expression"
        if node.id in ("self", "cls"):
            return "self"
        assert self.function, "only code in functions is edited"
        parameters = {a.arg for a in ast.walk(self.function.args) if isinstance(a, ast.arg)}
        return "parameter" if node.id in parameters else "variable"

    def watched(self, node: ast.expr, line: int, edits: list[Candidate]) -> ast.expr:
        if not edits or not self.function:
            return node
        SITES.append([Edit(e[0], self.path, self.function.lineno, line, *e[1:]) for e in edits])
        site = ast.Constant(len(SITES) - 1)
        return ast.copy_location(ast.Call(ast.Name("_watch_", ast.Load()), [site, node], []), node)


def instrument(package: Path) -> None:
    original = importlib.machinery.SourceFileLoader.get_code

    def get_code(loader: importlib.machinery.SourceFileLoader, name: str) -> Any:
        file = Path(loader.path)
        if package not in file.parents or is_test(path := str(file.relative_to(package.parent))):
            return original(loader, name)
        source = importlib.util.decode_source(file.read_bytes())
        tree = Instrumenter(path, name, source).visit(ast.parse(source))
        return compile(ast.fix_missing_locations(tree), loader.path, "exec", dont_inherit=True)

    importlib.machinery.SourceFileLoader.get_code = get_code  # type: ignore[assignment]
    vars(builtins)["_watch_"] = watch


def only_changes_its_target(edit: Edit, site_packages: Path) -> bool:
    """Refuse an edit that breaks the syntax or, within parentheses, builds a tuple instead."""
    lines = (site_packages / edit.path).read_bytes().splitlines(keepends=True)
    line = lines[edit.line - 1]
    if edit.kind == "extra-argument" and line[edit.end :].lstrip().startswith(b"))"):
        return False
    lines[edit.line - 1] = line[: edit.start] + edit.text.encode() + line[edit.end :]

    def argument_count(source: bytes) -> int:
        return sum(len(n.args) for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Call))

    try:
        edited = argument_count(b"".join(lines))
    except SyntaxError:
        return False
    change = edited - argument_count((site_packages / edit.path).read_bytes())
    return {"extra-argument": change == 1, "dropped-argument": change < 0}.get(edit.kind, True)


def choose(site_packages: Path) -> list[Edit]:
    proven = defaultdict(list)
    for edit in (e for site in SITES for e in site if e.visits and not e.survived):
        proven[edit.kind].append(edit)
    chosen: list[Edit] = []
    used: set[tuple[str, int]] = set()
    for edits in sorted(proven.values(), key=len):
        edits.sort(key=lambda e: (e.path, e.line, e.start))
        random.Random(0).shuffle(edits)
        quota = len(chosen) + EDITS_PER_KIND
        for edit in edits:
            function = edit.path, edit.function
            wanted = len(chosen) < quota and function not in used
            if wanted and only_changes_its_target(edit, site_packages):
                used.add(function)
                chosen.append(edit)
    return sorted(chosen, key=lambda e: (e.path, e.line))


def main() -> None:
    leftovers = sys.argv[1] == "--leftovers"
    requirement, import_name, out, *workload = sys.argv[1 + leftovers :]
    out_file = Path(out).resolve()
    spec = importlib.util.find_spec(import_name)
    if spec is None or spec.origin is None:
        sys.exit(f"{import_name} is not installed for {sys.executable}")
    package = Path(spec.origin).parent
    if leftovers:
        learn_vocabulary(package)
    instrument(package)
    try:
        if workload[0] == "-m":
            sys.argv = workload[1:]
            runpy.run_module(workload[1], run_name="__main__", alter_sys=True)
        else:
            sys.argv = workload
            runpy.run_path(workload[0], run_name="__main__")
    except (SystemExit, KeyboardInterrupt):
        pass
    rows = [
        f"{e.kind}\t{e.path}\t{e.line}\t{e.start}\t{e.end}\t{e.text}"
        for e in choose(package.parent)
    ]
    out_file.write_text("\n".join([f"# {requirement}", *rows]) + "\n")
    print(f"{len(rows)} proven faults written to {out}", file=sys.__stderr__)


if __name__ == "__main__":
    main()
