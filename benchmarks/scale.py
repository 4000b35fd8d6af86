"""Show how time, memory and edit latency grow from a usual size to ten times that.

`growth` is the larger size's figure over the usual one's: at most 10 is linear, and 1 is flat.
For `check`, the cost of checking a two-line file is taken off both first, or start-up would hide
the growth. Where the usual size then costs too little to measure, 0.05 s or 10 MB stands in.
"""

from __future__ import annotations

import argparse
import json
import shlex
import statistics
import tempfile
import time
from pathlib import Path

from checkers import command
from lsp_client import NoAnswerError, session
from shapes import SHAPES, Files
from stopwatch import PLANTED, check_command, cost_of

Figures = dict[str, float]
SMALLEST_MEASURABLE = {"check_s": 0.05, "check_mb": 10.0}


def time_check(root: Path, rounds: int, patience: int) -> Figures:
    check = check_command("plausi", ".")
    costs = [cost_of(check, root, PLANTED, patience) for _ in range(rounds)]
    return {"check_s": min(c.seconds for c in costs), "check_mb": min(c.megabytes for c in costs)}


def time_server(root: Path, edits: int, patience: int) -> Figures:
    """Time edits of the planted name, once the project is indexed."""
    with session(shlex.join([*command("plausi"), "server"]), root, patience=patience) as client:
        client.open("main.py", (root / "main.py").read_text("utf-8"))
        client.await_mention("main.py", PLANTED)
        client.await_idle()
        times, old = [], PLANTED
        for i in range(1, edits + 1):
            time.sleep(0.1)
            new = f"planted_{i}_"
            started = client.replace("main.py", (old, new))
            client.await_mention("main.py", new)
            times.append(1000 * (time.perf_counter() - started))
            old = new
        return {"edit_p50_ms": statistics.median(times), "server_mb": client.peak_megabytes()}


def measure(files: Files, options: argparse.Namespace) -> Figures:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch, "project").resolve()
        for path, source in {**files, "pyproject.toml": ""}.items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            (root / path).write_text(source, "utf-8")
        figures = time_check(root, options.rounds, options.patience)
        return figures | time_server(root, options.edits, options.patience)


def growth(idle: Figures, usual: Figures, large: Figures) -> Figures:
    ratios = {name: large[name] / usual[name] for name in usual}
    for name, floor in SMALLEST_MEASURABLE.items():
        ratios[name] = max(large[name] - idle[name], floor) / max(usual[name] - idle[name], floor)
    return ratios


def show(shape: str, size: str, figures: Figures) -> None:
    rounded = {name: round(value, 2) for name, value in figures.items()}
    print(json.dumps({"shape": shape, "size": size, **rounded}), flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--times", type=float, default=1, help="multiplies both sizes")
    parser.add_argument("--rounds", type=int, default=3, help="runs of check; the best counts")
    parser.add_argument("--edits", type=int, default=20)
    parser.add_argument("--patience", type=int, default=300, help="seconds to wait for a result")
    options = parser.parse_args()
    idle = measure({"main.py": f"def main():\n    return {PLANTED}\n"}, options)
    show("start-up", "2 lines", idle)
    failures = 0
    for name in options.shapes:
        shape = SHAPES[name]
        usual_size = max(2, round(shape.usual_size * options.times))
        rows = []
        for size in (usual_size, 10 * usual_size):
            label = f"{size} {shape.unit}"
            try:
                rows.append(measure(shape.generate(size), options))
            except (TimeoutError, NoAnswerError) as problem:
                print(
                    json.dumps({"shape": name, "size": label, "failed": str(problem)}), flush=True
                )
                failures += 1
                break
            show(name, label, rows[-1])
        else:
            show(name, "growth", growth(idle, *rows))
    return int(failures > 0)


if __name__ == "__main__":
    raise SystemExit(main())
