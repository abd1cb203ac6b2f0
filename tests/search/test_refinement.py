from dataclasses import replace
from statistics import mean

import numpy as np
import pytest

import wflo_app as wflo
from tests import studies
from tests.search.answers import best_known, best_power_by_count, gaps_percent, last
from wflo_app.energy.farm import farm_of
from wflo_app.search.goals import Weights
from wflo_app.search.kernels.annealing import anneal, settle
from wflo_app.search.kernels.ledger import HARM
from wflo_app.search.problem import Problem
from wflo_app.search.refinement.annealer import Annealer
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.runner import search
from wflo_app.search.settings import SearchSettings
from wflo_app.search.workers import Workers, finish
from wflo_app.study import Layout


def powers(front):
    return {one.turbines: one.power_mw for one in front}


def loss_mw(result):
    return sum(result.turbine_free_mw) - result.power_mw


@pytest.mark.parametrize("sum_", ["all", "unshadowed"])
@pytest.mark.parametrize(("curve", "error"), [(False, 1e-4), (True, 0.25)])
def test_one_more_turbine_costs_what_the_evaluator_says(sum_, curve, error):
    study = studies.study(12, 9, sum=sum_, curve=curve, fixed=(5, 40))
    study = replace(study, wind=studies.wind(subsectors=5))
    cells = np.random.default_rng(1).permutation(np.setdiff1d(np.arange(1, 109), (5, 40)))
    held, tried = cells[:70], cells[70:]
    before = loss_mw(wflo.evaluate(study, held))
    exact = [loss_mw(wflo.evaluate(study, [*held, cell])) - before for cell in tried]
    model, centres = WakeModel(farm_of(study)), study.grid.centres
    guessed = model.added_losses(centres(held), centres(tried))
    assert guessed == pytest.approx(exact, rel=error)
    assert np.corrcoef(guessed, exact)[0, 1] > 0.95


@pytest.mark.parametrize("sum_", ["all", "unshadowed"])
@pytest.mark.parametrize(("given", "count"), [(20, 20), (3, 70), (70, 9)])
def test_the_ledger_stays_true_through_thousands_of_moves(sum_, given, count):
    study = studies.study(20, 16, (200, 260), sum=sum_, fixed=(30, 200), min_spacing_m=300)
    study = replace(study, grid=replace(study.grid, rotation_deg=45, origin_m=(4e5, 6e6)))
    problem, workers = Problem(study), Workers(1)
    annealer = finish(Annealer.prepare(problem, WakeModel(problem.farm), workers))
    walk = annealer._walk(
        problem.room.packing[:given], count, Weights(2, 1e-4), np.random.default_rng(0)
    )
    assert settle(annealer._board, walk, given, count)
    anneal(annealer._board, walk, count, 0.05, 0.01, 20_000.0)
    workers.close()
    result = wflo.evaluate(study, problem.candidates.cells[walk.chosen[:count]])
    exact = np.subtract(result.turbine_free_mw, result.turbine_power_mw)
    assert walk.ledger.loss_td[: count + 2].sum(axis=1) == pytest.approx(exact, abs=2e-5)
    harm = sum(result.standing_alone_mw) - sum(result.turbine_power_mw[:2])
    assert walk.ledger.harm[HARM] == pytest.approx(harm, abs=2e-5)
    assert not result.violations


@pytest.mark.parametrize(
    "study",
    [
        studies.study(4, 3),
        studies.study(4, 3, seed=1, sum="unshadowed", fixed=(6,), blocked=(1,)),
        studies.study(3, 4, seed=2, curve=True, min_spacing_m=330),
        studies.study(4, 3, seed=3, curve=True, sum="unshadowed", turbines=(3, 8)),
        studies.study(1, 1),
        studies.study(2, 1, fixed=(1, 2)),
    ],
)
def test_the_default_search_finds_the_best_of_every_count(study):
    assert powers(last(study, seed=1).front) == pytest.approx(best_power_by_count(study), rel=1e-10)


def test_a_seed_gives_the_same_front_on_any_number_of_threads():
    study = studies.study(9, 8, (150, 150), min_spacing_m=400, turbines=(4, 11), fixed=(1,))
    one, five = (last(study, seed=3, threads=threads) for threads in (1, 5))
    assert (one.front, one.evaluations) == (five.front, five.evaluations)
    assert [layout.turbines for layout in one.front] == list(range(4, 12))
    assert not any(layout.violations for layout in one.front)


def test_snapshots_only_get_better_while_refining():
    snapshots = list(wflo.optimize(studies.study(12, 12), seed=0, seconds=0.6))
    assert [one.progress for one in snapshots] == sorted(one.progress for one in snapshots)
    assert snapshots[-1].seconds >= 0.6
    best = {}
    for snapshot in snapshots:
        if snapshot.stage == "refining":
            assert all(powers(snapshot.front)[count] >= power for count, power in best.items())
            best = powers(snapshot.front)
    assert best


def test_going_on_from_a_run_makes_no_count_worse():
    study = studies.study(8, 8, curve=True, fixed=(9,), turbines=(5, 30))
    first = last(study, seed=0, refine=False, evaluations=1000).front
    start = [one.layout for one in first] + [Layout(cells=range(10, 60))]  # too many: left out
    snapshots = list(search(study, SearchSettings(seed=1, seconds=0.3), start))
    for snapshot in snapshots:
        found = powers(snapshot.front)
        assert all(found[count] >= power - 1e-10 for count, power in powers(first).items())
        assert max(found) <= 30
    assert sum(found[count] for count in powers(first)) > sum(powers(first).values())


def test_a_total_calm_has_a_front_of_zeros():
    study = studies.study(3, 3)
    calm = replace(study, wind=replace(study.wind, frequency=np.zeros((8, 6))))
    assert powers(last(calm, seed=0).front) == dict.fromkeys(range(1, 10), 0)


def test_the_default_budget_comes_near_the_best_known(shared):
    front = last(wflo.load("case5"), seed=1).front
    gaps = gaps_percent(front, best_known(shared, "case5"))
    assert len(gaps) == 51
    assert mean(gaps) <= 0.02
    assert max(gaps) <= 0.2
