"""Lay out typeshed's standard-library stubs as resources for the jar.

Usage: bundle_typeshed.py RESOURCE_FOLDER

The stubs come from the pinned typeshed_client wheel, which pip downloads once into the
user's cache. Beside them go two indexes that spare plausi from searching its own jar.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

RELEASE = "2.15.0"
SHA256 = "04982c298c9e133977f0a9ec3e66d4ec424a09ec7d4fad63f814eb69dfbbc7fc"
WHEEL = f"typeshed_client-{RELEASE}-py3-none-any.whl"
STUBS = "typeshed_client/typeshed/"
# A function, a class, or a variable; a parameter on a line of its own ends in a comma.
DEFINITION = re.compile(
    rb"^ *(?:(?:async def|def|class) (\w+)|(\w+)(?::| =).*(?<!,)$)", re.MULTILINE
)
NOTICE = f"""\
The stubs in stdlib/ are part of typeshed (https://github.com/python/typeshed), whose
contributors license them under the Apache License 2.0
(https://www.apache.org/licenses/LICENSE-2.0), with parts under the MIT licence.
They are taken, unchanged, from the typeshed_client {RELEASE} wheel; LICENSE is that wheel's.
"""


def is_pinned(wheel: Path) -> bool:
    """Tell whether the file exists and is the very wheel that was pinned."""
    return wheel.is_file() and hashlib.sha256(wheel.read_bytes()).hexdigest() == SHA256


def fetch_wheel() -> Path:
    """Return the wheel, downloading it unless the cache has it."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "plausi" / "build"
    wheel = cache / WHEEL
    if is_pinned(wheel):
        return wheel
    cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache) as download:
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps"]
        options = ["--only-binary=:all:", "--python-version=3.13", "--dest", download]
        if subprocess.run([*pip, *options, f"typeshed_client=={RELEASE}"], check=False).returncode:
            sys.exit(f"pip could not download {WHEEL}; to build offline, put it in {cache}")
        if not is_pinned(Path(download, WHEEL)):
            sys.exit(f"the downloaded {WHEEL} does not have the pinned SHA-256")
        Path(download, WHEEL).replace(wheel)
    return wheel


def bundle(wheel: Path, target: Path) -> None:
    """Write the stubs, their licence and the indexes; FILES comes last, to mark success."""
    shutil.rmtree(target, ignore_errors=True)
    identifiers: set[bytes] = set()
    definers: dict[bytes, list[bytes]] = {}
    with zipfile.ZipFile(wheel) as archive:
        names = sorted(
            name[len(STUBS) :]
            for name in archive.namelist()
            if name.startswith(STUBS) and not name.endswith("/")
        )
        for name in names:
            content = archive.read(STUBS + name)
            file = target / "stdlib" / name
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
            identifiers.update(re.findall(rb"[A-Za-z_]\w*", content))
            module = name.removesuffix(".pyi").removesuffix("/__init__").replace("/", ".")
            for defined in {b"".join(groups) for groups in DEFINITION.findall(content)}:
                definers.setdefault(defined, []).append(module.encode())
        licence = archive.read(f"typeshed_client-{RELEASE}.dist-info/licenses/LICENSE")
    (target / "LICENSE").write_bytes(licence)
    (target / "NOTICE").write_bytes(NOTICE.encode())
    (target / "IDENTIFIERS").write_bytes(b"\n".join(sorted(identifiers)))
    lines = [b" ".join([name, *modules]) for name, modules in sorted(definers.items())]
    (target / "DEFINITIONS").write_bytes(b"\n".join([b"", *lines, b""]))
    (target / "FILES").write_bytes("\n".join([RELEASE, *names]).encode())


def main() -> None:
    """Bundle the stubs, unless this script has already done so."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    target = Path(sys.argv[1], "plausi", "typeshed")
    index = target / "FILES"
    if not index.is_file() or index.stat().st_mtime < Path(__file__).stat().st_mtime:
        bundle(fetch_wheel(), target)


if __name__ == "__main__":
    main()
