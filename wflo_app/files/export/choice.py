"""Find the run and the layout that a user names, or choose them."""

import math
from collections.abc import Sequence
from typing import TypeVar

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.subject import HAND_MADE, Subject
from wflo_app.files.project import Project
from wflo_app.search.results import Run
from wflo_app.study import InputError
from wflo_app.study.errors import suggestion

HAND_MADE_KEY = "hand-made"
_COMPROMISE = (
    "The layout was chosen as the best compromise on the front: with power and efficiency each "
    "scaled to their range, it lies nearest to the best of both. Costs play no part in that choice."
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


def of_count(run: Run, turbines: int) -> Subject:
    """The run's most powerful layout of so many turbines, standing ones included."""
    if alike := [layout for layout in run.front if layout.turbines == turbines]:
        return Subject.on_front(run, max(alike, key=lambda layout: layout.power_mw))
    counts = _ranges(sorted({layout.turbines for layout in run.front}))
    raise InputError(
        f"{run.name} has no layout of {turbines} turbines, those that stand included. "
        + (f"Choose from {counts}." if counts else "Optimise again.")
    )


def compromise(run: Run) -> Subject:
    """The layout nearest to the ideal point, at which both objectives are at their best."""
    best = [layout for layout in run.front if layout.pareto] or run.front
    if not best:
        raise InputError(f"{run.name} holds no layout. Optimise again.")
    if len(best) == 1:
        return Subject.on_front(run, best[0], "No other layout on the front is as good.")
    distances = list(
        map(math.hypot, _shortfalls(best, "power_mw"), _shortfalls(best, "efficiency"))
    )
    return Subject.on_front(run, best[distances.index(min(distances))], _COMPROMISE)


def _shortfalls(layouts: Sequence[Evaluation], objective: str) -> list[float]:
    values = [getattr(layout, objective) for layout in layouts]
    best, span = max(values), max(values) - min(values)
    return [(best - value) / span if span else 0.0 for value in values]


def _look_up(name: str, known: dict[str, Named]) -> Named | None:
    """As it is spelt, or else in any letter case."""
    loosely = {key.strip().casefold(): item for key, item in known.items()}
    return known.get(name, loosely.get(name.strip().casefold()))


def _ranges(counts: list[int]) -> str:
    starts = [count for count in counts if count - 1 not in counts]
    ends = [count for count in counts if count + 1 not in counts]
    pairs = zip(starts, ends, strict=True)
    return ", ".join(str(start) if start == end else f"{start} to {end}" for start, end in pairs)
