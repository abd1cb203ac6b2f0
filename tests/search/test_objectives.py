"""Any two or three objectives, and the limits on capacity and on harm."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import wflo_app as wflo
from tests import studies
from tests.search.answers import best_power_by_count, every_layout, last
from wflo_app.search.advice.repricing import repriced
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS, SearchSettings
from wflo_app.study import Costs, Existing, InputError
from wflo_app.study.objectives import OBJECTIVES

COSTS = Costs(fixed=4e6, cable_per_m=900, substation_m=(-300, 70), operation_per_kw_year=30)
STANDING = (
    Existing(x_m=[-260, 1310], y_m=[610, 220]),
    Existing(x_m=[420], y_m=[1290], neighbour=True),
)


def expansion(columns=4, rows=3, **rules):
    study = studies.study(columns, rows, curve=True, **rules)
    return replace(study, wind=studies.wind(subsectors=3), existing=STANDING, costs=COSTS)


@cache
def enumerated(columns, rows):
    return [one for one in every_layout(expansion(columns, rows)) if one.layout]


def points(layouts, names):
    wanted = [OBJECTIVES[name] for name in names]
    return np.array(
        [[getattr(one, it.attribute) * (-1) ** it.maximised for it in wanted] for one in layouts]
    )


def naive_front(rows):
    beaten = [((rows <= row).all(axis=1) & (rows < row).any(axis=1)).any() for row in rows]
    return ~np.array(beaten)


def as_set(rows):
    return {tuple(float(f"{value:.9g}") for value in row) for row in rows}


def assert_true_front(front, layouts, names):
    truth = points(layouts, names)
    found = points([one for one in front if one.pareto and one.layout], names)
    assert as_set(found) == as_set(truth[naive_front(truth)])


@pytest.mark.parametrize(
    "names",
    [("power", "lcoe", "existing_loss"), ("npv", "cable")],
)
def test_the_search_finds_the_true_front(names):
    study = replace(expansion(turbines=(3, 14)), objectives=names)
    front = last(study, seed=1).front
    assert_true_front(front, enumerated(4, 3), names)
    assert [one.turbines for one in front] == sorted(one.turbines for one in front)
    assert {one.turbines for one in front} == set(range(3, 15))
    assert [one.pareto for one in front] == naive_front(points(front, names)).tolist()


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_algorithm_finds_the_true_front_of_three_objectives(algorithm):
    names = ("power", "cable", "existing_loss")
    study = replace(expansion(4, 2, turbines=(3, 10)), objectives=names)
    front = last(study, algorithm=algorithm, refine=False, evaluations=8000, seed=1).front
    assert_true_front(front, enumerated(4, 2), names)
    assert len(front) > len({one.turbines for one in front})


def test_a_seed_replays_on_any_number_of_threads(brief):
    study = expansion(6, 5, turbines=(4, 9), max_existing_loss=0.05)
    study = replace(study, objectives=("power", "lcoe", "existing_loss"))
    one, three = (last(study, seed=2, threads=threads).front for threads in (1, 3))
    assert one == three


@pytest.mark.parametrize("refine", [True, False])
def test_the_best_layouts_within_the_limit_on_harm_are_found(refine):
    limit = float(np.quantile([one.existing_loss for one in enumerated(4, 3)], 0.25))
    study = expansion(max_existing_loss=limit)
    found = last(study, seed=1, refine=refine, evaluations=None if refine else 12_000)
    best, truth = {one.turbines: one.power_mw for one in found.front}, best_power_by_count(study)
    assert best == pytest.approx(truth, rel=1e-10)
    assert f"more than {max(truth)} turbines" in found.notes[0]


@pytest.mark.parametrize("off_grid", [False, True])
def test_a_limit_that_no_random_layout_keeps_is_met(off_grid, brief):
    study = expansion(12, 10, turbines=(14, 16), min_spacing_m=300, max_existing_loss=0.008)
    front = last(study, seed=1, off_grid=off_grid).front
    assert front[0].turbines == 14
    assert all(one.existing_loss <= 0.008 and not one.violations for one in front)


def test_the_capacity_caps_the_count():
    found = last(expansion(turbines=(3, 12), max_capacity_mw=20.9), seed=0)
    assert [one.turbines for one in found.front] == [3, 4, 5, 6]
    assert found.notes == ("The greatest capacity allows 6 turbines, not 12.",)


@pytest.mark.parametrize(
    ("study", "field"),
    [
        (expansion(turbines=(8, 12), max_capacity_mw=20), "constraints.max_capacity_mw"),
        (expansion(turbines=(14, 14), max_existing_loss=1e-4), "constraints.max_existing_loss"),
        (replace(studies.study(), objectives=("power", "npv")), "search.objectives"),
        (replace(studies.study(), objectives=("power", "existing_loss")), "search.objectives"),
    ],
)
def test_what_cannot_be_met_is_explained_before_the_first_snapshot(study, field):
    with pytest.raises(InputError) as refusal:
        next(wflo.optimize(study))
    assert refusal.value.field == field


@pytest.mark.parametrize("names", [["power"], ["power", "power"], "power", ["power", "cost"]])
def test_objectives_are_two_or_three_known_ones(names):
    with pytest.raises(InputError, match="bjective"):
        replace(studies.study(), objectives=names)


def test_a_calm_has_no_cost_of_energy_and_no_nan(brief):
    study = replace(expansion(3, 2), objectives=("lcoe", "npv", "existing_loss"))
    calm = replace(study, wind=replace(study.wind, frequency=np.zeros((8, 6))))
    front = last(calm, seed=0).front
    assert {(one.lcoe_per_mwh, one.existing_loss, one.npv < 0) for one in front} == {
        (None, 0, True)
    }


@pytest.mark.parametrize("change", [{"price_per_mwh": 20}, {"substation_m": (2000, 900)}])
def test_other_costs_rank_a_saved_front_as_evaluating_anew_does(change, brief):
    study = replace(expansion(), objectives=("npv", "existing_loss"))
    run = Run.of("Run", study, SearchSettings(), last(study, seed=0))
    dearer = replace(study, costs=replace(COSTS, **change))
    front = repriced(run, dearer.costs).front
    anew = [wflo.evaluate(dearer, one.layout.cells) for one in run.front]
    assert [replace(one, pareto=True) for one in front] == anew
    assert [one.pareto for one in front] == naive_front(points(anew, study.objectives)).tolist()
    assert [one.pareto for one in front] != [one.pareto for one in run.front]
    assert dearer.asks_the_same(study)
