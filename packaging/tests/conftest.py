"""Fixtures that install and start plausi as its users do."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from plausi import sample_editor

ROOT = Path(__file__).resolve().parents[2]

# One finding needs the parser, and the other needs inference and the bundled stubs.
SOURCES = {"größe.py": "import os\nos.mkdir()\n", "broken.py": "def f(:\n    pass\n"}
FINDINGS = [("broken.py", 1, "syntax"), ("größe.py", 2, "call-arg")]


def run(*command, status=0, **options):
    done = subprocess.run(
        command, capture_output=True, encoding="utf-8", timeout=900, check=False, **options
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


def commit_all(folder):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", "--all", cwd=folder)
    run("git", *identity, "commit", "--quiet", "--no-gpg-sign", "--message=Test", cwd=folder)


def findings_in(output):
    return [(f["path"], f["line"], f["code"]) for f in json.loads(output)]


def assert_checks(command, project, variables):
    done = run(*command, "check", "--output-format", "json", cwd=project, env=variables, status=1)
    assert findings_in(done.stdout) == FINDINGS
    return done


def assert_serves(command, project, variables):
    alone = ["/usr/bin/env", "-i", *(f"{name}={value}" for name, value in variables.items())]
    diagnostics = sample_editor.edit_in_server([*alone, *command, "server"], project / "größe.py")
    assert [(d["code"], d["range"]["start"]["line"]) for d in diagnostics] == [("call-arg", 1)]


@pytest.fixture(scope="session")
def checkout(tmp_path_factory):
    """A repository of the working tree's files, with nothing built, in a path with a space."""
    copy = tmp_path_factory.mktemp("a checkout")
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.stdout.split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    commit_all(copy)
    return copy


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "project"
    folder.mkdir()
    for name, text in SOURCES.items():
        (folder / name).write_text(text, "utf-8")
    return folder


@pytest.fixture(scope="session")
def java_home():
    return Path(os.environ.get("JAVA_HOME") or Path(shutil.which("javac")).resolve().parents[1])


@pytest.fixture(scope="session")
def path_without_java(tmp_path_factory):
    """A folder of every program on PATH but the JDK's, with this Python as python3."""
    folder = tmp_path_factory.mktemp("bin")
    (folder / "python3").symlink_to(Path(sys.executable).resolve())
    for source in map(Path, os.get_exec_path()):
        for program in source.glob("*"):
            link = folder / program.name
            if not program.name.startswith("java") and not link.is_symlink():
                link.symlink_to(program)
    return folder


@pytest.fixture
def variables(tmp_path):
    """The variables of a user with an empty cache, in the C locale."""
    dropped = ("PLAUSI_", "LC_", "LANG", "VIRTUAL_ENV", "CONDA_PREFIX", "PYTHONPATH")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(dropped)}
    return {**kept, "LC_ALL": "C", "PLAUSI_CACHE_DIR": str(tmp_path / "cache")}


@pytest.fixture
def without_java(variables, path_without_java):
    kept = {name: value for name, value in variables.items() if name != "JAVA_HOME"}
    return {**kept, "PATH": str(path_without_java)}
