"""The ./plausi launcher, and the plain jar that it builds."""

import contextlib
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import FINDINGS, assert_checks, assert_serves, findings_in, run

from plausi import sample_editor

MAIN = "server/src/main/java/plausi/cli/Main.java"


@pytest.fixture
def launcher(checkout, variables):
    run(checkout / "plausi", "--version", env=variables)
    return checkout / "plausi"


@pytest.fixture
def failing_maven(tmp_path, variables):
    (tmp_path / "mvn").write_text("#!/bin/sh\necho Maven was run\nexit 1\n")
    (tmp_path / "mvn").chmod(0o755)
    return {**variables, "PATH": f"{tmp_path}{os.pathsep}{variables['PATH']}"}


@contextlib.contextmanager
def restored(file):
    content = file.read_bytes()
    try:
        yield file
    finally:
        file.write_bytes(content)


def test_two_first_runs_at_once_build_once(checkout, project, variables):
    shutil.rmtree(checkout / "target", ignore_errors=True)
    with ThreadPoolExecutor() as pool:
        runs = list(
            pool.map(lambda _: assert_checks([checkout / "plausi"], project, variables), "ab")
        )
    assert sorted("building" in done.stderr for done in runs) == [False, True]


def test_runs_through_a_relative_link(launcher, project, variables):
    link = project.parent / "link"
    link.symlink_to(os.path.relpath(launcher, link.parent))
    assert_checks(["../link"], project, variables)


def test_starts_from_its_class_archive(launcher, variables):
    # With -Xshare:on, an archive that does not fit is fatal.
    strict = {**variables, "PLAUSI_JAVA_OPTIONS": "-Xshare:on -Xlog:cds:stderr"}
    assert "target/launcher/classes/batch-" in run(launcher, "--version", env=strict).stderr


def test_serves(launcher, project, variables):
    assert_serves([str(launcher)], project, variables)


def test_becomes_java(launcher, variables):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([launcher, "server"], env=variables, **pipes) as server:
        sample_editor.send(server.stdin, "initialize", {"capabilities": {}}, 1)
        sample_editor.receive(server.stdout, "id", 1)
        name = run("ps", "-o", "comm=", "-p", str(server.pid)).stdout.strip()
        assert Path(name).name == "java"


def test_a_new_date_alone_rebuilds_nothing(launcher, failing_maven):
    (launcher.parent / MAIN).touch()
    assert run(launcher, "--version", env=failing_maven).stderr == ""


@pytest.mark.parametrize("change", [lambda file: file.write_text("changed"), Path.unlink])
def test_a_change_rebuilds_and_a_failed_build_says_why(launcher, failing_maven, change):
    with restored(launcher.parent / MAIN) as source:
        change(source)
        done = run(launcher, "--version", env=failing_maven, status=2)
    assert done.stdout == ""
    assert "Maven was run" in done.stderr


def test_jvm_warnings_stay_off_standard_output(launcher, project, variables):
    noisy = "-XX:+PrintCommandLineFlags -XX:+UseLargePages -Xverify:none"
    assert_checks([launcher], project, {**variables, "PLAUSI_JAVA_OPTIONS": noisy})


def test_plain_jar(launcher, project, variables, java_home):
    command = [
        str(java_home / "bin/java"),
        "-jar",
        str(launcher.parent / "target/launcher/plausi.jar"),
    ]
    assert_checks(command, project, {**variables, "LC_ALL": "C.UTF-8"})


def test_the_windows_launchers_script(launcher, project, variables):
    assert_checks(
        ["python3", "-B", launcher.parent / "packaging/checkout.py", "run"], project, variables
    )


@pytest.fixture(params=["shell", "python"])
def either_launcher(request, launcher):
    script = ["python3", "-B", launcher.parent / "packaging/checkout.py", "run"]
    return [launcher] if request.param == "shell" else script


@pytest.mark.parametrize("variable", ["JAVA_TOOL_OPTIONS", "PLAUSI_JAVA_OPTIONS", "_JAVA_OPTIONS"])
def test_the_users_collector_replaces_ours(either_launcher, project, variables, variable):
    chosen = {**variables, variable: "-XX:+UseG1GC"}
    chosen["PLAUSI_JAVA_OPTIONS"] = chosen.get("PLAUSI_JAVA_OPTIONS", "") + " -Xlog:gc:stderr"
    assert "Using G1" in assert_checks(either_launcher, project, chosen).stderr


def test_a_java_that_cannot_start_exits_with_2(either_launcher, variables):
    wrong = {**variables, "JAVA_TOOL_OPTIONS": "-XX:+NoSuchOption"}
    done = run(*either_launcher, "--version", env=wrong, status=2)
    assert "could not start" in done.stderr
    assert "NoSuchOption" in done.stderr
    limited = ["sh", "-c", 'ulimit -v 400000; exec "$@"', "sh", *either_launcher]
    assert "could not start" in run(*limited, "--version", env=variables, status=2).stderr


def test_a_damaged_class_archive_is_made_again(launcher, project, variables):
    archive = next(launcher.parent.glob("target/launcher/classes/batch-*.jsa"))
    half = archive.stat().st_size // 2
    os.truncate(archive, half)
    assert_checks([launcher], project, variables)
    assert archive.stat().st_size > half


def test_windows_hands_over_its_arguments_unchanged(launcher, project, variables, java_home):
    """Plain Java stands in for java.exe, which is given no argument that it could change."""
    (project / "tests").mkdir()
    (project / "tests/wrong.py").write_text("break\n")
    jar = launcher.parent / "target/launcher/plausi.jar"
    start = f"{[str(java_home / 'bin/java'), '-jar', str(jar)]!r}"
    script = f"import sys; from plausi import windows; sys.exit(windows.run({start}, sys.argv[1:]))"
    path = {"PYTHONPATH": str(launcher.parent / "packaging/python"), "LC_ALL": "C.UTF-8"}
    check = ["python3", "-B", "-c", script, "check", "--output-format", "json"]
    for arguments in (["--exclude", "tests/*"], ["b*.py", "größe.py"]):
        done = run(*check, *arguments, cwd=project, env={**variables, **path}, status=1)
        assert findings_in(done.stdout) == FINDINGS
