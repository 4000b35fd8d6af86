"""Puts the jar into the wheel."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

sys.path.insert(0, str(Path(__file__).parent))
import build_jar


class JarHook(BuildHookInterface):  # type: ignore[type-arg]  # its parameters vary by release
    """Builds the jar before hatchling gathers the wheel's files."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Add the jar, or stop with the reason why it cannot be built."""
        if version == "editable":
            sys.exit("plausi has no editable install: run ./plausi, which rebuilds by itself")
        try:
            with build_jar.lock():
                build_data["force_include"][str(build_jar.up_to_date_jar())] = "plausi/plausi.jar"
        except build_jar.BuildError as problem:
            sys.exit(f"plausi: {problem}\nA wheel that is already built needs neither.")
