"""The study's name and its grid of cells."""

from dataclasses import replace

from ui.document import Document
from ui.labels import counted
from ui.panels.panel import Panel
from ui.widgets.fields import NumberField, PairField, TextField
from ui.widgets.form import Changes, Row, assign
from ui.widgets.message import Message
from wflo_app.files.project import Project

_GRID = "study.grid."


class GridPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.summary = Message()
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
                self.notice,
            ]
        )

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        of_grid = {p.removeprefix(_GRID): v for p, v in changes.items() if p.startswith(_GRID)}
        others = {path: value for path, value in changes.items() if not path.startswith(_GRID)}
        old = project.study.grid
        grid = assign(old, of_grid)
        layout = replace(project.layout, cells=old.renumber(project.layout.cells, grid))
        moved = replace(project, study=project.study.with_grid(grid), layout=layout)
        return assign(moved, others), _dropped(project, moved)

    def show_project(self, project: Project) -> None:
        grid = project.study.grid
        width_km, height_km = grid.columns * grid.cell_m[0] / 1e3, grid.rows * grid.cell_m[1] / 1e3
        self.summary.note(f"{counted(grid.size, 'cell')} on {width_km:.4g} × {height_km:.4g} km")


def _dropped(before: Project, after: Project) -> str:
    had, has = before.study.constraints, after.study.constraints
    losses = {
        "new turbine": len(before.layout) - len(after.layout),
        "fixed turbine": len(had.fixed) - len(has.fixed),
        "blocked cell": len(had.blocked) - len(has.blocked),
    }
    lost = ", ".join(counted(count, noun) for noun, count in losses.items() if count)
    return lost and f"Outside the smaller grid, and so removed: {lost}. Undo restores all."
