"""A front at the present costs, and its best layouts."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.advice.bests import MONEY, best_on
from wflo_app.search.advice.variants import is_alternative
from wflo_app.search.results import Run
from wflo_app.study import Study

BEST = {
    "power": "Most power",
    "efficiency": "Highest efficiency",
    "lcoe": "Lowest cost of energy",
    "npv": "Highest value",
    "cable": "Shortest cable",
    "existing_loss": "Least existing loss",
}
_MOST_LISTED = 100


def at_present_costs(run: Run, present: Study) -> Run:
    """A run that is out of date keeps its own costs."""
    if run.study.costs == present.costs:
        return run
    if not (run.study.asks_the_same(present) or is_alternative(run, present)):
        return run
    from wflo_app.search.advice.repricing import repriced  # which loads numba

    return repriced(run, present.costs)


def bests(layouts: Sequence[Evaluation], objectives: Iterable[str]) -> dict[str, Evaluation]:
    """By objective, for those that apply."""
    return {name: best for name in objectives if (best := best_on(layouts, name))}


def one_for_each_count(front: Sequence[Evaluation]) -> bool:
    return len({layout.turbines for layout in front}) == len(front)


def worth_listing(run: Run, also: object = None) -> list[int]:
    """Places on the front: all, or of a long one each count's best on each objective.

    The layouts of lowest cost and highest value are among them, and so is `also`.
    """
    if len(run.front) <= _MOST_LISTED:
        return list(range(len(run.front)))
    by_count = defaultdict(list)
    for layout in run.front:
        by_count[layout.turbines].append(layout)
    kept = {id(also), *map(id, bests(run.front, MONEY).values())}
    for alike in by_count.values():
        kept.update(map(id, bests(alike, run.study.objectives).values() or alike))
    return [place for place, layout in enumerate(run.front) if id(layout) in kept]
