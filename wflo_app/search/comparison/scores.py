"""How the methods' fronts of one study measure up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

import numpy as np

from wflo_app.search.comparison.trials import Outcome, Point
from wflo_app.search.indicators import c_metric, hypervolume
from wflo_app.study.objectives import Objective

REFERENCE = 1.1  # on every objective, scaled so that 0 is the best value found and 1 the worst
_DECIMALS = 9  # of an objective's largest value, so that mirrored layouts tie despite rounding

HYPERVOLUME_MEANING = (
    "More is better. Each objective is scaled from 0 (the best on any front of this source) to 1 "
    f"(the worst), and the reference point is {REFERENCE} on each."
)
C_METRIC_MEANING = (
    "The share of the column's front that the row's front dominates or equals, averaged over "
    "the seeds."
)
SPREAD = ("Mean", "Std dev.", "Least", "Most")


@dataclass(frozen=True, kw_only=True)
class Scores:
    """The mappings go by method, and their tuples by seed. `reference_point` is not scaled."""

    source: str
    objectives: tuple[Objective, ...]
    seeds: tuple[int, ...]
    outcomes: Mapping[str, tuple[Outcome, ...]]
    reference_point: Point
    hypervolume: Mapping[str, tuple[float, ...]]
    c_metric: Mapping[str, Mapping[str, tuple[float, ...]]]  # covering, then covered

    @property
    def notes(self) -> tuple[str, ...]:
        runs = (run for runs in self.outcomes.values() for run in runs)
        return tuple(dict.fromkeys(note for run in runs for note in run.notes))

    def hypervolume_row(self, method: str) -> list[str]:
        """The figures that `SPREAD` names."""
        values = self.hypervolume[method]
        deviation = f"{stdev(values):.4f}" if len(values) > 1 else "–"
        return [f"{fmean(values):.4f}", deviation, f"{min(values):.4f}", f"{max(values):.4f}"]

    def c_metric_row(self, method: str) -> list[str]:
        covers = self.c_metric[method].items()
        return ["–" if other == method else f"{fmean(shares):.2f}" for other, shares in covers]


def score(
    source: str, objectives: Sequence[Objective], by_seed: Mapping[int, Mapping[str, Outcome]]
) -> Scores:
    """Every seed holds an outcome of each method. The C-metric pairs the runs of a seed."""
    seeds = tuple(by_seed)
    outcomes = {
        method: tuple(by_seed[seed][method] for seed in seeds) for method in by_seed[seeds[0]]
    }
    points = np.vstack([run.front for runs in outcomes.values() for run in runs])
    size = np.abs(points).max(axis=0)
    unit = np.where(size > 0, size, 1) * [-1 if one.maximised else 1 for one in objectives]

    def minimised(front: Sequence[Point] | np.ndarray) -> np.ndarray:
        return np.round(np.asarray(front) / unit, _DECIMALS)

    best, span = minimised(points).min(axis=0), np.ptp(minimised(points), axis=0)
    span[span == 0] = 1
    fronts = {
        method: [(minimised(run.front) - best) / span for run in runs]
        for method, runs in outcomes.items()
    }
    reference = np.full(len(objectives), REFERENCE)
    return Scores(
        source=source,
        objectives=tuple(objectives),
        seeds=seeds,
        outcomes=outcomes,
        reference_point=tuple(((best + reference * span) * unit).tolist()),
        hypervolume={
            method: tuple(hypervolume(front, reference) for front in own)
            for method, own in fronts.items()
        },
        c_metric={
            method: {other: tuple(map(c_metric, own, theirs)) for other, theirs in fronts.items()}
            for method, own in fronts.items()
        },
    )
