"""Beside pymoo."""

import wflo_app as wflo
from tests.benchmarks.report import allowed_counts, best_of, gaps, met, percent, table
from tests.peers import PYMOO_ALGORITHMS, pymoo_fronts
from tests.search.answers import best_known


def run(bench):
    bench.need("pymoo")
    study = wflo.load("case1")
    ours = {
        "WFLO, 2 s": bench.search(study, 2)[0],
        "WFLO, 2 s, one thread": bench.search(study, 2, threads=1)[0],
    }
    peers = {}
    for name, (front, evaluations) in pymoo_fronts(study, 60 * bench.scale, bench.seed).items():
        peers[f"{name}, 60 s, {evaluations:,} evaluations"] = front
    if bench.has_shared:
        best, against = best_known(bench.shared, "case1"), "the best known"
    else:
        best, against = best_of(*ours.values(), *peers.values()), "the best of these runs"
    yield f"On `case1`, against {against}:"
    yield table(
        ("Search", "Counts", "Mean gap", "Worst gap"),
        [
            (name, f"{len(front)} of {allowed_counts(study)}", *map(percent, gaps(front, best)))
            for name, front in (ours | peers).items()
        ],
    )
    yield table(
        ("WFLO in 2 s against", "Counts compared", "Mean lead", "Least lead", "Target", "Met"),
        [
            _lead(name, ours["WFLO, 2 s"], best_of(front))
            for name, front in zip(PYMOO_ALGORITHMS, peers.values(), strict=True)
        ],
    )


def _lead(name, front, theirs):
    mean, worst = gaps(front, theirs)
    compared = len(theirs.keys() & best_of(front).keys())
    verdict = met(mean <= 0, compared == len(theirs))
    return f"{name} in 60 s", compared, percent(-mean), percent(-worst), "mean ≥ 0", verdict
