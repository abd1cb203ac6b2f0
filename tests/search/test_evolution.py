import threading
from statistics import mean

import pytest

import wflo_app as wflo
from tests import studies
from tests.search.answers import best_known, best_power_by_count, gaps_percent, last
from wflo_app.search.settings import ALGORITHMS

SMALL = {
    "plain": studies.study(4, 3),
    "expansion": studies.study(4, 3, seed=1, sum="unshadowed", fixed=(6,), blocked=(1,)),
    "spaced": studies.study(3, 4, seed=2, curve=True, min_spacing_m=330, turbines=(2, 9)),
}


@pytest.fixture(scope="module", params=SMALL)
def enumerated(request):
    study = SMALL[request.param]
    best = best_power_by_count(study)
    return study, {
        count: power
        for count, power in best.items()
        if not any(p > power and p / n > power / count - 1e-12 for n, p in best.items())
    }


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_algorithm_finds_the_true_front(enumerated, algorithm):
    study, true_front = enumerated
    front = last(study, algorithm=algorithm, refine=False, seed=1, evaluations=8000).front
    assert {one.turbines: one.power_mw for one in front if one.pareto} == pytest.approx(true_front)
    assert not any(one.violations for one in front)


@pytest.mark.parametrize(
    ("case", "algorithm"), [*zip(("case1", "case5", "case3"), ALGORITHMS, strict=True)]
)
def test_the_published_algorithms_come_near_the_best_known(shared, case, algorithm):
    """The benchmark `published` runs every algorithm on every case."""
    study = wflo.load(case)
    front = last(study, algorithm=algorithm, refine=False, seed=1, evaluations=50_000).front
    least, most = study.constraints.turbines
    cover, gap = (0.7, 0.8) if algorithm == "igd-ns-ta2" else (0.5, 1.5)
    assert len(front) >= cover * (most - least + 1)
    assert mean(gaps_percent(front, best_known(shared, case))) <= gap


def test_a_seed_gives_the_same_front_on_any_number_of_threads():
    study = studies.study(9, 11, min_spacing_m=400)
    one, three, other = (
        last(study, refine=False, seed=seed, evaluations=1550, threads=threads)
        for seed, threads in ((5, 1), (5, 3), (6, 1))
    )
    assert one.front == three.front != other.front
    assert (one.evaluations, one.progress, one.seed) == (1550, 1, 5)


def test_a_small_budget_shrinks_the_first_population():
    end = last(studies.study(6, 5), refine=False, seed=0, evaluations=7)
    assert end.evaluations == 7
    assert (end.front[0].turbines, end.front[-1].turbines) == (1, 30)


def test_the_front_holds_exactly_what_evaluate_gives():
    study = studies.study(6, 5, curve=True, fixed=(3, 17))
    for entry in last(study, refine=False, seed=0, evaluations=600).front:
        assert wflo.evaluate(study, entry.cells).turbine_power_mw == entry.turbine_power_mw


def test_stopping_leaves_no_thread():
    search = wflo.optimize(studies.study(10, 10), seconds=60)
    assert next(search).front
    search.close()
    assert not [one for one in threading.enumerate() if one.name.startswith("wflo-search")]
