"""The fronts and the tables of a comparison, one source at a time."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QHeaderView,
    QLabel,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ui.compare.plot import OverlayPlot, figures_of
from ui.widgets.buttons import side_by_side
from ui.widgets.form import heading
from ui.widgets.message import Message
from wflo_app.search.comparison.scores import (
    C_METRIC_MEANING,
    HYPERVOLUME_MEANING,
    SPREAD,
    Scores,
)
from wflo_app.search.comparison.trials import METHODS
from wflo_app.wording import counted

_SHORT = {
    "igd-ns-ta2": "Hybrid",
    "igd-ns": "IGD-NS",
    "two-arch2": "Two_Arch2",
    "default": "Default",
}


class Results(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._sources: dict[str, Scores] = {}
        self.source, self.seed = _choice("Source"), _choice("Seeds on the plot")
        self.axes = _choice("Objectives on the plot")
        self.plot, self.notes = OverlayPlot(), Message()
        self.hypervolume = _MethodTable("Hypervolume", SPREAD)
        self.c_metric = _MethodTable("C-metric", [_SHORT[method] for method in METHODS])
        tables = QGridLayout()
        tables.setHorizontalSpacing(12)
        for place, (table, meaning) in enumerate(
            ((self.hypervolume, HYPERVOLUME_MEANING), (self.c_metric, C_METRIC_MEANING))
        ):
            note = Message()
            tables.addWidget(heading(table.accessibleName()), 0, place)
            tables.addWidget(table, 1, place)
            tables.addWidget(note, 2, place)
            tables.setColumnStretch(place, 1)
            note.setAlignment(Qt.AlignmentFlag.AlignTop)
            note.note(meaning)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        choices = (QLabel("Source"), self.source, QLabel("Plot"), self.seed, self.axes)
        column.addLayout(side_by_side(*choices, stretch=True))
        column.addWidget(self.plot, 1)
        column.addWidget(self.notes)
        column.addLayout(tables)
        self.source.activated.connect(self.frame_all)
        self.source.activated.connect(self._refresh)
        self.axes.activated.connect(self.frame_all)
        self.axes.activated.connect(self._refresh)
        self.seed.activated.connect(self._refresh)

    def show_sources(self, sources: Sequence[Scores]) -> None:
        """The chosen source and seed stay chosen."""
        self._sources = {scores.source: scores for scores in sources}
        _offer(self.source, ((source, source) for source in self._sources))
        self._refresh()

    def frame_all(self) -> None:
        self.plot.plot.enableAutoRange()

    def _refresh(self) -> None:
        scores = self._sources[self.source.currentData()]
        every = (f"All ({counted(len(scores.seeds), 'seed')})", 0)
        _offer(self.seed, [every, *((f"Seed {seed}", seed) for seed in scores.seeds)])
        names = [figure.name for figure in figures_of(scores)]
        pairs = list(combinations(range(len(names)), 2))
        words = (f"{names[up]} against {names[across].lower()}" for across, up in pairs)
        _offer(self.axes, ((text, text) for text in words))
        self.axes.setVisible(len(pairs) > 1)
        pair = pairs[self.axes.currentIndex()]
        self.plot.show_fronts(scores, self.seed.currentData() or None, *pair)
        self.hypervolume.fill(scores.hypervolume_row)
        self.c_metric.fill(scores.c_metric_row)
        self.notes.note("\n".join(scores.notes))


class _MethodTable(QTableWidget):
    def __init__(self, name: str, headings: Sequence[str]) -> None:
        super().__init__(len(METHODS), len(headings))
        self.setAccessibleName(name)
        self.setHorizontalHeaderLabels(headings)
        self.setVerticalHeaderLabels([_SHORT[method] for method in METHODS])
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        columns, rows = self.horizontalHeader(), self.verticalHeader()
        for header in (columns, rows):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
            header.setHighlightSections(False)
        widest = max(map(columns.sectionSizeHint, range(len(headings))))
        self.setMinimumWidth(rows.sizeHint().width() + len(headings) * widest + 4)
        self.setFixedHeight((len(METHODS) + 1) * (columns.sizeHint().height() + 4))

    def fill(self, row_of: Callable[[str], Sequence[str]]) -> None:
        for row, method in enumerate(METHODS):
            for column, text in enumerate(row_of(method)):
                item = QTableWidgetItem(text)
                item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                self.setItem(row, column, item)


def _choice(name: str) -> QComboBox:
    box = QComboBox()
    box.setAccessibleName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    return box


def _offer(box: QComboBox, choices: Iterable[tuple[str, object]]) -> None:
    chosen = box.currentData()
    box.clear()
    for text, value in choices:
        box.addItem(text, value)
    box.setCurrentIndex(max(box.findData(chosen), 0))
