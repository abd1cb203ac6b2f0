import csv
import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import wflo_app as wflo
from tests import studies
from tests.energy import naive
from wflo_app.study import Grid, Wake


@pytest.mark.parametrize("curve", [False, True])
@pytest.mark.parametrize("wake_sum", ["all", "unshadowed"])
@pytest.mark.parametrize("count", [1, 2, 17])
def test_scattered_turbines_match_the_naive_twin(curve, wake_sum, count):
    study = studies.study(8, 5, sum=wake_sum, curve=curve)
    study = replace(study, wind=studies.wind(3, sectors=5, subsectors=3))
    x, y = np.random.default_rng(count).uniform(0, 1500, (2, count))
    result = wflo.evaluate(study, x_m=x, y_m=y)
    assert_allclose(result.turbine_power_mw, naive.turbine_power_mw(study, x, y), rtol=1e-10)


@pytest.mark.parametrize("wake_sum", ["all", "unshadowed"])
def test_level_turbines_on_a_dense_grid_match_the_naive_twin(wake_sum):
    study = studies.study(10, 9, (110, 110), sum=wake_sum)
    study = replace(study, wind=studies.wind(1, sectors=4), wake=Wake(sum=wake_sum, expansion=0.2))
    result = wflo.evaluate(study, np.random.default_rng(0).permutation(90)[:70] + 1)
    expected = naive.turbine_power_mw(study, result.x_m, result.y_m)
    assert_allclose(result.turbine_power_mw, expected, rtol=1e-10, atol=1e-12)


def test_two_turbines_by_hand():
    result = wflo.evaluate(wflo.load("mosetti"), [1, 11])  # the wind is from the north
    a = (1 - math.sqrt(0.12)) / 2
    deficit = 2 * a / (1 + 0.5 / math.log(200) * 200 / (20 * math.sqrt((1 - a) / (1 - 2 * a)))) ** 2
    waked = 0.3e-3 * (12 * (1 - deficit)) ** 3
    assert result.turbine_power_mw == pytest.approx([waked, 0.5184], rel=1e-4)
    assert result.efficiency == pytest.approx((waked + 0.5184) / 1.0368, rel=1e-4)
    assert result.aep_gwh == pytest.approx(result.power_mw * 8.76)
    assert result.capacity_factor == pytest.approx(result.power_mw / (2 * 0.585938))
    assert sum(result.turbine_aep_gwh) == pytest.approx(result.aep_gwh)


def test_published_layouts_of_biswas(shared):
    study = wflo.load("biswas")
    with (shared / "reference/biswas-layouts.csv").open() as file:
        rows = list(csv.DictReader(file))
    found = [wflo.evaluate(study, map(int, row["cells"].split())).power_mw for row in rows]
    assert len(rows) == 168
    assert_allclose(found, [float(row["power_mw"]) for row in rows], rtol=1e-5)


def test_fixed_turbines_come_first_and_are_not_doubled():
    study = studies.study(fixed=(7, 2))
    assert wflo.evaluate(study, [12, 7, 1]).cells == (2, 7, 12, 1)
    by_place = wflo.evaluate(study, x_m=[375.001, 125], y_m=[160, 160])
    assert by_place.cells == (2, 7, 1)
    assert by_place.layout.cells == (1,)


def test_no_turbines_and_a_total_calm_give_plain_numbers():
    empty = wflo.evaluate(studies.study())
    assert (empty.power_mw, empty.efficiency, empty.capacity_factor) == (0, 1, 0)
    calm = replace(studies.study(curve=True), wind=studies.wind(frequency=np.zeros((8, 6))))
    result = wflo.evaluate(calm, [1, 2, 3])
    assert (result.power_mw, result.efficiency, result.turbine_efficiency) == (0, 1, (1, 1, 1))


@pytest.mark.parametrize("curve", [False, True])
def test_no_power_beyond_cut_out_and_full_power_at_it(curve):
    def power_at(speed):
        wind = studies.wind(height_m=90, speeds_ms=(speed,), frequency=((1,),))
        return wflo.evaluate(replace(studies.study(curve=curve), wind=wind), [1, 5]).power_mw

    assert power_at(25) == pytest.approx(6)
    assert power_at(25.01) == 0


def test_far_coordinates_lose_nothing():
    near = studies.study(curve=True)
    far = replace(
        near, grid=Grid(columns=4, rows=3, cell_m=(250, 320), origin_m=(423974.3, 6151447.7))
    )
    cells = [1, 2, 6, 11]
    assert wflo.evaluate(far, cells).power_mw == pytest.approx(
        wflo.evaluate(near, cells).power_mw, rel=1e-11
    )


def test_broken_rules_are_reported_with_their_turbines():
    study = studies.study(blocked=(4,), turbines=(1, 2), min_spacing_m=300)
    result = wflo.evaluate(study, [1, 2, 4], x_m=[-500], y_m=[0])
    assert [rule.turbines for rule in result.broken_rules] == [(), (2,), (3,), (0, 1)]
    assert "250 m apart" in result.violations[-1]
    assert result.cells is None
    exactly_apart = studies.study(min_spacing_m=250)
    turned = replace(exactly_apart, grid=replace(exactly_apart.grid, rotation_deg=33))
    assert wflo.evaluate(turned, [1, 2, 3, 4]).violations == ()


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"cells": [13]}, "outside the 4 × 3 grid"),
        ({"cells": [0]}, "from 1"),
        ({"cells": [1.5]}, "whole number"),
        ({"cells": [2, 2]}, "twice"),
        ({"x_m": [1.0]}, "one of each"),
        ({"x_m": [math.nan], "y_m": [0]}, "nan"),
    ],
)
def test_bad_layouts_are_refused(given, message):
    with pytest.raises(wflo.InputError, match=message):
        wflo.evaluate(studies.study(), **given)


def test_importing_the_engine_loads_neither_qt_nor_numba():
    code = "import sys, wflo_app; print({'PySide6', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
