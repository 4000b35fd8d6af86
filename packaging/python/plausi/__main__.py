"""The `plausi` command of the wheel."""

from __future__ import annotations

import os
import sys

from plausi import class_archive, jvm

JAR = os.path.join(os.path.dirname(os.path.abspath(__file__)), "plausi.jar")


def leave_hook_environment() -> None:
    """Forget the environment that pre-commit or prek made: it lacks the project's packages."""
    own = os.environ.get("VIRTUAL_ENV", "")
    name = os.path.basename(own)
    # prek adds twenty random letters and digits.
    by_prek = name.startswith("python-") and name[7:].isalnum() and len(name[7:]) == 20
    is_hooks = os.environ.get("PRE_COMMIT") and (name.startswith("py_env") or by_prek)
    if is_hooks and os.path.realpath(own) == os.path.realpath(sys.prefix):
        del os.environ["VIRTUAL_ENV"]
        folders = os.environ.get("PATH", "").split(os.pathsep)
        os.environ["PATH"] = os.pathsep.join(f for f in folders if os.path.dirname(f) != own)


def main() -> None:
    """Become the JVM."""
    arguments = sys.argv[1:]
    java = jvm.find_java(jvm.packaged_java())
    mode = jvm.mode_of(arguments)
    archive = class_archive.path_for(os.path.join(jvm.cache_folder(), "classes"), java, JAR, mode)
    usable = class_archive.is_usable(archive)
    if not usable:
        class_archive.make_in_background(archive, java, JAR, mode)
    leave_hook_environment()
    jvm.run(java, jvm.options(mode, archive if usable else None), JAR, arguments)


if __name__ == "__main__":
    main()
