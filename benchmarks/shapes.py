"""Generated programs that grow in one way each. All are correct but for one planted name."""

from __future__ import annotations

import random
from collections.abc import Callable
from typing import NamedTuple

from stopwatch import PLANTED

# Source by path. The planted name is in main.py, inside or just behind what grows.
Files = dict[str, str]

# Twenty lines, with the calls, attributes and library uses of ordinary code.
UNIT = """
class Store{n}:
    def __init__(self, name, limit=10):
        self.name = name
        self.limit_{n} = limit
        self.items = []

    def add_{n}(self, item, twice=False):
        if len(self.items) < self.limit_{n}:
            self.items.append(os.path.join(self.name, item.strip()))
        return "%s holds %d" % (self.name, len(self.items))


def fill_{n}(names):
    store = Store{n}("shelf", limit=3)
    for name in names:
        store.add_{n}(name, twice=True)
    return store.items, {other}("spare").name

"""
UNITS_IN_A_MODULE = 25
MODULES_IN_A_PACKAGE = 30


def units(numbers: range, other: str | None = None) -> str:
    return "".join(UNIT.format(n=n, other=other or f"Store{n}") for n in numbers)


def main_file(head: str, use: str) -> str:
    return f"{head}\n\ndef main():\n    return {use}, {PLANTED}\n"


def project(lines: int) -> Files:
    """Packages whose modules each import one that came earlier."""
    rng = random.Random(0)
    files, imports = {}, ["from pathlib import Path as Other\n"]
    for i in range(max(1, lines // (UNIT.count("\n") * UNITS_IN_A_MODULE))):
        package, first = f"package{i // MODULES_IN_A_PACKAGE}", i * UNITS_IN_A_MODULE
        body = units(range(first, first + UNITS_IN_A_MODULE), "Other")
        files[f"{package}/__init__.py"] = ""
        files[f"{package}/module{i}.py"] = f"import os\n{rng.choice(imports)}{body}"
        imports.append(f"from {package}.module{i} import Store{first} as Other\n")
    head = f"import os\n{imports[-1]}{units(range(UNITS_IN_A_MODULE), 'Other')}"
    return {**files, "main.py": main_file(head, "fill_0([])")}


def file(lines: int) -> Files:
    body = units(range(max(1, lines // UNIT.count("\n"))))
    return {"main.py": main_file(f"import os\n{body}", "fill_0([])")}


def function(lines: int) -> Files:
    steps = range(1, max(2, lines // 4))
    body = "".join(
        f"    value{i} = value{i - 1}.strip()\n    if flags[{i}]:\n"
        f"        total = total + len(value{i})\n    print(total, value{i})\n"
        for i in steps
    )
    start = "def main(flags):\n    total, value0 = 0, 'text'\n"
    return {"main.py": f"{start}{body}    return value{steps[-1]}.upper(), {PLANTED}\n"}


def elif_chain(branches: int) -> Files:
    body = "".join(
        f"    elif key == {i}:\n        found = 'v{i}'.upper()\n" for i in range(1, branches)
    )
    start = "def main(key):\n    if key == 0:\n        found = ''\n"
    end = f"    else:\n        found = '?'\n    return found.strip(), {PLANTED}\n"
    return {"main.py": start + body + end}


def literal_table(rows: int) -> Files:
    body = "".join(f"    'key{i}': ({i}, 'name{i}', [{i}.5, None]),\n" for i in range(rows))
    return {"main.py": main_file(f"TABLE = {{\n{body}}}\n", "TABLE.get('key0')")}


def class_hierarchy(depth: int) -> Files:
    root = "class Level0:\n    def __init__(self):\n        self.field0 = 0\n\n"
    body = "".join(
        f"\nclass Level{i}(Level{i - 1}):\n    def __init__(self):\n        super().__init__()\n"
        f"        self.field{i} = self.field0 + self.field{i - 1}\n\n"
        for i in range(1, depth)
    )
    return {"main.py": main_file(root + body, f"Level{depth - 1}().field0")}


def import_cycle(modules: int) -> Files:
    """A ring of modules that includes main.py, each calling into the next."""
    names = ["main", *(f"ring{i}" for i in range(1, modules))]
    files = {
        f"{name}.py": f"import {after}\n\n\ndef step(count):\n"
        f"    return {after}.step(count - 1) if count else '{name}'\n"
        for name, after in zip(names, [*names[1:], "main"])
    }
    return {**files, "main.py": main_file(files["main.py"], "step(3).upper()")}


class Shape(NamedTuple):
    generate: Callable[[int], Files]
    usual_size: int
    unit: str


SHAPES = {
    "project": Shape(project, 300_000, "lines"),
    "file": Shape(file, 5_000, "lines"),
    "function": Shape(function, 500, "lines"),
    "elif": Shape(elif_chain, 100, "branches"),
    "table": Shape(literal_table, 5_000, "rows"),
    "hierarchy": Shape(class_hierarchy, 30, "classes deep"),
    "cycle": Shape(import_cycle, 50, "modules"),
}
