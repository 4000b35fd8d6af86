"""Runs the VS Code client's own checks, as a step of `mvn verify`."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

CLIENT = Path(__file__).resolve().parents[1] / "vscode-client"


def main() -> None:
    """Lint, type-check and test. Work on the Java needs no Node, so only CI insists on it."""
    npm = shutil.which("npm")
    if npm is None:
        print("The VS Code client was NOT checked: npm is not on PATH.", file=sys.stderr)
        sys.exit(1 if os.environ.get("CI") else 0)
    for arguments in (["ci", "--ignore-scripts", "--no-audit", "--no-fund"], ["run", "verify"]):
        status = subprocess.run([npm, *arguments], cwd=CLIENT, check=False).returncode
        if status:
            sys.exit(status)


if __name__ == "__main__":
    main()
