import re
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import wflo_app as wflo
from tests.files import samples
from wflo_app.files.projects.project_file import save_project

MANUAL = Path(__file__).parents[1] / "docs" / "python.md"
QUICK = {"refine": False, "population": 12, "evaluations": 120}


@pytest.fixture
def study(tmp_path):
    return wflo.load(samples.scenario(tmp_path))


def _promised(heading):
    """The names in the first column of the manual's table under a heading."""
    section = MANUAL.read_text("utf-8").split(f"## {heading}\n")[1].split("\n## ")[0]
    names = re.findall(r"`(\w+)", " ".join(re.findall(r"^\|([^|]*)", section, re.MULTILINE)))
    assert names
    return set(names)


def test_the_manual_names_the_whole_api_and_nothing_else(study):
    *_, last = wflo.optimize(study, **QUICK)
    assert _promised("Names") == set(wflo.__all__)
    assert _promised("A study") <= {*vars(study), *vars(study.constraints)}
    assert _promised("A result") <= set(dir(last.front[0]))
    assert _promised("A snapshot") <= set(dir(last))


def test_the_manuals_way_to_vary_a_study_gives_the_figures_of_money_and_keeps_the_rules():
    names = {}
    exec(re.findall(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.S)[1], names)
    *_, last = wflo.optimize(names["study"], seed=1, **QUICK)
    assert last.front
    for layout in last.front:
        new = layout.turbines - 4
        assert layout.existing_loss <= 0.02 and 1.5 * layout.turbines <= 30
        capital = 1200 * 1500 * new + 300 * layout.cable_m
        assert layout.npv == pytest.approx(capital * (70 / layout.lcoe_per_mwh - 1))


def test_importing_is_light_and_using_needs_no_qt():
    script = """
import sys
import wflo_app as wflo
print([name for name in ("PySide6", "numba", "h5py") if name in sys.modules])
import wflo_app.cli, wflo_app.search.runner
wflo.evaluate(wflo.load("case2"), cells=[3])
print([name for name in ("PySide6", "shiboken6", "pyqtgraph", "ui") if name in sys.modules])
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert done.stdout.split() == [b"[]", b"[]"]


def test_load_takes_any_source(tmp_path):
    project = samples.project()
    save_project(project, tmp_path / "farm.h5")
    assert wflo.load(tmp_path / "farm.h5") == project.study
    assert wflo.load(str(samples.scenario(tmp_path))).name == "Højby Süd"
    assert wflo.load("Case2").constraints.fixed == (1, 26, 40, 85)


def test_what_load_assumed_is_a_warning(tmp_path):
    path = samples.scenario(tmp_path, "[[0.1, 0.2], [0.3, 0.25]]", "[[10, 20], [30, 40]]")
    with pytest.warns(UserWarning, match="percent"):
        wflo.load(path)


def test_cells_and_coordinates_give_the_same_result():
    study = wflo.load("case2")
    result = wflo.evaluate(study, cells=np.array([3, 50, 77]))
    assert result.cells == (1, 26, 40, 85, 3, 50, 77)
    assert result == wflo.evaluate(study, x_m=[750, 2850, 4950], y_m=np.array([200, 1000, 1400]))
    assert result.power_mw == pytest.approx(7 * 0.498 * result.efficiency, rel=1e-3)
    assert result.aep_gwh == pytest.approx(8.76 * result.power_mw)


def test_the_last_snapshot_holds_exact_figures_and_its_seed_repeats_it(study):
    *_, last = wflo.optimize(study, **QUICK)
    assert last.progress == 1 and last.front
    for layout in last.front:
        assert wflo.evaluate(study, layout.cells).power_mw == pytest.approx(layout.power_mw)
        assert layout.violations == ()
    assert list(wflo.optimize(study, seed=last.seed, **QUICK))[-1].front == last.front


def test_leaving_the_loop_ends_the_search(study):
    before = set(threading.enumerate())
    for snapshot in wflo.optimize(study, refine=False, seconds=60, threads=2):
        if snapshot.front:
            break
    assert snapshot.progress < 1
    assert set(threading.enumerate()) <= before


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda study: wflo.load("cse1"), "Did you mean 'case1'"),
        (lambda study: wflo.evaluate(study, cells=[13]), "outside the 4 × 3 grid"),
        (lambda study: wflo.evaluate(study, cells="1,2"), "must be a list"),
        (lambda study: wflo.evaluate(study, x_m=[1, 2], y_m=[1]), "2 x and 1 y"),
        (lambda study: wflo.optimize(study, algorithm="igdns"), "Did you mean 'igd-ns'"),
    ],
)
def test_bad_input_raises_input_error_at_the_call(study, call, words):
    with pytest.raises(wflo.InputError, match=words):
        call(study)


def test_impossible_rules_raise_before_the_first_snapshot(tmp_path):
    study = wflo.load(samples.scenario(tmp_path, "[2, 8]", "[13, 20]"))
    with pytest.raises(wflo.InputError, match="only 12 cells"):
        wflo.optimize(study)
