"""Other roses, grids and spacings."""

from tests.benchmarks import sites
from tests.benchmarks.report import allowed_counts, best_of, gaps, met, percent, table
from tests.peers import PYMOO_ALGORITHMS, pymoo_front


def run(bench):
    bench.need("pymoo")
    yield "Mean gap / worst gap (counts covered), against the best of all runs on the site:"
    yield table(
        ("Site", "Time", "WFLO, default", *PYMOO_ALGORITHMS, "Target", "Met"),
        [_row(bench, study) for study in sites.unseen()],
    )


def _row(bench, study):
    ours, seconds = bench.search(study)
    peers = [pymoo_front(study, name, seconds, bench.seed)[0] for name in PYMOO_ALGORITHMS]
    # With another seed, so that it does not share the default run's luck.
    longer, _ = bench.search(study, 10 * seconds / bench.scale, seed=bench.seed + 1)
    best, allowed = best_of(ours, longer, *peers), allowed_counts(study)
    cells = [
        f"{' / '.join(map(percent, gaps(front, best)))} ({len(front)})" for front in (ours, *peers)
    ]
    mean, worst = gaps(ours, best)
    verdict = met(len(ours) == allowed, mean <= 0.02, worst <= 0.2)
    return study.name, f"{seconds:.1f} s", *cells, f"0.02 % / 0.2 % ({allowed})", verdict
