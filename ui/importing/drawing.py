"""What a preview's small map shows, cut down to what so small a map can show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ui.map.turbines import Role
from wflo_app.files.imports.content import Places, Shapes
from wflo_app.files.projects.project import Project
from wflo_app.study.geometry import area_of
from wflo_app.study.site import Shape
from wflo_app.study.standing import standing_in

_DETAIL = 1_000  # parts of the map's width
_NEAR = 4  # the site is shown too if that makes the map at most this many times as wide


@dataclass(frozen=True, eq=False)
class Drawing:
    """The project after the import. Each array has rows of x and y; `frame` has two corners."""

    frame: np.ndarray
    grid: np.ndarray
    boundary: list[np.ndarray]
    exclusions: list[np.ndarray]
    turbines: dict[Role, np.ndarray]


def drawing_of(project: Project, content: Places | Shapes) -> Drawing:
    study, grid = project.study, project.study.grid
    outline = _rows(*grid.to_site([0, grid.columns, grid.columns, 0], [0, 0, grid.rows, grid.rows]))
    if isinstance(content, Shapes):
        own = np.reshape(area_of((*content.areas, *content.exclusions)).bounds, (2, 2))
    else:
        own = outline if content.cells else _rows(content.x_m, content.y_m)
    both = np.concatenate([own, outline])
    sizes = [np.ptp(points, axis=0).max() for points in (own, outline, both)]
    shown = both if sizes[2] <= _NEAR * max(sizes[:2]) else own
    middle = (shown.min(axis=0) + shown.max(axis=0)) / 2
    half = np.maximum(np.ptp(shown, axis=0), 100) / 2
    standing, layout = standing_in(study), project.layout
    neighbours, existing, fixed = np.split(
        _rows(standing.x_m, standing.y_m), [standing.neighbours, standing.existing]
    )
    new = np.concatenate([_rows(*grid.centres(layout.cells)), _rows(layout.x_m, layout.y_m)])
    step_m = 2 * half.max() / _DETAIL
    return Drawing(
        np.array([middle - half, middle + half]),
        outline,
        _rings(study.site.boundary, step_m),
        _rings(study.site.exclusions, step_m),
        {Role.NEIGHBOUR: neighbours, Role.EXISTING: existing, Role.FIXED: fixed, Role.NEW: new},
    )


def _rings(shapes: Sequence[Shape], step_m: float) -> list[np.ndarray]:
    parts = shapely.get_parts(area_of(shapes).simplify(step_m))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)]


def _rows(x_m: Sequence[float] | np.ndarray, y_m: Sequence[float] | np.ndarray) -> np.ndarray:
    return np.column_stack([x_m, y_m])
