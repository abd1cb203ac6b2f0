import math
from dataclasses import replace

import numpy as np
import pytest

import wflo_app as wflo
from tests import studies
from tests.search.answers import best_power_by_count
from wflo_app.energy.blame import taken_mw
from wflo_app.energy.wake_map import wind_speeds
from wflo_app.search.advice import what_if
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Layout

STUDY = studies.study(7, 6, fixed=(9,), blocked=(42,), min_spacing_m=300)
LAYOUT = Layout(cells=(1, 19, 30), x_m=(1500.0,), y_m=(100.0,))


def power(study, layout, *more):
    result = wflo.evaluate(study, [*layout.cells, *more], x_m=layout.x_m, y_m=layout.y_m)
    return None if result.violations else result.power_mw


@pytest.mark.parametrize("exact", [True, False])
def test_gains_are_those_of_adding_a_turbine(monkeypatch, exact):
    monkeypatch.setattr(what_if, "_EXACT_S", 10 * exact)
    others = set(range(1, 43)) - {9, *LAYOUT.cells}
    tried = {cell: power(STUDY, LAYOUT, cell) for cell in others}
    true = {cell: mw - power(STUDY, LAYOUT) for cell, mw in tried.items() if mw}
    found = what_if.gains(STUDY, LAYOUT)
    assert found.exact == exact
    assert dict(zip(found.cells, found.gain_mw, strict=True)) == pytest.approx(true, abs=1e-5)
    best = what_if.best_next(STUDY, LAYOUT)
    assert true[best] == max(true.values()) == pytest.approx(what_if.gain_at(STUDY, LAYOUT, best))


def test_a_full_or_empty_site_has_no_next_or_weakest():
    assert what_if.best_next(studies.study(2, 1), Layout(cells=(1, 2))) is None
    assert what_if.weakest(STUDY, Layout()) is None


def test_the_weakest_is_the_one_missed_least():
    cells = (1, 3, 5, 17, 19, 33)
    left = [wflo.evaluate(STUDY, set(cells) - {cell}).power_mw for cell in cells]
    assert what_if.weakest(STUDY, Layout(cells=cells)) == 1 + np.argmax(left)


def test_blame_is_what_each_would_gain_without_the_other():
    study, cells = studies.study(curve=True), [1, 2, 6, 12]
    whole = wflo.evaluate(study, cells).turbine_power_mw
    without = wflo.evaluate(study, [1, 6, 12]).turbine_power_mw
    row = [taken_mw(study, Layout(cells=cells), loser)[1] for loser in range(4)]
    assert np.delete(row, 1) == pytest.approx(np.subtract(without, np.delete(whole, 1)))
    assert row[1] == 0 < row[0]


def test_improving_keeps_the_count_and_what_is_locked():
    study = studies.study(4, 3, fixed=(6,), turbines=(8, 9))
    *_, end = what_if.improve(study, Layout(cells=(1, 2, 5)), SearchSettings(seed=0))
    [best] = end.front
    unlimited = replace(study, constraints=replace(study.constraints, turbines=None))
    assert best.power_mw == pytest.approx(best_power_by_count(unlimited)[4])
    assert 6 in best.cells


def test_the_wake_map_shows_jensens_wake_downwind_only():
    study = studies.study(1, 1, (200, 200))
    x, y = np.array([[600.0, 600.0, -400.0]]), np.array([[100.0, 400.0, 100.0]])
    free = 8 * math.log(90 / 0.05) / math.log(70 / 0.05)
    radius, k = 50 * math.sqrt(0.75 / 0.5), 0.5 / math.log(90 / 0.05)
    waked = free * (1 - 0.5 / (1 + k * 500 / radius) ** 2)
    speeds = wind_speeds(study, Layout(cells=(1,)), 270, 8, x, y)
    assert speeds == pytest.approx(np.array([[waked, free, free]]))
    assert wind_speeds(study, Layout(cells=(1,)), 270, 30, x, y) == pytest.approx(free * 30 / 8)
    assert not wind_speeds(study, Layout(), 270, 0, x, y).any()
