"""The `plausi` command of the wheel."""

from __future__ import annotations

import os
import sys

from plausi import class_archive, jvm

JAR = os.path.join(os.path.dirname(os.path.abspath(__file__)), "plausi.jar")


def leave_hook_environment() -> None:
    """Forget the environment that pre-commit made for plausi: it lacks the project's packages."""
    own = os.environ.get("VIRTUAL_ENV", "")
    made_by_pre_commit = os.environ.get("PRE_COMMIT") and os.path.basename(own).startswith("py_env")
    if made_by_pre_commit and os.path.realpath(own) == os.path.realpath(sys.prefix):
        del os.environ["VIRTUAL_ENV"]
        folders = os.environ.get("PATH", "").split(os.pathsep)
        os.environ["PATH"] = os.pathsep.join(f for f in folders if os.path.dirname(f) != own)


def main() -> None:
    """Become the JVM."""
    arguments = sys.argv[1:]
    java = jvm.find_java(jvm.packaged_java())
    mode = jvm.mode_of(arguments)
    archive = class_archive.path_for(os.path.join(jvm.cache_folder(), "classes"), java, JAR, mode)
    if not os.path.exists(archive):
        class_archive.make_in_background(archive, java, JAR, mode)
    leave_hook_environment()
    jvm.run(java, jvm.options(mode, archive), JAR, arguments)


if __name__ == "__main__":
    main()
