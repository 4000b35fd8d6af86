"""Replay a repository's commits through `plausi check --since`, and list those that it blames.

Each commit on the first-parent line that touches Python is compared with its parent, in a
temporary clone. Most such commits are sound, so what is listed needs reading.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from checkers import command


def git(folder: Path, *arguments: str) -> str:
    done = subprocess.run(["git", *arguments], cwd=folder, check=True, stdout=subprocess.PIPE)
    return done.stdout.decode()


def blamed(clone: Path, commit: str) -> list[str]:
    """The findings that a commit has and its first parent has not."""
    git(clone, "checkout", "--quiet", "--force", "--detach", commit)
    check = [*command("plausi"), "check", "--since", "HEAD^", "--output-format", "json"]
    done = subprocess.run(check, cwd=clone, check=False, capture_output=True, text=True)
    if done.returncode not in (0, 1) or not done.stdout:
        sys.exit(f"plausi failed on {commit}:\n{done.stderr}")
    return [
        f"{each['path']}:{each['line']}: {each['message']} [{each['code']}]"
        for each in json.loads(done.stdout)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("repository", type=Path, help="a local clone, which is left as it is")
    parser.add_argument("--last", default="HEAD", help="the newest commit to replay")
    parser.add_argument("--commits", type=int, default=200, help="how many to replay")
    parser.add_argument("--seconds", type=float, default=float("inf"), help="when to stop early")
    options = parser.parse_args()
    last = git(options.repository, "rev-parse", "--verify", options.last).strip()
    deadline = time.monotonic() + options.seconds
    replayed = accused = 0
    with tempfile.TemporaryDirectory() as scratch:
        source = str(options.repository.resolve())
        git(Path(scratch), "clone", "--quiet", "--shared", "--no-checkout", source, "clone")
        clone = Path(scratch, "clone")
        wanted = ["--first-parent", "--min-parents=1", f"--max-count={options.commits}"]
        for line in git(clone, "log", *wanted, "--format=%h %s", last, "--", "*.py").splitlines():
            if time.monotonic() > deadline:
                break
            findings = blamed(clone, line.split()[0])
            replayed += 1
            if findings:
                accused += 1
                print(line, *findings, sep="\n    ", flush=True)
    print(f"{accused} of {replayed} commits blamed, counting back from {last[:8]}")


if __name__ == "__main__":
    main()
