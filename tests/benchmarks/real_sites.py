"""Horns Rev 1 and IEA Wind Task 37."""

import numpy as np

import wflo_app as wflo
from tests.benchmarks.report import met, table
from tests.real_sites import IEA_RADIUS_M, iea37

BEST_ENTRY_GWH = {16: 421.562, 36: 882.383, 64: 1526.475}  # Baker et al. (2019)
AS_BUILT_GWH = 662.934  # by PyWake's park model


def run(bench):
    front, _ = bench.search(wflo.load("hornsrev1"), 120)
    full = front[-1]
    verdict = met(len(front) == 41, full.turbines == 80, full.aep_gwh > AS_BUILT_GWH)
    yield table(
        ("Search", "Counts", "Energy of 80", "As built", "Met"),
        [
            (
                "`hornsrev1`, 120 s",
                f"{len(front)} of 41",
                f"{full.aep_gwh:.2f} GWh",
                f"{AS_BUILT_GWH:.2f} GWh",
                verdict,
            )
        ],
    )
    yield table(
        ("Off the grid, 60 s", "Energy", "Best entry", "Inside the circle by", "Spacing", "Met"),
        [_iea(bench, count) for count in IEA_RADIUS_M],
    )


def _iea(bench, count):
    [found], _ = bench.search(iea37(count), 60, off_grid=True)
    places = np.array(found.x_m) + 1j * np.array(found.y_m)
    inside = IEA_RADIUS_M[count] - np.abs(places).max()
    spacing = np.abs(places[:, None] - places)[np.triu_indices(count, 1)].min()
    return (
        f"{count} turbines",
        f"{found.aep_gwh:,.2f} GWh",
        f"{BEST_ENTRY_GWH[count]:,.2f} GWh",
        f"{inside:.3f} m",
        f"{spacing:.3f} m",
        met(found.aep_gwh > BEST_ENTRY_GWH[count], inside > 0, spacing > 260),
    )
