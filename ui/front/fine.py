"""The figures of the layout on the map on fine wind directions, beside those on coarse ones."""

from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from ui.look.theme import colours
from ui.model.evaluations import on_fine_directions
from ui.model.figures import Figures
from ui.model.selection import Selection
from ui.widgets.labels import Line, tooltip
from ui.widgets.lists import RIGHT
from wflo_app.files.figures.quantities import EFFICIENCY, ENERGY, POWER, UNKNOWN
from wflo_app.files.storage.error_log import explain

_WIDE_PX = 340
SHOWN = (POWER, ENERGY, EFFICIENCY)
WHY = (
    "With few wind directions, a search can hide turbines between them.\n"
    "The figures on fine directions, for the same layout and the same rose,\n"
    "are nearer to what the farm would give."
)


class FineFigures(QWidget):
    """Hidden where the study's directions are fine already."""

    def __init__(self, selection: Selection, figures: Figures, parent: QWidget) -> None:
        super().__init__(parent)
        self._selection, self._figures = selection, figures
        self.coarse_title, self.fine_title = Line(role="muted"), Line(role="muted")
        self.coarse = [Line() for _ in SHOWN]
        self.fine = [Line(bold=True) for _ in SHOWN]
        self.change = [Line() for _ in SHOWN]
        self._difference = (Line("Difference", role="muted"), *self.change)
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 3, 8, 3)
        grid.setVerticalSpacing(0)
        for row, name in enumerate(["Directions", *(it.short or it.name for it in SHOWN)]):
            grid.addWidget(Line(name, role="muted"), row, 0)
        columns = (
            (self.coarse_title, *self.coarse),
            (self.fine_title, *self.fine),
            self._difference,
        )
        for column, cells in enumerate(columns, 1):
            for row, cell in enumerate(cells):
                cell.setAlignment(RIGHT)
                grid.addWidget(cell, row, column)
        figures.settled.connect(self._refresh)
        selection.evaluations.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        scene, evaluations = self._selection.scene, self._selection.evaluations
        study = on_fine_directions(scene.study)
        self.setVisible(study is not None)
        evaluations.want("fine", [(study, scene.layout)] if study else [])
        if study is None:
            return
        self.coarse_title.show_text(f"Every {scene.study.wind.step_deg:.3g}°")
        self.fine_title.show_text(f"Fine: {study.wind.step_deg:.2g}°")
        reading, answer = self._figures.shown, evaluations.answer((study, scene.layout))
        coarse = reading.result if reading.current else None
        fine = evaluations.result((study, scene.layout))
        self.setToolTip(tooltip(explain(answer) if isinstance(answer, BaseException) else WHY))
        for row, quantity in enumerate(SHOWN):
            for cell, layout, done in (
                (self.coarse[row], coarse, reading.current),
                (self.fine[row], fine, answer is not None),
            ):
                known = layout is not None and layout.turbines
                waiting = UNKNOWN if done else "…"
                cell.show_text(quantity.text(layout) if layout and known else waiting)
            change = ""
            if coarse and fine and fine.turbines:
                change = quantity.relative_change(coarse, fine) or quantity.change(coarse, fine)
            self.change[row].show_text(change)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for cell in self._difference:
            cell.setVisible(self.width() >= _WIDE_PX)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().background))
