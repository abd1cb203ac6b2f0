"""The published results and algorithms."""

import wflo_app as wflo
from tests.benchmarks.bench import CASES
from tests.benchmarks.report import allowed_counts, gaps, met, percent, table
from tests.benchmarks.sites import biswas_layouts
from tests.search.answers import best_known
from wflo_app.search.settings import ALGORITHMS


def run(bench):
    layouts = biswas_layouts(bench.shared)
    error = max(abs(ours.power_mw / published - 1) for ours, published in layouts)
    yield table(
        ("Work", "Largest relative error of power", "Target", "Met"),
        [
            (
                f"The {len(layouts)} layouts of Biswas et al.",
                f"{error:.1e}",
                "1e-5",
                met(error <= 1e-5),
            )
        ],
    )
    yield "With `--no-refine` and 50,000 evaluations:"
    yield table(
        ("Case", "Algorithm", "Counts covered", "Mean gap", "Time", "Target", "Met"),
        [_row(bench, case, algorithm) for case in CASES for algorithm in ALGORITHMS],
    )


def _row(bench, case, algorithm):
    study = wflo.load(case)
    front, seconds = bench.search(study, evaluations=50_000, algorithm=algorithm, refine=False)
    covered = 100 * len(front) / allowed_counts(study)
    gap, _ = gaps(front, best_known(bench.shared, case))
    least, widest = (70, 0.8) if algorithm == "igd-ns-ta2" else (50, 1.5)
    return (
        f"`{case}`",
        f"`{algorithm}`",
        f"{covered:.0f} %",
        percent(gap),
        f"{seconds:.1f} s",
        f"{least} %, {widest} %, 5 s",
        met(covered >= least, gap <= widest, seconds < 5),
    )
