"""A search from start to end, as a generator of snapshots."""

import secrets
import time
from collections.abc import Generator
from functools import cache

import numpy as np

from wflo_app.energy import evaluator
from wflo_app.search.budget import Budget
from wflo_app.search.evolution import selection
from wflo_app.search.evolution.stage import Evolution
from wflo_app.search.problem import Problem
from wflo_app.search.results import Snapshot
from wflo_app.search.settings import SearchSettings
from wflo_app.search.workers import Workers
from wflo_app.study import Study

PUBLISHED_EVALUATIONS = 50_000
_INTERVAL_S = 0.08


def search(study: Study, settings: SearchSettings) -> Generator[Snapshot, None, None]:
    """Rules that cannot all be met raise an `InputError` here, before the first snapshot."""
    return _snapshots(Problem(study), settings, warm=True)


@cache
def warm_up() -> None:
    """Compile every kernel of the search, or load it from the cache."""
    evaluator.warm_up()
    settings = SearchSettings(population=4, evaluations=40, seed=0, threads=1)
    for _ in _snapshots(Problem(evaluator.tiny_study()), settings, warm=False):
        pass
    trade = np.array([[0.0, 2.0], [1.0, 1.0], [2.0, 0.0]])
    selection.diversity_archive(trade, 2)
    selection.convergence_archive(trade, 2)
    selection.survivors(trade, trade, 2)


def _snapshots(
    problem: Problem, settings: SearchSettings, warm: bool
) -> Generator[Snapshot, None, None]:
    if warm:
        warm_up()
    began = shown = time.perf_counter()
    seed = secrets.randbelow(10**9) if settings.seed is None else settings.seed
    evaluations = settings.evaluations or (None if settings.seconds else PUBLISHED_EVALUATIONS)
    stage = Evolution(problem, settings, Budget(evaluations, settings.seconds))
    room = problem.room
    fallback = problem.solve([np.sort(room.packing[: room.least])])

    def snapshot(progress: float) -> Snapshot:
        return Snapshot(
            front=problem.front(stage.solutions or fallback),
            progress=progress,
            stage=stage.name,
            evaluations=int(stage.budget.spent),
            seconds=time.perf_counter() - began,
            seed=seed,
            notes=room.notes,
        )

    workers = Workers(settings.threads)
    try:
        for _ in stage.run(workers, np.random.default_rng(seed)):
            if time.perf_counter() - shown >= _INTERVAL_S:
                shown = time.perf_counter()
                yield snapshot(min(stage.budget.used, 0.999))
    finally:
        workers.close()
    yield snapshot(1.0)
