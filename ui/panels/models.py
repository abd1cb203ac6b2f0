"""The energy of the layout on the map under every wake model."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from ui.model.scene import Scene
from ui.model.selection import Selection
from ui.widgets.labels import Line
from ui.widgets.lists import RIGHT
from ui.widgets.message import Message
from ui.work.inquiry import Inquiry
from ui.work.kernels import Kernels
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import EFFICIENCY, ENERGY, UNKNOWN
from wflo_app.files.storage.error_log import explain
from wflo_app.study import Layout, Study
from wflo_app.study.wake import MODELS

_PAUSE_MS = 200  # a drag or a search changes the layout faster than this
_COLUMNS = (("Energy", "GWh"), ("Efficiency", "%"), ("Change", "%"))


class ModelTable(QWidget):
    """It works only while it can be seen, as the slowest model takes many times the quickest's."""

    def __init__(self, selection: Selection, kernels: Kernels) -> None:
        super().__init__()
        self._selection = selection
        self.names = {model: Line(name.partition(" (")[0]) for model, name in MODELS.items()}
        self.cells = {model: [Line() for _ in _COLUMNS] for model in MODELS}
        self.verdict = Message()
        self._lay_out()
        self.inquiry = Inquiry(_under_every_model, kernels, self)
        self.inquiry.changed.connect(self._show)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._ask)
        self._asked: Scene | None = None
        selection.scene_changed.connect(self._follow)

    def paintEvent(self, event: QPaintEvent) -> None:
        """A dock behind another's tab counts as shown, but is not painted."""
        if self._asked is None and not self._pause.isActive():
            self._pause.start()

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        rows = [[Line(text, role="muted") for text in line] for line in zip(*_COLUMNS, strict=True)]
        for row, cells in enumerate([*rows, *self.cells.values()]):
            for column, cell in enumerate(cells, 1):
                cell.setAlignment(RIGHT)
                grid.addWidget(cell, row, column)
        for row, name in enumerate(self.names.values(), len(rows)):
            grid.addWidget(name, row, 0)
        grid.addWidget(self.verdict, grid.rowCount(), 0, 1, -1)
        self.setToolTip(
            "<p>The model in use is marked and keeps its parameters. The others have their "
            "defaults. Change is from the model in use.</p>"
        )

    def _follow(self) -> None:
        if self._asked is not None and self._asked != self._selection.scene:
            self._asked = None
            self.inquiry.forget()
            self._show()
            self.update()

    def _ask(self) -> None:
        self._asked = scene = self._selection.scene
        self.inquiry.ask(scene.study, scene.layout)

    def _show(self) -> None:
        inquiry, in_use = self.inquiry, self._selection.scene.study.wake.model
        results = (inquiry.answer if inquiry.current else None) or {}
        known = bool(results and results[in_use].turbines)
        for model, cells in self.cells.items():
            texts = [UNKNOWN if inquiry.current else "…"] * len(cells)
            if known:
                own, change = (
                    results[model],
                    ENERGY.relative_change(results[in_use], results[model]),
                )
                change = "in use" if model == in_use else change.removesuffix(" %")
                texts = [ENERGY.number(own), EFFICIENCY.number(own), change]
            role = "accent" if model == in_use else "text"
            for cell, text in zip(cells, texts, strict=True):
                cell.show_text(text, role)
            self.names[model].show_text(self.names[model].text(), role)
        if inquiry.error is not None:
            self.verdict.error(explain(inquiry.error))
        elif known:
            self.verdict.note(_spread([result.aep_gwh for result in results.values()]))
        else:
            self.verdict.note("Place turbines or pick a layout." if inquiry.current else "")


def _spread(energies_gwh: list[float]) -> str:
    low, high = min(energies_gwh), max(energies_gwh)
    share = f", or {100 * (high - low) / high:.1f} % of the highest" if high else ""
    return f"The models differ by {ENERGY.with_unit(high - low)} a year{share}."


def _under_every_model(study: Study, layout: Layout) -> dict[str, Evaluation]:
    from wflo_app.energy.models import under_every_model

    return under_every_model(study, layout)
