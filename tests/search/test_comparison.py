import socket
import sys
import threading
import time
from contextlib import closing
from dataclasses import replace
from unittest.mock import Mock

import pytest

from tests import studies
from wflo_app.search.comparison import cluster
from wflo_app.search.comparison.runner import check_studies, compare
from wflo_app.search.comparison.scores import score
from wflo_app.search.comparison.trials import METHODS, ComparisonSettings, Outcome
from wflo_app.search.runner import search
from wflo_app.search.settings import SearchSettings
from wflo_app.study import InputError
from wflo_app.study.objectives import Objective

STUDIES = {"open": studies.study(4, 3), "ruled": studies.study(4, 3, fixed=(2,), turbines=(3, 5))}
QUICK = ComparisonSettings(seeds=2, evaluations=200)
ENDLESS = ComparisonSettings(seeds=1, evaluations=10**9)
MORE = (Objective("power_mw", True), Objective("efficiency", True))


def scored(*seeds, objectives=MORE):
    by_seed = {
        seed: {name: Outcome(front=front, evaluations=1, seconds=1) for name, front in runs.items()}
        for seed, runs in enumerate(seeds, 1)
    }
    return score("site", objectives, by_seed)


def figures(state):
    return [
        (
            one.hypervolume,
            one.c_metric,
            [[run.front for run in runs] for runs in one.outcomes.values()],
        )
        for one in state.sources
    ]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="module")
def states():
    return list(compare(STUDIES, QUICK))


def test_scores_match_a_hand_calculation_on_one_scale_for_all_seeds():
    # Scaled, 30 MW and 1.0 are 0, and 10 MW and 0.8 are 1.
    scores = scored(
        {"a": [(10, 1.0), (30, 0.8)], "b": [(20, 0.9), (30, 0.8), (10, 0.95)]},
        {"a": [(20, 0.9)], "b": [(25, 0.9)]},
    )
    assert scores.reference_point == pytest.approx((8, 0.78))
    assert scores.hypervolume["a"] == pytest.approx((0.11 + 0.11 - 0.01, 0.6 * 0.6))
    assert scores.hypervolume["b"] == pytest.approx((0.36 + 0.05 + 0.025, 0.85 * 0.6))
    assert scores.c_metric["a"]["b"] == pytest.approx((2 / 3, 0))
    assert scores.c_metric["b"]["a"] == (0.5, 1)
    assert scores.c_metric_row("a") == ["–", "0.33"]
    assert scores.hypervolume_row("a") == ["0.2850", "0.1061", "0.2100", "0.3600"]


def test_three_objectives_of_either_sense():
    objectives = (*MORE, Objective("cable_m", maximised=False))
    scores = scored({"a": [(2, 1, 100)], "b": [(1, 0.5, 300)]}, objectives=objectives)
    assert scores.hypervolume["a"] + scores.hypervolume["b"] == pytest.approx((1.1**3, 0.1**3))
    assert scores.reference_point == pytest.approx((0.9, 0.45, 320))


@pytest.mark.parametrize("power_mw", [0.0, 7.3])
def test_fronts_that_differ_by_rounding_tie(power_mw):
    scores = scored({"a": [(power_mw, 0.9)], "b": [(power_mw * (1 + 1e-15), 0.9 + 1e-15)]})
    assert scores.hypervolume["a"] == scores.hypervolume["b"] == pytest.approx((1.21,))
    assert scores.c_metric["a"]["b"] == scores.c_metric["b"]["a"] == (1,)


@pytest.mark.parametrize("method", METHODS)
def test_each_front_is_the_one_that_optimize_finds(states, method):
    published = {} if method == "default" else {"algorithm": method, "refine": False}
    *_, last = search(STUDIES["ruled"], SearchSettings(seed=2, evaluations=200, **published))
    outcome = states[-1].sources[1].outcomes[method][1]
    assert outcome.front == tuple(
        (one.power_mw, one.efficiency) for one in last.front if one.pareto
    )
    assert outcome.evaluations == last.evaluations


def test_every_state_holds_whole_seeds_only(states):
    assert [state.complete for state in states] == [False] * (len(states) - 1) + [True]
    assert states[-1].progress == 1 and states[-1].runs == 16
    for state in states:
        assert sum(4 * len(one.seeds) for one in state.sources) <= state.runs_done
        for one in state.sources:
            assert [len(values) for values in one.hypervolume.values()] == [len(one.seeds)] * 4


def test_closing_ends_every_thread():
    before = set(threading.enumerate())
    with closing(compare(STUDIES, ENDLESS)) as running:
        assert next(state for state in running if state.progress).sources == ()
    assert set(threading.enumerate()) <= before


def test_impossible_rules_name_their_source():
    with pytest.raises(InputError, match=r"tight, constraints\.turbines: "):
        check_studies(STUDIES | {"tight": studies.study(turbines=(10, 12), min_spacing_m=600)})


@pytest.mark.parametrize("address", ["nowhere", "tcp://", ":1", "a b:1", "a:0", "a:70000"])
def test_a_text_that_is_no_address_is_refused(address):
    with pytest.raises(InputError, match="tcp://HOST:PORT"):
        ComparisonSettings(scheduler=address)


@pytest.fixture
def closed_port():
    """An address that we hold and do not listen on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"tcp://127.0.0.1:{held.getsockname()[1]}"


def test_without_dask_the_extra_is_named(monkeypatch, closed_port):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="cluster extra"):
        list(compare(STUDIES, replace(QUICK, scheduler=closed_port)))


def test_an_unreachable_scheduler_is_explained(monkeypatch, closed_port):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_S", 0.2)
    with pytest.raises(InputError, match=f"No Dask scheduler answers at {closed_port}"):
        list(compare(STUDIES, replace(QUICK, scheduler=closed_port)))


def test_connecting_can_be_stopped(monkeypatch, closed_port):
    distributed, answer, client = pytest.importorskip("distributed"), threading.Event(), Mock()
    monkeypatch.setattr(distributed, "Client", lambda *_, **__: answer.wait(30) and client)
    with closing(compare(STUDIES, replace(QUICK, scheduler=closed_port))) as running:
        assert next(running).status == next(running).status == "Waiting for the scheduler"
    answer.set()
    wait_until(lambda: client.close.called)
    assert not client.submit.called


def local_cluster(workers):
    return pytest.importorskip("distributed").LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def test_a_real_cluster_gives_the_same_figures_stops_and_checks_versions(states, monkeypatch):
    with local_cluster(1) as dask, dask.get_client() as client:
        address = dask.scheduler_address
        *_, last = compare(STUDIES, replace(QUICK, scheduler=address))
        assert last.complete and figures(last) == figures(states[-1])

        def busy():
            return any(client.run(lambda dask_worker: len(dask_worker.active_threads)).values())

        with closing(compare(STUDIES, replace(ENDLESS, scheduler=address))) as running:
            next(state for state in running if busy())
        wait_until(lambda: not busy())

        monkeypatch.setattr(cluster, "__version__", "0.0")
        with pytest.raises(InputError, match="Install the same version"):
            list(compare(STUDIES, replace(QUICK, scheduler=address)))


def test_a_cluster_with_no_workers_is_waited_for_and_its_loss_explained():
    with local_cluster(0) as dask:
        running = compare(STUDIES, replace(QUICK, scheduler=dask.scheduler_address))
        assert next(running).status == "Waiting for the scheduler"
        connected = next(state for state in running if state.waiting_for != "the scheduler")
        assert connected.status == "Waiting for a worker to join the cluster"
    with pytest.raises(InputError, match="did not finish a run"):
        list(running)
