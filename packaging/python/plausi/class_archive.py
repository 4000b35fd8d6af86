"""Names the class-data sharing archives that halve the JVM's start-up time.

An archive suits one runtime, one jar and one set of options. Without one, plausi is only slower.
"""

from __future__ import annotations

import os
import sys
import time
import zlib

from plausi import jvm

RETRY_SECONDS = 24 * 3600


def path_for(folder: str, java: str, jar: str, mode: str) -> str:
    """Return a path whose name starts with whose archive it is, and ends with its inputs."""
    files = [os.path.realpath(java), jar]
    try:
        stamps = [(status.st_size, status.st_mtime_ns) for status in map(os.stat, files)]
    except OSError as problem:
        jvm.fail(f"{problem.filename} cannot be read; install plausi again")
    owner = zlib.crc32(ascii(files).encode())
    inputs = zlib.crc32(ascii([stamps, jvm.options(mode)]).encode())
    return os.path.join(folder, f"{mode}-{owner:08x}-{inputs:08x}.jsa")


def seal(archive: str, checksum: int, content: str) -> None:
    """Record the checksum and stamp of the file that is, or is about to become, the archive."""
    draft = f"{archive}.{os.getpid()}"
    with open(draft, "w", encoding="ascii") as file:
        file.write(f"{checksum} {stamp_of(content)}")
    os.replace(draft, archive + ".seal")


def stamp_of(archive: str) -> str:
    """Return text that changes when the file does."""
    status = os.stat(archive)
    return f"{status.st_size}-{status.st_mtime_ns}"


def checksum_of(archive: str) -> int:
    """Read the whole file."""
    with open(archive, "rb") as file:
        return zlib.crc32(file.read())


def is_usable(archive: str) -> bool:
    """Tell whether the archive is as it was made. A JVM crashes on a damaged one, so that goes."""
    if not os.path.exists(archive):
        return False
    try:
        with open(archive + ".seal", encoding="ascii") as file:
            checksum, stamp = file.read().split()
        if stamp == stamp_of(archive):
            return True
        # Restoring a cache changes its dates and nothing else.
        if int(checksum) == checksum_of(archive):
            seal(archive, int(checksum), archive)
            return True
    except (OSError, ValueError):
        pass
    try:
        # Windows does not delete a read-only file.
        os.chmod(archive, 0o644)
        os.remove(archive)
        os.remove(archive + ".started")
    except OSError:
        pass
    return False


def claim(archive: str) -> bool:
    """Tell whether to make this archive now: not twice at once, nor on every run if that fails."""
    marker = archive + ".started"
    try:
        os.makedirs(os.path.dirname(archive), exist_ok=True)
        if os.path.exists(marker) and time.time() - os.stat(marker).st_mtime > RETRY_SECONDS:
            os.remove(marker)
        os.close(os.open(marker, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o644))
    except OSError:
        return False
    return True


def make_in_background(archive: str, java: str, jar: str, mode: str) -> None:
    """Start a process that makes the archive for later runs, so that this run need not wait."""
    if not claim(archive):
        return
    import contextlib
    import subprocess

    with contextlib.suppress(OSError):
        subprocess.Popen(
            [sys.executable, "-m", "plausi.training", archive, java, jar, mode],
            # `-m` searches the working directory first, which must not be the checked project.
            cwd=os.path.dirname(os.path.dirname(os.path.abspath(__file__))),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
