"""Large sites."""

import math
import time
from typing import NamedTuple

from tests.benchmarks import sites
from tests.benchmarks.machine import in_new_process, peak_memory_mb
from tests.benchmarks.report import allowed_counts, best_of, gaps, met, percent, table
from tests.search.answers import best_known
from wflo_app.search.problem import Problem
from wflo_app.search.refinement.annealer import Annealer
from wflo_app.search.refinement.model import WakeModel
from wflo_app.search.runner import warm_up
from wflo_app.search.workers import Workers


class Measured(NamedTuple):
    cells: int
    front: tuple
    set_up_s: float
    peak_mb: float
    search_mb: float  # what the search adds to the loaded program


def run(bench):
    study = sites.large()
    coarse, fine = (in_new_process(_measure, bench, one) for one in (study, sites.finer(study)))
    allowed = allowed_counts(study)
    figures = ("cells", "set_up_s", "peak_mb", "search_mb")
    growth = [f"× {getattr(fine, name) / getattr(coarse, name):.1f}" for name in figures]
    yield "In 60 s:"
    yield table(
        ("Cells", "Set-up", "Peak memory", "Of which the search", "Counts", "Target", "Met"),
        [
            _row(coarse, allowed, limit_gb=1),
            _row(fine, allowed, limit_gb=2),
            (*growth, "", "about linear", ""),
        ],
    )
    lead = -gaps(fine.front, best_of(coarse.front))[0]
    yield f"The finer grid's mean lead over the coarser is {percent(lead)}."
    best = best_known(bench.shared, "large")
    mean, worst = gaps(coarse.front, best)
    row = f"{coarse.cells:,}", len(best), percent(mean), percent(worst), "0.2 %", met(worst <= 0.2)
    yield table(
        ("Cells", "Counts with a best known", "Mean gap", "Worst gap", "Target", "Met"), [row]
    )


def _row(measured, allowed, limit_gb):
    verdict = met(len(measured.front) == allowed, measured.peak_mb < 1000 * limit_gb)
    return (
        f"{measured.cells:,}",
        f"{measured.set_up_s:.3f} s",
        f"{measured.peak_mb:.0f} MB",
        f"{measured.search_mb:.0f} MB",
        f"{len(measured.front)} of {allowed}",
        f"all, {limit_gb} GB",
        "not measured" if math.isnan(measured.peak_mb) else verdict,
    )


def _measure(bench, study):
    warm_up()
    loaded_mb = peak_memory_mb()
    front, _ = bench.search(study, 60)
    peak_mb = peak_memory_mb()
    set_up_s = min(_set_up_s(study) for _ in range(3))
    return Measured(study.grid.size, front, set_up_s, peak_mb, peak_mb - loaded_mb)


def _set_up_s(study):
    """The time to find the candidates and to build the refinement's tables."""
    began, workers = time.perf_counter(), Workers(None)
    problem = Problem(study)
    for _ in Annealer.prepare(problem, WakeModel(problem.farm), workers):
        pass
    workers.close()
    return time.perf_counter() - began
