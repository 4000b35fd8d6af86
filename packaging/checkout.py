"""The slow path of a checkout's launchers: brings the jar and its class archive up to date.

Usage: checkout.py prepare MODE    leave in target/launcher what `./plausi` needs to start Java
       checkout.py run ARGUMENTS   prepare, then run plausi
"""

from __future__ import annotations

import os
import sys
import time
from pathlib import Path

import build_jar

sys.path.insert(0, str(Path(__file__).resolve().with_name("python")))
from plausi import class_archive, jvm, training


def prepare(java: str, mode: str) -> list[str]:
    """Build what is out of date and return the JVM's options. The caller holds the lock."""
    jar = str(build_jar.up_to_date_jar())
    archive = class_archive.path_for(str(build_jar.STATE / "classes"), java, jar, mode)
    if not class_archive.is_usable(archive) and class_archive.claim(archive):
        training.make(Path(archive), java, jar, mode)
    return jvm.options(mode, archive if class_archive.is_usable(archive) else None)


def record(java: str, mode: str, options: list[str], started: float) -> None:
    """Write the options as a Java argument file, dated to when the sources were read."""
    targets = {"java": java, "root": str(build_jar.ROOT)}
    for name, target in targets.items():
        link = build_jar.STATE / "link.partial"
        link.unlink(missing_ok=True)
        link.symlink_to(os.path.realpath(target))
        link.replace(build_jar.STATE / f"{mode}.{name}")
    quoted = ['"' + option.replace("\\", "\\\\").replace('"', '\\"') + '"' for option in options]
    partial = build_jar.STATE / "options.partial"
    partial.write_bytes(os.fsencode("\n".join(quoted)))
    os.utime(partial, (started, started))
    partial.replace(build_jar.STATE / f"{mode}.options")


def main(action: str, *arguments: str) -> None:
    """Prepare, and perhaps run."""
    java = jvm.find_java(packaged=None)
    mode = jvm.mode_of(list(arguments))
    try:
        with build_jar.lock():
            # File times lag the clock a little, and an edit during the build must count as newer.
            started = time.time() - 0.05
            options = prepare(java, mode)
            if action == "prepare":
                if not jvm.has_archive(options):
                    jvm.try_start([java, *options, *jvm.users_options()], str(build_jar.JAR))
                record(java, mode, options, started)
    except (build_jar.BuildError, OSError) as problem:
        jvm.fail(str(problem))
    if action == "run":
        jvm.run(java, options, str(build_jar.JAR), list(arguments))


if __name__ == "__main__":
    main(*sys.argv[1:])
