"""The study's name and its grid of cells."""

import math
from dataclasses import replace

from ui.map.shapes.edits import covers
from ui.map.shapes.outlines import BOUNDARY, outlines_of
from ui.model.document import Document
from ui.panels.panel import Panel
from ui.widgets.buttons import button, button_row
from ui.widgets.fields import NumberField, PairField, TextField
from ui.widgets.form import Changes, Row, assign
from ui.widgets.message import Message
from wflo_app.files.projects.project import Project
from wflo_app.study import Grid, InputError, Site
from wflo_app.study.locking import LOCKED
from wflo_app.study.regridding import is_real_site
from wflo_app.wording import counted

_GRID = "study.grid."


class GridPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.summary, self.cover = Message(), Message()
        tip = "Use the fewest such cells that cover the boundary."
        self.fit = button("Fit to the boundary", tip, self._fit)
        tip = "Turn the grid to the smallest rectangle around the boundary, and fit it."
        self.align = button("Align", tip, self._align)
        self.tools = button_row(self.fit, self.align)
        self.build(
            [
                Row(
                    "study.name",
                    "Name",
                    TextField(wide=True),
                    "What this study is called in the window and in its results.",
                    name="study name",
                ),
                Row(
                    "study.grid.columns",
                    "Columns",
                    NumberField(whole=True),
                    "The number of cells from west to east, before any rotation.",
                ),
                Row(
                    "study.grid.rows",
                    "Rows",
                    NumberField(whole=True),
                    "The number of cells from south to north, before any rotation.",
                ),
                Row(
                    "study.grid.cell_m",
                    "Cell size",
                    PairField("×", ("Cell width (m)", "Cell height (m)")),
                    "A cell's width along its row, then its height along its column.",
                    terms=("Cell",),
                    unit="m",
                ),
                Row(
                    "study.grid.origin_m",
                    "Origin",
                    PairField(",", ("Origin x (m)", "Origin y (m)")),
                    "Where the grid's lower left corner lies: x to the east, then y to the north.",
                    unit="m",
                ),
                Row(
                    "study.grid.rotation_deg",
                    "Rotation",
                    NumberField(),
                    "How far the grid is turned clockwise about its origin. The wind stays put.",
                    unit="°",
                ),
                self.summary,
                self.cover,
                self.tools,
                self.notice,
            ]
        )

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        """With a boundary, a grid of another size or rotation is fitted to it."""
        of_grid = {p.removeprefix(_GRID): v for p, v in changes.items() if p.startswith(_GRID)}
        others = {path: value for path, value in changes.items() if not path.startswith(_GRID)}
        study = project.study
        grid = assign(study.grid, of_grid)
        if (
            study.site.boundary
            and grid != study.grid
            and of_grid.keys() <= {"cell_m", "rotation_deg"}
        ):
            grid = _covering(study.site, grid)
        moved = project.with_grid(grid)
        return assign(moved, others), _consequences(project, moved)

    def show_project(self, project: Project) -> None:
        grid, site = project.study.grid, project.study.site
        width_km, height_km = grid.columns * grid.cell_m[0] / 1e3, grid.rows * grid.cell_m[1] / 1e3
        self.summary.note(f"{counted(grid.size, 'cell')} on {width_km:.4g} × {height_km:.4g} km")
        self.tools.setVisible(bool(site.boundary))
        short = site.boundary and not covers(grid, site)
        self.cover.error("The grid leaves out a part of the boundary." if short else "")

    def _fit(self) -> None:
        self._refit("Fit the grid to the boundary", self.document.study.grid)

    def _align(self) -> None:
        study = self.document.study
        self._refit("Align the grid", replace(study.grid, rotation_deg=_tightest_deg(study.site)))

    def _refit(self, label: str, like: Grid) -> None:
        before = self.document.project
        try:
            self.document.edit(label, before.with_grid(_covering(before.study.site, like)))
        except InputError as error:
            self.notice.error(str(error))
        else:
            same = self.document.project is before
            self.notice.note(
                "It fits already." if same else _consequences(before, self.document.project)
            )


def _covering(site: Site, like: Grid) -> Grid:
    from wflo_app.study.geometry import covering_grid

    return covering_grid(site.boundary, like.cell_m, like.rotation_deg)


def _tightest_deg(site: Site) -> float:
    """The rotation of the smallest rectangle around the boundary, from −45° to 45°."""
    import shapely

    xy_m = outlines_of(site).areas[BOUNDARY].xy_m
    box = shapely.oriented_envelope(shapely.multipoints(xy_m - xy_m[0]))
    first, second = shapely.get_coordinates(box)[:2]
    return round((math.degrees(math.atan2(*second - first)) + 45) % 90 - 45, 2)


def _consequences(before: Project, after: Project) -> str:
    if before.study.grid == after.study.grid:
        return ""
    return _kept(before, after) if is_real_site(before.study) else _dropped(before, after)


def _kept(before: Project, after: Project) -> str:
    had, has, said = before.study.constraints, after.study.constraints, []
    if before.layout or before.layouts or had.fixed:
        said.append("Every turbine keeps its coordinates.")
    if after.layout.x_m:
        said.append(f"Off the grid now: {counted(len(after.layout.x_m), 'hand-made turbine')}.")
    if (locked := len(had.fixed) - len(has.fixed)) > 0:
        said.append(f"Moved to the existing group “{LOCKED}”: {counted(locked, 'fixed turbine')}.")
    if had.blocked:
        said.append(
            "A cell is blocked if its centre was in a blocked one: "
            f"{len(has.blocked):,} now, {len(had.blocked):,} before."
        )
    return " ".join(said)


def _dropped(before: Project, after: Project) -> str:
    had, has = before.study.constraints, after.study.constraints
    losses = {
        "new turbine": len(before.layout) - len(after.layout),
        "fixed turbine": len(had.fixed) - len(has.fixed),
        "blocked cell": len(had.blocked) - len(has.blocked),
        "named layouts' turbine": _in_named(before) - _in_named(after),
    }
    if lost := ", ".join(counted(count, noun) for noun, count in losses.items() if count):
        return f"Outside the smaller grid, and so removed: {lost}. Undo restores all."
    old, new = before.study.grid, after.study.grid
    moved = replace(old, columns=new.columns, rows=new.rows) != new
    if moved and (before.layout.cells or before.layouts or had.fixed):
        return (
            "Turbines moved with their cells. With a boundary, they would keep their coordinates."
        )
    return ""


def _in_named(project: Project) -> int:
    return sum(len(named.layout) for named in project.layouts)
