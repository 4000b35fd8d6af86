"""Write down what Python's codecs do, as resources for the jar.

Usage: bundle_codecs.py RESOURCE_FOLDER

Java runtimes differ in the encodings that they have, and none has all of Python's.

NAMES has a line for each codec: its name, then its aliases. A codec's table is a series of
records: a 32-bit key, a 32-bit length, and that many bytes of UTF-8. A key is a byte sequence
with a 1 put before it. Its text holds what it and the keys that follow it decode to, with U+FFFF
between them. The key 0 starts the state that its text shifts to.
"""

from __future__ import annotations

import codecs
import encodings
import encodings.aliases
import pkgutil
import shutil
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

# Those that compute their characters, or that depend on the machine.
WITHOUT_TABLE = ("utf_", "gb18030", "idna", "punycode", "mbcs", "oem", "undefined", "aliases")
# ASCII, halves of JIS X 0201, JIS X 0208, 0212 and 0213, GB 2312 and KS X 1001.
DESIGNATIONS = ("(B", "(J", "(I", "$@", "$B", "$(D", "$(O", "$(Q", "$(P", "$A", "$(A", "$(C")
KOREAN = b"\x1b$)C"


def shifts_of(codec: str) -> list[bytes]:
    """Return the sequences that change a codec's state; the first leads to its initial one."""
    if codec == "hz":
        return [b"~}", b"~{"]
    if codec == "iso2022_kr":
        return [b"\x0f", b"\x0e", KOREAN]
    if codec.startswith("iso2022"):
        return [b"\x1b" + designation.encode() for designation in DESIGNATIONS]
    return [b""]


def characters(codec: str, state: bytes, start: bytes = b"") -> Iterator[tuple[bytes, str]]:
    """Yield each sequence of up to three bytes that is one character in a state."""
    for last in range(256):
        sequence = start + bytes([last])
        if state and sequence == b"\x1b":
            continue
        try:
            text = (state + sequence).decode(codec)
        except UnicodeDecodeError as problem:
            # Only these lead bytes of EUC-JP start sequences of three.
            room = not start or (sequence[0] == 0x8F and len(sequence) < 3 and "euc_j" in codec)
            if room and "incomplete" in problem.reason:
                yield from characters(codec, state, sequence)
        else:
            if text:
                yield sequence, text


def record(key: int, text: str) -> bytes:
    """Return one record of a table."""
    content = text.encode()
    return struct.pack(">II", key, len(content)) + content


def table(codec: str) -> bytes:
    """Return a codec's whole table."""
    records = []
    for shift in shifts_of(codec):
        state = {"iso2022_kr": KOREAN, "hz": b"~{" * (shift == b"~}")}.get(codec, b"") + shift
        runs: dict[int, list[str]] = {}
        first = following = 0
        for sequence, text in characters(codec, state):
            key = int.from_bytes(b"\x01" + sequence, "big")
            first = first if key == following else key
            runs.setdefault(first, []).append(text)
            following = key + 1
        if runs:
            records.append(record(0, shift.decode("ascii")))
            records += [record(key, "\uffff".join(texts)) for key, texts in runs.items()]
    return b"".join(records)


def text_codecs() -> Iterator[str]:
    """Yield the codecs that a table can describe."""
    for module in pkgutil.iter_modules(encodings.__path__):
        if module.name.startswith(WITHOUT_TABLE) or module.name.endswith("_escape"):
            continue
        try:
            codecs.lookup(module.name)
            b"a".decode(module.name, "ignore")
        except LookupError:
            continue
        yield module.name


def main() -> None:
    """Write the tables, unless this script has already done so. NAMES comes last."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    target = Path(sys.argv[1], "plausi", "codecs")
    index = target / "NAMES"
    if index.is_file() and index.stat().st_mtime >= Path(__file__).stat().st_mtime:
        return
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    lines = []
    for codec in text_codecs():
        (target / codec).write_bytes(table(codec))
        aliases = [alias for alias, name in encodings.aliases.aliases.items() if name == codec]
        lines.append(" ".join([codec, *sorted(aliases)]))
    index.write_bytes("\n".join(lines).encode())


if __name__ == "__main__":
    main()
