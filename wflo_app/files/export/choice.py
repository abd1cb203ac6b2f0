"""Find the run and the layout that a user names, or choose them."""

import math
from collections.abc import Sequence
from typing import TypeVar

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.subject import HAND_MADE, Subject
from wflo_app.files.figures import facts, ranking
from wflo_app.files.figures.quantities import quantity_for
from wflo_app.files.projects.project import Project
from wflo_app.search.advice.bests import MONEY, best_on, demerit
from wflo_app.search.results import Run
from wflo_app.study import InputError
from wflo_app.study.errors import suggestion

HAND_MADE_KEY = "hand-made"
_COMPROMISE = (
    "The layout was chosen as the best compromise on the front: with {} each scaled to their "
    "range, it lies nearest to the best of {}."
)

Named = TypeVar("Named")


def find_run(project: Project, name: str | None) -> Run | None:
    """By name, else by its place from 1. With no name, the newest, if there is one."""
    runs = project.runs
    if name is None:
        return runs[-1] if runs else None
    if not runs:
        raise InputError(f"There is no run '{name}', nor any other. Optimise first.")
    places = {str(place): run for place, run in enumerate(runs, 1)}
    named = {run.name: run for run in runs}
    if run := _look_up(name, named) or places.get(name.strip()):
        return run
    raise InputError(f"There is no run '{name}'. {suggestion(name, named)}")


def named_layout(project: Project, name: str, run: Run | None) -> Subject:
    known = {HAND_MADE_KEY: (HAND_MADE, project.layout)}
    known |= {one.name: (one.name, one.layout) for one in project.layouts}
    if (found := _look_up(name, known)) is None:
        raise InputError(f"There is no layout '{name}'. {suggestion(name, known)}")
    return Subject.by_hand(project.study, found[1], found[0], run)


def best(run: Run, turbines: int | None, objective: str | None) -> Subject:
    """The best on an objective, by default the run's first, of the layouts with so many turbines.

    The count includes the standing ones, and `None` is any.
    """
    alike = [layout for layout in run.front if turbines in (None, layout.turbines)]
    if not alike:
        counts = _ranges(sorted({layout.turbines for layout in run.front}))
        raise InputError(
            f"{run.name} has no layout of {turbines} turbines, those that stand included. "
            f"Choose from {counts}."
            if counts
            else f"{run.name} holds no layout. Optimise again."
        )
    aim = objective or run.study.objectives[0]
    found = best_on(alike, aim)
    if found is None and objective:
        known = ", ".join(ranking.bests(alike, ranking.BEST))
        figure = quantity_for(aim).name.lower()
        raise InputError(
            f"These layouts of {run.name} have no {figure}. Choose by one of: {known}."
        )
    if found is None or len(alike) == 1:
        return Subject.on_front(run, alike[0])
    among = f"{len(alike):,} layouts" + ("" if turbines is None else f" of {turbines} turbines")
    reason = f"Of the front's {among}, this one has the {ranking.BEST[aim].lower()}."
    return Subject.on_front(run, found, reason)


def compromise(run: Run) -> Subject:
    """The layout nearest to the ideal point, at which all objectives are at their best."""
    layouts = [layout for layout in run.front if layout.pareto] or run.front
    if not layouts:
        raise InputError(f"{run.name} holds no layout. Optimise again.")
    if len(layouts) == 1:
        return Subject.on_front(run, layouts[0], "No other layout on the front is as good.")
    aims = run.study.objectives
    distances = list(map(math.hypot, *(_shortfalls(layouts, aim) for aim in aims)))
    reason = _COMPROMISE.format(facts.objectives(run.study), "both" if len(aims) == 2 else "all")
    reason += " Costs play no part in that choice." * set(aims).isdisjoint(MONEY)
    return Subject.on_front(run, layouts[distances.index(min(distances))], reason)


def _shortfalls(layouts: Sequence[Evaluation], objective: str) -> list[float]:
    """From 0 for the best to 1 for the worst. A layout with no such figure is beyond that."""
    values = [demerit(layout, objective) for layout in layouts]
    known = list(filter(math.isfinite, values)) or [0]
    least, span = min(known), max(known) - min(known) or 1
    return [(value - least) / span if math.isfinite(value) else 2.0 for value in values]


def _look_up(name: str, known: dict[str, Named]) -> Named | None:
    """As it is spelt, or else in any letter case."""
    loosely = {key.strip().casefold(): item for key, item in known.items()}
    return known.get(name, loosely.get(name.strip().casefold()))


def _ranges(counts: list[int]) -> str:
    starts = [count for count in counts if count - 1 not in counts]
    ends = [count for count in counts if count + 1 not in counts]
    pairs = zip(starts, ends, strict=True)
    return ", ".join(str(start) if start == end else f"{start} to {end}" for start, end in pairs)
