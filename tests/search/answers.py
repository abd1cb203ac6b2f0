"""Independent answers for the search's tests."""

import json
from itertools import combinations

import wflo_app as wflo

BEST_KNOWN = {"case3": "case2", "case5": "case4"}  # these only narrow the count range


def last(study, **settings):
    *_, snapshot = wflo.optimize(study, **settings)
    return snapshot


def every_layout(study):
    """Every layout that keeps the rules, evaluated."""
    rules = study.constraints
    free = sorted(set(range(1, study.grid.size + 1)) - set(rules.fixed) - set(rules.blocked))
    layouts = (cells for count in range(len(free) + 1) for cells in combinations(free, count))
    results = (wflo.evaluate(study, cells) for cells in layouts)
    return [result for result in results if result.turbines and not result.violations]


def best_power_by_count(study):
    best = {}
    for result in every_layout(study):
        best[result.turbines] = max(best.get(result.turbines, 0), result.power_mw)
    return best


def best_known(shared, name):
    table = json.loads((shared / "reference/best-known.json").read_text())
    return {int(count): mw for count, mw in table[f"{BEST_KNOWN.get(name, name)}_mw"].items()}


def gaps_percent(front, best):
    return [100 * (1 - one.power_mw / best[one.turbines]) for one in front if one.turbines in best]
