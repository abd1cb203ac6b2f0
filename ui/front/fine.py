"""The figures of the layout on the map on fine wind directions, beside those on coarse ones."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from ui.figures import Figures
from ui.labels import Line, tooltip
from ui.layouts.evaluations import on_fine_directions
from ui.selection import Selection
from ui.theme import colours
from ui.window.messages import explain
from wflo_app.files.quantities import EFFICIENCY, ENERGY, POWER, UNKNOWN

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
        self.coarse_title, self.fine_title = Line(role="muted"), Line(bold=True)
        self.coarse = [Line() for _ in SHOWN]
        self.fine = [Line(bold=True) for _ in SHOWN]
        self.change = [Line(role="muted") for _ in SHOWN]
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 4, 8, 4)
        grid.setVerticalSpacing(0)
        rows = (
            (self.coarse_title, self.coarse),
            (self.fine_title, self.fine),
            (Line("Difference", role="muted"), self.change),
        )
        for row, (title, cells) in enumerate(rows):
            grid.addWidget(title, row, 0)
            for column, cell in enumerate(cells, 1):
                cell.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                cell.setAccessibleName(SHOWN[column - 1].name)
                grid.addWidget(cell, row, column)
                grid.setColumnStretch(column, 1)
        figures.changed.connect(self._refresh)
        selection.evaluations.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        scene, evaluations = self._selection.scene, self._selection.evaluations
        study = on_fine_directions(scene.study)
        self.setVisible(study is not None)
        evaluations.want("fine", [(study, scene.layout)] if study else [])
        if study is None:
            return
        self.coarse_title.show_text(f"Directions {scene.study.wind.step_deg:.3g}° apart")
        self.fine_title.show_text(f"Fine, {study.wind.step_deg:.3g}° apart")
        reading, answer = self._figures.shown, evaluations.answer((study, scene.layout))
        coarse = reading.result if reading.current else None
        fine = evaluations.result((study, scene.layout))
        self.setToolTip(tooltip(explain(answer) if isinstance(answer, BaseException) else WHY))
        for column, quantity in enumerate(SHOWN):
            for cell, layout, done in (
                (self.coarse[column], coarse, reading.current),
                (self.fine[column], fine, answer is not None),
            ):
                known = layout is not None and layout.turbines
                waiting = UNKNOWN if done else "…"
                cell.show_text(quantity.text(layout) if layout and known else waiting)
            change = ""
            if coarse and fine and fine.turbines:
                change = quantity.relative_change(coarse, fine) or quantity.change(coarse, fine)
            self.change[column].show_text(change)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours().background))
