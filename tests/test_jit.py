import copy
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import numba
import numpy as np
import pytest

from wflo_app import jit
from wflo_app.bundles import Bundle

MODULE = """
from wflo_app.jit import kernel

@kernel
def add(x):
    return x + {}
"""
PROGRAM = "from sample import add; print(add(1), sum(add.stats.cache_hits.values()))"


def test_kernels_compile_once_wherever_the_source_lies_and_again_when_it_changes(tmp_path):
    def run(folder, step):
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / "sample.py").write_text(MODULE.format(step))
        variables = os.environ | {"WFLO_CACHE": str(tmp_path / "cache")}
        command = [sys.executable, "-B", "-c", PROGRAM]
        return subprocess.check_output(command, cwd=tmp_path / folder, env=variables).split()

    assert run("one", 1) == [b"2", b"0"]
    assert run("other", 1) == [b"2", b"1"]
    assert run("one", 5) == [b"6", b"0"]
    for file in (tmp_path / "cache/kernels").iterdir():
        file.write_bytes(b"damaged")
    assert run("one", 5) == [b"6", b"0"]


def test_a_changed_constant_of_another_kernel_module_changes_the_key(tmp_path, monkeypatch):
    def key(package, reach):
        sources = {"wake": f"REACH = {reach}", "flow": "from wflo_app.a.kernels.wake import REACH"}
        (tmp_path / package).mkdir()
        for name, source in sources.items():
            (file := tmp_path / package / f"{name}.py").write_text(source)
            module = SimpleNamespace(__file__=file)
            monkeypatch.setitem(sys.modules, f"wflo_app.a.kernels.{name}", module)
        jit._stamp.cache_clear()
        return jit._stamp("wflo_app.a.kernels.flow")

    assert key("old", 3) == key("same", 3) != key("new", 4)


KERNEL_FILES = sorted(Path(jit.__file__).parent.glob("*/kernels/*.py"))


def test_kernels_import_nothing_of_ours_that_the_key_would_miss():
    source = "".join(file.read_text("utf-8") for file in KERNEL_FILES)
    ours = re.findall(r"^ *(?:from|import) (?:wflo_app|\.).*", source, re.MULTILINE)
    assert ours
    assert [line for line in ours if not jit._DRAWN_ON.match(line)] == []


def test_the_windows_start_leaves_no_kernel_to_compile_later():
    lines = ["from ui.work.kernels import warm_every_kernel; warm_every_kernel()"]
    for file in KERNEL_FILES:
        for name in re.findall(r"^@kernel\ndef (\w+)", file.read_text("utf-8"), re.MULTILINE):
            module = f"wflo_app.{file.parts[-3]}.kernels.{file.stem}"
            lines.append(f"from {module} import {name}; print({name!r}, len({name}.signatures))")
    told = subprocess.check_output([sys.executable, "-c", "\n".join(lines)], text=True).splitlines()
    assert len(told) == len(lines) - 1 > 10
    assert [line for line in told if not line.endswith(" 1")] == []


@dataclass(frozen=True, eq=False)
class Inner(Bundle):
    table: np.ndarray
    flag: bool


@dataclass(frozen=True, eq=False)
class Outer(Bundle):
    whole: int
    inner: Inner
    real: float
    out: np.ndarray


def test_a_kernel_reads_and_writes_a_bundle_as_python_does():
    def work(given):
        given.out[1] = given.inner.table[1, 2, 3] * given.real + given.whole
        return given.inner.flag, given.inner.table.shape

    inner = Inner(np.arange(24, dtype=np.uint16).reshape(2, 3, 4), True)
    outer = Outer(-7, inner, -0.5, np.zeros(2))
    assert numba.njit(work)(outer) == (True, (2, 3, 4))
    assert outer.out.tolist() == [0, -18.5]


def test_a_bundle_refuses_what_would_leave_a_wrong_address():
    with pytest.raises(ValueError, match="C-ordered"):
        Inner(np.zeros((3, 3)).T, True)
    with pytest.raises(TypeError, match="copied"):
        copy.deepcopy(Inner(np.zeros(3), True))
