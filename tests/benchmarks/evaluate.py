"""One evaluation, beside PyWake."""

import time
from dataclasses import replace
from statistics import median

import numpy as np

import wflo_app as wflo
from tests.benchmarks.report import met, table
from tests.peers import pywake_model, pywake_winds
from wflo_app.study import Wake

TURBINES = 50


def run(bench):
    bench.need("py_wake")
    unshadowed = wflo.load("case1")
    study = replace(unshadowed, wake=Wake(sum="all"))
    rng = np.random.default_rng(bench.seed)
    cells = [(rng.permutation(study.grid.size)[:TURBINES] + 1).tolist() for _ in range(50)]
    points = [study.grid.centres(layout) for layout in cells]
    model, winds = pywake_model(study), pywake_winds(study)
    pywake, ours, ours_unshadowed = seconds_each(
        max(2, round(40 * bench.scale)),
        (lambda at: model.aep(*at, **winds), points[:3]),
        (lambda layout: wflo.evaluate(study, layout), cells),
        (lambda layout: wflo.evaluate(unshadowed, layout), cells),
    )
    error = max(
        abs(wflo.evaluate(study, layout).aep_gwh / model.aep(*at, **winds) - 1)
        for layout, at in zip(cells[:5], points, strict=False)
    )
    yield f"{TURBINES} turbines, {len(winds['wd'])} directions and {len(winds['ws'])} speeds:"
    yield table(
        ("Call", "Time", "Speed over PyWake's", "Target", "Met"),
        [
            ("PyWake's `aep`", f"{pywake * 1e3:.1f} ms", "", "", ""),
            _row("all", ours, pywake),
            _row("unshadowed", ours_unshadowed, pywake),
        ],
    )
    yield f"With the sum `all`, the two energies differ by a share of at most {error:.0e}."


def _row(wake_sum, seconds, pywake):
    ratio = pywake / seconds
    call = f"`wflo.evaluate`, sum `{wake_sum}`"
    return call, f"{seconds * 1e3:.3f} ms", f"× {ratio:.0f}", "× 100", met(ratio >= 100)


def seconds_each(rounds, *jobs):
    """The median time of each job's call. They take turns, so that other load hits all alike."""
    times = [[] for _ in jobs]
    for _ in range(rounds):
        for (call, layouts), taken in zip(jobs, times, strict=True):
            for layout in layouts:
                began = time.perf_counter()
                call(layout)
                taken.append(time.perf_counter() - began)
    return map(median, times)
