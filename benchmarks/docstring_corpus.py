"""The projects that the docstring benchmarks run on, and how to read them."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import Any

import checkers

PROJECTS = ["networkx==3.7", "scipy==1.18.1", "sphinx==9.2.0", "keras==3.16.0"]
STYLES = ["numpy", "google", "rest"]
CODES = "doc-param-*,doc-return-count,doc-no-return,doc-default,doc-type,doc-raises,doc-markup"


def plausi(root: Path, *arguments: str, allowed: tuple[int, ...] = (0,)) -> str:
    """Run plausi in a folder and return its standard output."""
    command = [*checkers.command("plausi"), *arguments]
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in allowed:
        raise SystemExit(f"{' '.join(command)} exited with {done.returncode}:\n{done.stderr}")
    return done.stdout


def findings(root: Path) -> list[dict[str, Any]]:
    """Return what the default docstring rules report in a folder."""
    report = plausi(root, "check", "--select", CODES, "--output-format", "json", allowed=(0, 1))
    return [finding for finding in json.loads(report) if finding["code"].startswith("doc-")]
