"""Put the server through a long day on a real project, and see that nothing piles up or goes stale.

    python endurance.py [--steps 20000] [--seed 1] [--project sympy==1.14.0]

The steps are seeded edits, opens, saves, closes and changes on disk, with a switch of branch half
way. It fails unless memory levels off, the diagnostics that are left equal a fresh `plausi check`,
and the server then exits cleanly. The variable PLAUSI names the command. It needs Linux and `jcmd`.
"""

from __future__ import annotations

import argparse
import json
import random
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from checkers import Finding, check, command
from corpus import bare_python, workspace
from lsp_client import Client, Message, NoAnswerError

PROJECT = "sympy==1.14.0"
MOST_OPEN_FILES = 8
BRANCH_FILES = 1000
SAMPLES = 10
ALLOWED_GROWTH = 1.1
PATIENCE_SECONDS = 300
SEVERITIES = {1: "error", 2: "warning"}
SLIPS = ["(", ")", ".", ", extra", "x", "_", '"', "\n", ":", "", "", "é", "  # note"]


class Editor(Client):
    """A client that keeps what it is shown, for every file of the workspace."""

    def __init__(self, root: Path) -> None:
        self.shown: dict[str, list[Message]] = {}
        self.versions: dict[str, int | None] = {}
        self.complaints: list[str] = []
        self.version = 0
        super().__init__(shlex.join([*command("plausi"), "server"]), root, False, PATIENCE_SECONDS)

    def initialize(self) -> None:
        super().initialize()
        settings = {"diagnosticMode": "workspace", "python": str(bare_python())}
        self.notify("workspace/didChangeConfiguration", settings={"plausi": settings})

    def notify(self, method: str, **params: Any) -> None:
        self.send(method=method, params=params)

    def uri(self, path: str) -> str:
        return (self.root / path).as_uri()

    def _messages(self, deadline: float) -> Iterator[Message]:
        for message in super()._messages(deadline):
            params = message.get("params", {})
            if message.get("method") == "textDocument/publishDiagnostics":
                self.shown[params["uri"]] = params["diagnostics"]
                self.versions[params["uri"]] = params.get("version")
            elif message.get("method") == "window/showMessage":
                self.complaints.append(params["message"])
            yield message

    def receive(self) -> None:
        next(self._messages(self._deadline()))

    def edit(self, path: str, start: int, end: int, new: str) -> None:
        text = self.texts[path]
        span = {"start": self._position(path, start), "end": self._position(path, end)}
        self.texts[path] = text[:start] + new + text[end:]
        self.version += 1
        self.notify(
            "textDocument/didChange",
            textDocument={"uri": self.uri(path), "version": self.version},
            contentChanges=[{"range": span, "text": new}],
        )

    def await_checked(self, path: str) -> None:
        while self.versions.get(self.uri(path)) != self.version:
            self.receive()

    def close_file(self, path: str) -> None:
        del self.texts[path]
        self.notify("textDocument/didClose", textDocument={"uri": self.uri(path)})

    def write(self, texts: dict[str, str | None]) -> None:
        """Change files on disk, where None deletes, and tell the server as a watcher would."""
        events = []
        for path, text in texts.items():
            file = self.root / path
            kind = 3 if text is None else 2 if file.exists() else 1
            events.append({"uri": self.uri(path), "type": kind})
            if text is None:
                file.unlink(missing_ok=True)
            else:
                file.write_text(text, encoding="utf-8")
        self.notify("workspace/didChangeWatchedFiles", changes=events)

    def findings(self) -> Counter[Finding]:
        while not self.inbox.empty():
            self.receive()
        paths = {file.as_uri(): file.relative_to(self.root) for file in self.root.rglob("*.py")}
        return Counter(
            Finding(
                str(paths.get(uri, uri)),
                each["range"]["start"]["line"] + 1,
                SEVERITIES[each["severity"]],
                each["code"],
                each["message"],
            )
            for uri, diagnostics in self.shown.items()
            for each in diagnostics
            if each["severity"] in SEVERITIES
        )

    def live_bytes(self) -> Counter[str]:
        """Return what is left of the heap after a full collection, by class."""
        # The serial collector leaves some garbage in place, except every fourth time.
        histograms = ["jcmd", str(self.process.pid), "\n".join(["GC.class_histogram"] * 4)]
        output = subprocess.run(histograms, capture_output=True, text=True, check=True).stdout
        heaps = [
            Counter({name: int(size) for size, name in re.findall(r"\d+: +\d+ +(\d+) +(\S+)", one)})
            for one in output.split("\nTotal ")[:-1]
        ]
        return min(heaps, key=megabytes)


def megabytes(heap: Counter[str]) -> float:
    return round(sum(heap.values()) / 2**20, 1)


class Day:
    """The seeded user. Files are written from their released text, so the project stays itself."""

    def __init__(self, editor: Editor, seed: int) -> None:
        self.editor = editor
        self.random = random.Random(seed)
        self.released = {
            str(file.relative_to(editor.root)): file.read_text(encoding="utf-8")
            for file in sorted(editor.root.rglob("*.py"))
        }
        self.paths = list(self.released)

    def step(self) -> None:
        editor, roll = self.editor, self.random.random()
        if roll < 0.06 or not editor.texts:
            self.open_another()
        elif roll < 0.08:
            editor.close_file(self.random.choice(list(editor.texts)))
        elif roll < 0.09:
            editor.save(self.random.choice(list(editor.texts)))
        elif roll < 0.12:
            path = self.random.choice(self.paths)
            editor.write({path: self.variant(path)})
        else:
            path = self.random.choice(list(editor.texts))
            editor.edit(path, *self.slip(editor.texts[path]))
            # Most edits wait for their diagnostics; the rest make bursts.
            if self.random.random() < 0.7:
                editor.await_checked(path)

    def open_another(self) -> None:
        path = self.random.choice(self.paths)
        if path not in self.editor.texts:
            if len(self.editor.texts) == MOST_OPEN_FILES:
                self.editor.close_file(next(iter(self.editor.texts)))
            if not (self.editor.root / path).exists():
                self.editor.write({path: self.released[path]})
            self.editor.open(path, (self.editor.root / path).read_text(encoding="utf-8"))

    def slip(self, text: str) -> tuple[int, int, str]:
        """Return an edit: a changed signature, a renamed attribute, or a stray key."""
        pattern, new = self.random.choice(
            [
                (r"def \w+\(()", f"added_{self.random.randrange(10**9)}, "),
                (r"self\.(\w+) =", f"renamed_{self.random.randrange(10**9)}"),
                (r"\w\b(.?)", self.random.choice(SLIPS)),
            ]
        )
        found = re.compile(pattern).search(text, self.random.randint(0, len(text)))
        return (*found.span(1), new) if found else (len(text), len(text), "\n")

    def variant(self, path: str) -> str | None:
        text, roll = self.released[path], self.random.random()
        if roll < 0.5:
            start, end, new = self.slip(text)
            return text[:start] + new + text[end:]
        return None if roll < 0.55 else f"# {roll}\n{text}"

    def switch_branch(self) -> None:
        paths = self.random.sample(self.paths, min(BRANCH_FILES, len(self.paths)))
        self.editor.write({path: self.variant(path) for path in paths})


def settle(editor: Editor) -> tuple[Counter[Finding], Counter[Finding]]:
    """Save everything, and return what the server shows and what a fresh run finds."""
    for path in editor.texts:
        editor.save(path)
    fresh = Counter(check("plausi", editor.root))
    editor.await_idle()
    # The server may only be resting between two walks of the disk.
    for _ in range(30):
        if editor.findings() == fresh:
            break
        time.sleep(1)
        editor.await_idle()
    return editor.findings(), fresh


def endure(editor: Editor, steps: int, seed: int) -> list[str]:
    """Print the figures, and return what went wrong."""
    day, started = Day(editor, seed), time.monotonic()
    heaps, problems = [], []
    for sample in range(SAMPLES):
        if sample == SAMPLES // 2:
            day.switch_branch()
        for _ in range(steps // SAMPLES):
            day.step()
        # Only a server that has caught up with every file holds a comparable amount.
        if sample in (SAMPLES // 5, SAMPLES - 1):
            shown, fresh = settle(editor)
            problems += [f"stale: {each}" for each in shown - fresh]
            problems += [f"missing: {each}" for each in fresh - shown]
        heaps.append(editor.live_bytes())
        print(f"{sample + 1}/{SAMPLES}: {megabytes(heaps[-1])} MB live", file=sys.stderr)
    early, last = heaps[SAMPLES // 5], heaps[-1]
    if megabytes(last) > ALLOWED_GROWTH * megabytes(early):
        problems.append(f"the live heap grew from {megabytes(early)} to {megabytes(last)} MB")
        problems += [f"  +{size >> 10} KB {name}" for name, size in (last - early).most_common(10)]
    figures = {
        "steps": steps, "seconds": round(time.monotonic() - started),
        "live_mb": [megabytes(heap) for heap in heaps], "peak_mb": round(editor.peak_megabytes()),
        "findings_compared": sum(fresh.values()),
    }  # fmt: skip
    print(json.dumps(figures))
    editor.request("shutdown", {}, time.monotonic() + PATIENCE_SECONDS)
    editor.send(method="exit")
    if editor.process.wait(timeout=30) != 0:
        problems.append(f"the server exited with {editor.process.returncode}")
    return problems + editor.complaints


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--project", default=PROJECT, help="name==version, on PyPI")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(shutil.copytree(workspace(options.project), Path(scratch, "project")))
        editor = Editor(root.resolve())
        try:
            editor.initialize()
            problems = endure(editor, options.steps, options.seed)
        except NoAnswerError as silence:
            problems = [str(silence), *editor.complaints]
        finally:
            editor.process.kill()
    if problems:
        sys.exit("\n".join(problems[:20]) + ("\n..." if len(problems) > 20 else ""))


if __name__ == "__main__":
    main()
