"""A comparison from start to end, as a generator of its states."""

import time
from collections.abc import Generator, Mapping
from contextlib import closing
from dataclasses import dataclass
from itertools import product

from wflo_app.search.comparison.cluster import run_on_cluster
from wflo_app.search.comparison.local import run_locally
from wflo_app.search.comparison.scores import Scores, score
from wflo_app.search.comparison.trials import (
    METHODS,
    ComparisonSettings,
    Outcome,
    Trial,
    objectives,
)
from wflo_app.study import InputError, Study


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """`sources` counts only the seeds that every method has finished, so it is fair at any time."""

    sources: tuple[Scores, ...]
    runs: int
    runs_done: int
    progress: float
    seconds: float
    waiting_for: str

    @property
    def complete(self) -> bool:
        return self.runs_done == self.runs

    @property
    def status(self) -> str:
        if self.waiting_for:
            return f"Waiting for {self.waiting_for}"
        return f"{self.runs_done:,} of {self.runs:,} runs done"


def check_studies(studies: Mapping[str, Study]) -> None:
    """Refuse impossible rules before any run, and without waiting for the compiler."""
    from wflo_app.search.room.feasibility import check_rules

    if not studies:
        raise InputError("There is nothing to compare on. Choose at least one source.")
    for source, study in studies.items():
        try:
            check_rules(study)
        except InputError as error:
            place = ", ".join(filter(None, (source, error.field)))
            raise InputError(f"{place}: {error}") from error


def compare(
    studies: Mapping[str, Study], settings: ComparisonSettings
) -> Generator[Comparison, None, None]:
    """Run every method on studies, given by source, that passed `check_studies`.

    Close the generator to stop. Seeds go in turn, so that every source has figures early.
    """
    began, seeds = time.perf_counter(), range(1, settings.seeds + 1)
    plan = list(product(seeds, studies, METHODS))
    trials = [
        Trial(study=studies[source], method=method, seed=seed, evaluations=settings.evaluations)
        for seed, source, method in plan
    ]
    done: dict[tuple[int, str, str], Outcome] = {}
    scores: dict[str, Scores] = {}
    pool = run_on_cluster(trials, settings.scheduler) if settings.scheduler else run_locally(trials)
    with closing(pool):
        for news in pool:
            done |= {plan[place]: outcome for place, outcome in news.finished.items()}
            for source in {plan[place][1] for place in news.finished}:
                whole = {
                    seed: {method: done[seed, source, method] for method in METHODS}
                    for seed in seeds
                    if all((seed, source, method) in done for method in METHODS)
                }
                if len(whole) > (len(scores[source].seeds) if source in scores else 0):
                    scores[source] = score(source, objectives(studies[source]), whole)
            yield Comparison(
                sources=tuple(scores[source] for source in studies if source in scores),
                runs=len(plan),
                runs_done=len(done),
                progress=(len(done) + news.under_way) / len(plan),
                seconds=time.perf_counter() - began,
                waiting_for=news.waiting_for,
            )
