"""The best layout for every count."""

import json

import wflo_app as wflo
from tests.benchmarks.bench import CASES
from tests.benchmarks.report import allowed_counts, best_of, gaps, met, percent, table
from tests.benchmarks.sites import biswas_layouts
from tests.search.answers import best_known


def run(bench):
    shared = bench.shared
    header = ("Case", "Counts", "Mean gap", "Worst gap")
    yield "In 10 s, against the best known:"
    yield table((*header, "Target", "Met"), [_timed(bench, case) for case in CASES])
    yield "With the default budget:"
    yield table((*header, "Time", "Target"), [_default(bench, case) for case in CASES])

    published = best_of(ours for ours, _ in biswas_layouts(shared))
    optimum = json.loads((shared / "reference/known-values.json").read_text())["mosetti_optimum_mw"]
    optimum = {int(count): power_mw for count, power_mw in optimum.items()}
    yield table(
        ("Site", "Against", "Counts above", "Equal", "Below", "Mean lead", "Target", "Met"),
        [
            _against(bench, "biswas", 15, "the published layouts", published),
            _against(bench, "mosetti", 10, "the exact optimum", optimum),
        ],
    )


def _timed(bench, case):
    cells, complete, (mean, worst), _ = _measure(bench, case, 10)
    return *cells, "all, 0.02 %, 0.2 %", met(complete, mean <= 0.02, worst <= 0.2)


def _default(bench, case):
    cells, *_, seconds = _measure(bench, case, None)
    return *cells, f"{seconds:.1f} s", "about 5 s"


def _measure(bench, case, seconds):
    study = wflo.load(case)
    front, taken = bench.search(study, seconds)
    gap, allowed = gaps(front, best_known(bench.shared, case)), allowed_counts(study)
    cells = f"`{case}`", f"{len(front)} of {allowed}", *map(percent, gap)
    return cells, len(front) == allowed, gap, taken


def _against(bench, name, seconds, what, theirs):
    front, _ = bench.search(wflo.load(name), seconds)
    ours = best_of(front)
    leads_mw = [ours.get(count, 0) - power_mw for count, power_mw in theirs.items()]
    rounding_mw = 1e-6
    above = sum(lead > rounding_mw for lead in leads_mw)
    below = sum(lead < -rounding_mw for lead in leads_mw)
    counts = above, len(theirs) - above - below, below
    lead = percent(-gaps(front, theirs)[0])
    return f"`{name}`, {seconds} s", what, *counts, lead, "none below", met(not below)
