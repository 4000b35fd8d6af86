"""The parts of the wheel's launcher that need no Java."""

import os
import sys

import pytest

from plausi import class_archive, windows
from plausi.__main__ import leave_hook_environment


@pytest.fixture
def archive(tmp_path):
    file = tmp_path / "batch.jsa"
    file.write_bytes(b"classes" * 100)
    os.utime(file, (1, 1))
    class_archive.seal(str(file), class_archive.checksum_of(str(file)), str(file))
    return file


def test_an_archive_survives_a_new_date(archive):
    assert class_archive.is_usable(str(archive))
    archive.touch()
    assert class_archive.is_usable(str(archive))


@pytest.mark.parametrize("content", [b"classes", bytes(700)])
def test_a_damaged_archive_is_dropped_and_may_be_made_again(archive, content):
    assert class_archive.claim(str(archive))
    archive.write_bytes(content)
    assert not class_archive.is_usable(str(archive))
    assert not archive.exists()
    assert class_archive.claim(str(archive))


@pytest.mark.parametrize(
    ("name", "is_kept"),
    [("py_env-python3", False), ("python-tZSlQHPm8t4wyWWo6XdS", False), ("python-3.12", True)],
)
def test_only_a_hooks_own_environment_is_left(name, is_kept, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "prefix", str(tmp_path / name))
    monkeypatch.setenv("VIRTUAL_ENV", sys.prefix)
    monkeypatch.setenv("PRE_COMMIT", "1")
    monkeypatch.setenv("PATH", os.path.join(sys.prefix, "bin"))
    leave_hook_environment()
    assert ("VIRTUAL_ENV" in os.environ) == is_kept


def test_wildcards_are_expanded_in_paths_and_not_in_patterns(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.py", "[b].py"):
        (tmp_path / name).touch()
    patterns = ["--exclude", "*.py", "--exclude=*.py", "--ignore", "*", "none*"]
    assert windows.expanded([*patterns, "?.py", "[b]*"]) == [*patterns, "a.py", "[b].py"]
