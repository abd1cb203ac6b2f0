"""The industry's wake models, beside PyWake."""

from dataclasses import replace

import numpy as np

import wflo_app as wflo
from tests.benchmarks.evaluate import seconds_each
from tests.benchmarks.report import met, table
from tests.peers import pywake_aep_gwh, pywake_model, pywake_winds
from tests.real_sites import reference_layout
from wflo_app.study import Wake

TARGETS = {"park": (30, 1e-3), "gauss": (10, 1e-3), "turbopark": (30, 3e-3)}


def run(bench):
    bench.need("py_wake")
    built = reference_layout(bench.shared, "hornsrev1")
    yield table(
        ("Model", "PyWake", "WFLO", "Speed over PyWake's", "Worst turbine", "Targets", "Met"),
        [_row(model, built, max(1, round(3 * bench.scale))) for model in TARGETS],
    )


def _row(name, built, rounds):
    study, (speed, error) = replace(wflo.load("hornsrev1"), wake=Wake(model=name)), TARGETS[name]
    model, winds = pywake_model(study), pywake_winds(study)

    def ours(at):
        return wflo.evaluate(study, x_m=at[0], y_m=at[1])

    worst = np.abs(ours(built).turbine_aep_gwh / pywake_aep_gwh(study, *built) - 1).max()
    theirs_s, ours_s = seconds_each(
        rounds, (lambda at: model.aep(*at, **winds), [built]), (ours, [built] * 5)
    )
    return (
        f"`{name}`",
        f"{theirs_s * 1e3:,.0f} ms",
        f"{ours_s * 1e3:.0f} ms",
        f"× {theirs_s / ours_s:.0f}",
        f"{100 * worst:.4f} %",
        f"× {speed}, {100 * error:g} %",
        met(theirs_s >= speed * ours_s, worst <= error),
    )
