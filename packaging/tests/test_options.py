"""The JVM's options, as a JVM reads them."""

import os
import re

import pytest
from conftest import run

from plausi import jvm


@pytest.mark.parametrize(("cores", "has_one_compiler"), [(1, True), (2, True), (16, False)])
def test_a_check_has_one_compiler_only_on_few_cores(
    cores, has_one_compiler, java_home, monkeypatch
):
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    probe = [f"-XX:ActiveProcessorCount={cores}", "-XX:+PrintFlagsFinal", "-version"]
    flags = run(java_home / "bin/java", *jvm.options("batch"), *probe).stderr
    compilers = int(re.search(r"\bCICompilerCount\s+= (\d+)", flags)[1])
    assert (compilers == 1) == has_one_compiler
