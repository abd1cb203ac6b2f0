import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests import studies
from wflo_app.study import Constraints, Grid, InputError, Wake
from wflo_app.study.wind import as_shares


def test_cells_count_from_the_lower_left_and_turn_clockwise():
    grid = Grid(columns=3, rows=2, cell_m=(100, 40), origin_m=(1000, 2000))
    assert_allclose(grid.centres([1, 3, 4]), [[1050, 1250, 1050], [2020, 2020, 2060]])
    turned = replace(grid, rotation_deg=90)
    assert_allclose(turned.centres([3]), [[1020], [1750]])
    assert turned.cells_at(*turned.centres(range(1, 7))).tolist() == [1, 2, 3, 4, 5, 6]
    assert turned.cells_at([990], [1990]).tolist() == [0]


def test_a_resized_grid_keeps_columns_and_rows():
    study = studies.study(4, 3, fixed=(4, 6), blocked=(9,))
    rules = study.with_grid(replace(study.grid, columns=3)).constraints
    assert (rules.fixed, rules.blocked) == ((5,), (7,))


def test_subsectors_spread_about_each_centre_and_default_to_three_degrees():
    assert_allclose(studies.wind(sectors=2, subsectors=3).directions_deg(), np.arange(-1, 5) * 60)
    assert studies.wind(sectors=16, subsectors=None).step_deg == 22.5 / 8
    assert studies.wind(sectors=12).refined().step_deg == 3


@pytest.mark.parametrize(("scale", "unit"), [(100, "percent"), (1000, "per mille")])
def test_percent_and_per_mille_are_scaled_with_a_note(scale, unit):
    table, note = as_shares([[0.25 * scale], [0.75 * scale]])
    assert table == ((0.25,), (0.75,))
    assert unit in note


def test_a_sum_below_one_is_calm():
    assert as_shares([[0.2], [0.3]]) == (((0.2,), (0.3,)), None)


@pytest.mark.parametrize(
    ("make", "field"),
    [
        (lambda: studies.turbine(hub_height_m=40), "turbine.hub_height_m"),
        (lambda: studies.turbine(rotor_diameter_m=math.nan), "turbine.rotor_diameter_m"),
        (lambda: studies.turbine(rotor_diameter_m="80"), "turbine.rotor_diameter_m"),
        (lambda: studies.turbine(power_kw=(1, 2)), "turbine.power_kw"),
        (lambda: studies.turbine(speeds_ms=studies.SPEEDS[::-1]), "turbine.speeds_ms"),
        (lambda: studies.turbine(thrust=-0.1), "turbine.thrust"),
        (lambda: studies.wind(frequency=np.full((8, 6), 0.1)), "wind.frequency"),
        (lambda: studies.wind(frequency=[[0.1]]), "wind.frequency"),
        (lambda: studies.wind(subsectors=1000), "wind.subsectors"),
        (lambda: studies.wind(roughness_m=0), "wind.roughness_m"),
        (lambda: Grid(columns=10**4, rows=10**4, cell_m=(9, 9)), "grid.columns"),
        (lambda: Grid(columns=True, rows=1, cell_m=(9, 9)), "grid.columns"),
        (lambda: Grid(columns=1, rows=1, cell_m=9), "grid.cell_m"),
        (lambda: Wake(sum="unshadow"), "wake.sum"),
        (lambda: Constraints(fixed=(1,), blocked=(1,)), "constraints.blocked"),
        (lambda: Constraints(turbines=(5, 4)), "constraints.turbines"),
        (lambda: studies.study(fixed=(13,)), "constraints.fixed"),
    ],
)
def test_bad_values_name_their_field(make, field):
    with pytest.raises(InputError) as caught:
        make()
    assert caught.value.field == field
