"""Stopping."""

import time

import numpy as np

import wflo_app as wflo
from tests.benchmarks import sites
from tests.benchmarks.report import met, table

# The budget, and when to stop (s): all through a short search, then inside longer ones' long steps.
MOMENTS = (
    *((3, moment) for moment in (0, 0.1, 0.2, *np.linspace(0.3, 2.9, 9))),
    (60, 2),
    (60, 7),
    (None, 1),
    (None, 3),
)


def run(bench):
    large = sites.large()
    yield table(
        ("Cells", "Stops", "Longest wait", "Longest close", "Worst stop", "Target", "Met"),
        [_row(bench, study) for study in (wflo.load("case1"), large, sites.finer(large))],
    )


def _row(bench, study):
    waits, closes, stops = zip(*(_stop(bench, study, *when) for when in MOMENTS), strict=True)
    worst = max(*waits, *stops)
    times = (f"{seconds:.3f} s" for seconds in (max(waits), max(closes), worst))
    return f"{study.grid.size:,}", len(MOMENTS), *times, "0.2 s", met(worst <= 0.2)


def _stop(bench, study, budget, moment):
    """The longest wait for a snapshot, the time to close, and the time to stop.

    A caller can stop only at a snapshot, so the worst time to ask is just after the one before.
    """
    times = [time.perf_counter()]
    search = wflo.optimize(study, seed=bench.seed, seconds=budget and budget * bench.scale)
    for _ in search:
        times.append(time.perf_counter())
        if times[-1] - times[0] >= moment * bench.scale:
            break
    search.close()
    closed = time.perf_counter()
    return np.diff(times).max(), closed - times[-1], closed - times[-2]
