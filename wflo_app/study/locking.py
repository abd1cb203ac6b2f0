"""Locked turbines. Those on a cell's centre are fixed cells, and the others one existing group."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from wflo_app.study.existing import Existing
from wflo_app.study.layout import Layout
from wflo_app.study.site import Point
from wflo_app.study.study import Study

LOCKED = "Locked"


def is_locked(group: Existing) -> bool:
    """Like a fixed turbine, it is of the study's type. Any other type or name ends that."""
    return group.name == LOCKED and group.turbine is None and not group.neighbour


def locked_off_grid(study: Study) -> list[Point]:
    return [place for group in filter(is_locked, study.existing) for place in places_of(group)]


def with_locked_off_grid(study: Study, places: Sequence[Point]) -> Study:
    if list(places) == locked_off_grid(study):
        return study
    groups = [group for group in study.existing if not is_locked(group)]
    if places:
        x_m, y_m = coordinates(places)
        groups.append(Existing(name=LOCKED, x_m=x_m, y_m=y_m))
    return replace(study, existing=tuple(groups))


def with_locked(study: Study, layout: Layout) -> Layout:
    """The layout, with the study's locked turbines among its own."""
    x_m, y_m = coordinates(dict.fromkeys([*places_of(layout), *locked_off_grid(study)]))
    return Layout(cells=tuple(sorted({*study.constraints.fixed, *layout.cells})), x_m=x_m, y_m=y_m)


def places_of(turbines: Existing | Layout) -> list[Point]:
    """Of a layout, those that are given by coordinates."""
    return list(zip(turbines.x_m, turbines.y_m, strict=True))


def coordinates(places: Iterable[Point]) -> tuple[tuple[float, ...], tuple[float, ...]]:
    x_m, y_m = np.reshape(list(places), (-1, 2)).T.tolist()
    return tuple(x_m), tuple(y_m)
