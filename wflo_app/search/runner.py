"""A search from start to end, as a generator of snapshots."""

import secrets
import time
from collections.abc import Generator, Iterator, Sequence
from functools import cache
from typing import Protocol

import numpy as np

from wflo_app.energy import evaluator
from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.archive import Archive
from wflo_app.search.budget import Budget
from wflo_app.search.evolution import selection
from wflo_app.search.evolution.stage import Evolution
from wflo_app.search.front import front_of
from wflo_app.search.problem import Problem, Solution
from wflo_app.search.refinement.gentlest import first_allowed
from wflo_app.search.refinement.stage import Refinement, default_work
from wflo_app.search.results import Snapshot
from wflo_app.search.settings import SearchSettings
from wflo_app.search.workers import Steps, Workers, finish
from wflo_app.study import Layout, Study

PUBLISHED_EVALUATIONS = 50_000
_INTERVAL_S = 0.08
_EVOLUTION_SHARE = 0.07  # of a search that goes on to refine
_BREEDING_S = 8e-5  # to breed and select one layout
_STILL_ON_GRID = (
    "No turbine has left the grid: the search ended before it found a better place off it. "
    "Give it more seconds."
)


class Stage(Protocol):
    name: str
    budget: Budget

    @property
    def solutions(self) -> list[Solution]: ...

    @property
    def evaluations(self) -> int: ...

    def run(self, workers: Workers, rng: np.random.Generator) -> Steps[None]: ...


def search(
    study: Study, settings: SearchSettings, start: Sequence[Layout] = ()
) -> Generator[Snapshot, None, None]:
    """Rules that cannot all be met raise an `InputError` here, before the first snapshot.

    Given layouts to `start` from, the search only refines, and no count ends worse than they are.
    Those that break a rule of this study are left out.
    """
    began = time.perf_counter()
    problem = Problem(study)
    return _snapshots(problem, settings, start, time.perf_counter() - began, warm=True)


def warm_up(off_grid: bool = False) -> None:
    """Compile every kernel of such a search, or load it from the cache."""
    _warm_up(off_grid)  # the cache would tell a default from the same value given


@cache
def _warm_up(off_grid: bool) -> None:
    evaluator.warm_up()
    settings = SearchSettings(population=4, evaluations=40, seed=0, threads=1, off_grid=off_grid)
    for _ in _snapshots(Problem(evaluator.tiny_study()), settings, (), 0.0, warm=False):
        pass
    trade = np.array([[0.0, 2.0], [1.0, 1.0], [2.0, 0.0]])
    selection.diversity_archive(trade, 2)
    selection.convergence_archive(trade, 2)
    selection.survivors(trade, trade, 2)


def _snapshots(
    problem: Problem, settings: SearchSettings, start: Sequence[Layout], spent_s: float, warm: bool
) -> Generator[Snapshot, None, None]:
    if warm:
        warm_up(settings.off_grid)
    began = shown = time.perf_counter() - spent_s
    seed = secrets.randbelow(10**9) if settings.seed is None else settings.seed
    room, rng = problem.room, np.random.default_rng(seed)
    stages: list[Stage] = []

    def snapshot(progress: float) -> Snapshot:
        solutions = stages[-1].solutions or [first]
        front = front_of(problem, solutions)
        notes = room.notes + _limit_notes(problem, front)
        if progress == 1 and settings.off_grid and all(one.on_grid for one in solutions):
            notes += (_STILL_ON_GRID,)
        return Snapshot(
            front=front,
            progress=progress,
            stage=stages[-1].name,
            evaluations=sum(stage.evaluations for stage in stages),
            seconds=time.perf_counter() - began,
            seed=seed,
            notes=notes,
        )

    workers, done = Workers(settings.threads), 0.0
    try:
        adopted = problem.adopt(start)
        first = adopted[0] if adopted else finish(first_allowed(problem, workers))
        for stage, share in _stages(problem, settings, adopted, first, began):
            stages.append(stage)
            for _ in stage.run(workers, rng):
                now = time.perf_counter()
                if settings.seconds and now - began >= settings.seconds and stage.solutions:
                    break
                if now - shown >= _INTERVAL_S:
                    shown = now
                    by_clock = (now - began) / settings.seconds if settings.seconds else 0.0
                    yield snapshot(min(max(done + share * stage.budget.used, by_clock), 0.999))
            done += share
    finally:
        workers.close()
    yield snapshot(1.0)


def _limit_notes(problem: Problem, front: Sequence[Evaluation]) -> tuple[str, ...]:
    highest, most = front[-1].turbines, problem.farm.standing.owned + problem.room.most
    if not problem.goals.limited or highest == most:
        return ()
    return (f"No layout found of more than {highest} turbines keeps the limit on existing loss.",)


def _stages(
    problem: Problem, settings: SearchSettings, start: list[Solution], first: Solution, began: float
) -> Iterator[tuple[Stage, float]]:
    """Each stage, made when the one before has ended, and its share of the whole."""
    work = default_work(problem) * (3 if settings.off_grid else 1)

    def seconds(share: float) -> float | None:
        return settings.seconds and share * settings.seconds - (time.perf_counter() - began)

    evolved = 0.0
    if not start:
        each = _BREEDING_S + problem.farm.work((problem.room.least + problem.room.most) // 2)
        evaluations, limit = settings.evaluations, 1.0
        if not settings.refine:
            evolved = 1.0
            evaluations = evaluations or (None if settings.seconds else PUBLISHED_EVALUATIONS)
        elif settings.seconds:
            evolved, limit = 0.0, 0.8 if evaluations else _EVOLUTION_SHARE
            evaluations = evaluations or PUBLISHED_EVALUATIONS
        else:
            evaluations = evaluations or max(1, round(_EVOLUTION_SHARE * work / each))
            evolved = evaluations * each / (evaluations * each + work / 2)
        evolution = Evolution(problem, settings, Budget(evaluations, seconds(limit)), first)
        yield evolution, evolved
        start = evolution.solutions
    if evolved < 1:
        budget = Budget(None if settings.seconds else work, seconds(1.0))
        yield Refinement(problem, Archive(start), budget, settings.off_grid), 1 - evolved
