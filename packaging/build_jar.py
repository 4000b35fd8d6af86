"""Builds the jar with Maven, without tests or linters, for the launcher and for the wheel."""

from __future__ import annotations

import contextlib
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
STATE = ROOT / "target" / "launcher"
JAR = STATE / "plausi.jar"
MODULES = ("analyzer", "prelink", "server")


class BuildError(Exception):
    """Says why there is no jar."""


@contextlib.contextmanager
def lock() -> Iterator[None]:
    """Wait for any other build here. The system frees the lock of a process that dies."""
    STATE.mkdir(parents=True, exist_ok=True)
    with (STATE / "lock").open("a") as file:
        if sys.platform == "win32":
            import msvcrt

            while True:
                # Each attempt gives up after ten seconds.
                with contextlib.suppress(OSError):
                    msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
                    break
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX)
        yield


def fingerprint() -> str:
    """Hash everything that goes into the jar."""
    files = [ROOT / "pom.xml", *sorted(ROOT.glob("packaging/bundle_*.py"))]
    for module in MODULES:
        files += [ROOT / module / "pom.xml", *sorted((ROOT / module / "src" / "main").rglob("*"))]
    digest = hashlib.sha256()
    for file in filter(Path.is_file, files):
        digest.update(os.fsencode(file.relative_to(ROOT)) + b"\0" + file.read_bytes() + b"\0")
    return digest.hexdigest()


def up_to_date_jar() -> Path:
    """Return the jar, building it first if the sources changed. The caller holds the lock."""
    built_from = STATE / "sources.sha256"
    sources = fingerprint()
    if not (JAR.is_file() and built_from.is_file() and built_from.read_text("ascii") == sources):
        run_maven()
        # A rename leaves a server that is still running with the jar that it opened.
        (ROOT / "server" / "target" / "quick" / "plausi.jar").replace(JAR)
        built_from.write_text(sources, "ascii")
    return JAR


def run_maven() -> None:
    """Build from scratch, and show Maven's output only if it fails."""
    maven = shutil.which("mvn")
    if maven is None:
        raise BuildError("building from source needs Maven (`mvn` on PATH) and a JDK, 17 or newer")
    print("plausi: building with Maven...", file=sys.stderr, flush=True)
    for module in MODULES:
        # Maven would keep the copies of resources that have since been deleted.
        shutil.rmtree(ROOT / module / "target" / "quick", ignore_errors=True)
    short_run = "-XX:TieredStopAtLevel=1 " + os.environ.get("MAVEN_OPTS", "")
    done = subprocess.run(
        [maven, "--batch-mode", "--quiet", "-Dquick", f"-Dpython={sys.executable}", "package"],
        cwd=ROOT,
        env={**os.environ, "MAVEN_OPTS": short_run},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    if done.returncode:
        output = done.stdout.decode(errors="replace")
        raise BuildError(f"the build failed; it needs a JDK, 17 or newer. Maven said:\n{output}")
