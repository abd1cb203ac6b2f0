"""The best layout of a front on one objective, and the layout that is most like another."""

import math
from collections.abc import Iterable, Sequence

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.results import Run
from wflo_app.study.objectives import OBJECTIVES

MONEY = ("lcoe", "npv")


def demerit(layout: Evaluation, objective: str) -> float:
    """Less is better. A layout that lacks the figure is the worst."""
    aim = OBJECTIVES[objective]
    value = getattr(layout, aim.attribute)
    return math.inf if value is None else -value if aim.maximised else value


def beats(one: Evaluation, other: Evaluation, objective: str) -> bool:
    """By more than rounding."""
    own, theirs = demerit(one, objective), demerit(other, objective)
    return own < theirs and not math.isclose(own, theirs, rel_tol=1e-10, abs_tol=1e-9)


def best_on(layouts: Iterable[Evaluation], objective: str) -> Evaluation | None:
    """`None` if no layout has the figure."""
    best = min(layouts, key=lambda layout: demerit(layout, objective), default=None)
    return best if best and demerit(best, objective) < math.inf else None


def headline_objectives(runs: Iterable[Run]) -> tuple[str, ...]:
    """Those on which runs are held against each other: power, their own, and money if known."""
    studies = [run.study for run in runs]
    money = MONEY if any(study.costs for study in studies) else ()
    own = (name for study in studies for name in study.objectives)
    return tuple(dict.fromkeys(["power", *money, *own]))


def counterpart(
    layout: Evaluation, front: Sequence[Evaluation], objectives: Sequence[str]
) -> Evaluation | None:
    """Of the front's layouts of the nearest count, the one whose objectives are nearest."""
    if not front:
        return None
    count = min({one.turbines for one in front}, key=lambda it: (abs(it - layout.turbines), it))
    alike = [one for one in front if one.turbines == count]
    apart = [0.0] * len(alike)
    for objective in objectives:
        own, values = demerit(layout, objective), [demerit(one, objective) for one in alike]
        if math.isfinite(own + sum(values)) and (span := max(values) - min(values)):
            apart = [at + ((it - own) / span) ** 2 for at, it in zip(apart, values, strict=True)]
    return alike[apart.index(min(apart))]
