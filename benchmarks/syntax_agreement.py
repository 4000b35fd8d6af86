"""Compare plausi's `syntax` rule with compile(), on the running Python's own library.

Two sets of files are judged: the library as it is, and copies that each lack one token.
Exits with 1 unless the first set agrees fully and the second on at least 99%.
"""

from __future__ import annotations

import argparse
import io
import json
import random
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import tokenize
import warnings
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

LAYOUT_TOKENS = {tokenize.COMMENT, tokenize.NL, tokenize.DEDENT, tokenize.ENDMARKER}
REQUIRED_AGREEMENT = 0.99
NEARBY_LINES = 1


@dataclass(frozen=True)
class Sample:
    """One file's bytes, where they came from, and whether Python compiles them."""

    label: str
    source: bytes
    valid: bool
    changed_line: int = 0


def compiles(source: bytes) -> bool:
    """Compile without running."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            compile(source, "sample", "exec", dont_inherit=True)
        except (SyntaxError, ValueError):
            return False
    return True


def read_library() -> list[Sample]:
    """Every .py file of the standard library, tests included."""
    root = Path(sysconfig.get_path("stdlib"))
    samples = []
    for path in sorted(root.rglob("*.py")):
        if "site-packages" not in path.parts:
            source = path.read_bytes()
            samples.append(Sample(str(path.relative_to(root)), source, compiles(source)))
    return samples


def delete_token(sample: Sample, chance: random.Random) -> Sample | None:
    """A copy of a UTF-8 file without one of its tokens."""
    try:
        lines = io.StringIO(sample.source.decode("utf-8")).readlines()
        tokens = list(tokenize.generate_tokens(io.StringIO("".join(lines)).readline))
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        return None
    tokens = [token for token in tokens if token.string and token.type not in LAYOUT_TOKENS]
    if not tokens:
        return None
    token = chance.choice(tokens)
    (first, start), (last, end) = token.start, token.end
    lines[first - 1 : last] = [lines[first - 1][:start] + lines[last - 1][end:]]
    source = "".join(lines).encode("utf-8")
    label = f"{sample.label}:{first} without {token.string[:20]!r}"
    return Sample(label, source, compiles(source), first)


def mutate(library: list[Sample], broken: int, seed: int) -> list[Sample]:
    """Delete tokens until enough files are broken; those that stay valid are kept too."""
    chance = random.Random(seed)
    valid = [sample for sample in library if sample.valid]
    mutants = []
    while broken > 0:
        mutant = delete_token(chance.choice(valid), chance)
        if mutant is not None:
            mutants.append(mutant)
            broken -= not mutant.valid
    return mutants


def check(plausi: list[str], samples: list[Sample]) -> list[list[tuple[int, str]]]:
    """The line and message of each of plausi's findings, for each sample."""
    version = f"{sys.version_info.major}.{sys.version_info.minor}"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "plausi.toml").write_text(f'python-version = "{version}"\n', encoding="utf-8")
        for number, sample in enumerate(samples):
            Path(folder, f"sample_{number}.py").write_bytes(sample.source)
        command = [*plausi, "check", "--select", "syntax", "--output-format", "json"]
        run = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, check=False)
    if run.returncode not in (0, 1):
        sys.exit(f"{shlex.join(command)} exited with {run.returncode}")
    found = defaultdict(list)
    for finding in json.loads(run.stdout):
        found[finding["path"]].append((finding["line"], finding["message"]))
    return [found[f"sample_{number}.py"] for number in range(len(samples))]


def share(title: str, outcomes: list[bool]) -> float:
    """Print and return the share of outcomes that are true."""
    ratio = sum(outcomes) / len(outcomes) if outcomes else 1.0
    print(f"{title}: {sum(outcomes)} of {len(outcomes)} ({ratio:.1%})")
    return ratio


def judge(plausi: list[str], title: str, samples: list[Sample], *, verbose: bool) -> float:
    """Print how plausi did on the samples, and return the worse of its two rates of agreement."""
    results = list(zip(samples, check(plausi, samples)))
    print(title)
    for sample, findings in results:
        if sample.valid == bool(findings) or (verbose and len(findings) > 1):
            verdict = "compiles" if sample.valid else "is refused"
            print(f"  {sample.label} {verdict}; plausi says {findings[:3]}")
    accepted = share("  valid, no finding", [not found for each, found in results if each.valid])
    broken = [(each, found) for each, found in results if not each.valid]
    refused = share("  invalid, a finding", [bool(found) for _, found in broken])
    share("  invalid, exactly one finding", [len(found) == 1 for _, found in broken])
    distances = [abs(found[0][0] - each.changed_line) for each, found in broken if found]
    if any(each.changed_line for each in samples):
        share("  first finding within a line of the cause", [d <= NEARBY_LINES for d in distances])
    return min(accepted, refused)


def main() -> int:
    """Run both comparisons."""
    launcher = Path(__file__).resolve().parent.parent / "plausi"
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plausi", default=shlex.quote(str(launcher)), help="the command to run")
    parser.add_argument("--broken", type=int, default=1000, help="how many files to break")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="list files with several findings")
    options = parser.parse_args()
    plausi = shlex.split(options.plausi)
    library = read_library()
    title = f"The library of Python {sys.version.split()[0]}"
    intact = judge(plausi, title, library, verbose=options.verbose)
    mutants = mutate(library, options.broken, options.seed)
    damaged = judge(plausi, "With one token deleted", mutants, verbose=options.verbose)
    return 0 if intact == 1 and damaged >= REQUIRED_AGREEMENT else 1


if __name__ == "__main__":
    sys.exit(main())
