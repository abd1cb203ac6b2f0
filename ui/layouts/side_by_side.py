"""Two layouts side by side: where they differ, and what that does to the figures."""

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ui.front.fine import SHOWN, WHY
from ui.layouts.choice import Choice, LayoutChoice
from ui.layouts.differences import DifferenceMap, differences, without
from ui.model.evaluations import Question, on_fine_directions
from ui.model.scene import carry
from ui.model.selection import Selection
from ui.widgets.buttons import button
from ui.widgets.labels import Line, tooltip
from ui.widgets.lists import RIGHT, ItemList
from ui.widgets.message import Message
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import UNKNOWN, Quantity, quantities_of, signed
from wflo_app.files.projects.project import NamedLayout
from wflo_app.files.storage.error_log import explain
from wflo_app.search.results import Run

_MOST_RULES = 20
Pair = list[Evaluation | None]


class SideBySide(QDialog):
    """It follows the project, and the main window stays usable."""

    def __init__(self, selection: Selection, parent: QWidget) -> None:
        super().__init__(parent)
        self._selection = selection
        self.setWindowTitle("Compare layouts")
        self.first, self.second = (LayoutChoice(selection, f"Layout {it}") for it in "AB")
        self.swap = button("S&wap", "Exchange A and B", self._swap)
        self.present = QCheckBox("Use the &present inputs for both")
        study = selection.document.study
        self.map = DifferenceMap(study, "Differences on the map")
        self.maps = [DifferenceMap(study, f"Map of layout {it}", small=True) for it in "AB"]
        self.table = ItemList("Figures of both layouts", ["", "A", "B", "B − A", ""])
        self.note = Message()
        self._arrange()
        self.first.changed.connect(self._refresh)
        self.second.changed.connect(self._refresh)
        self.present.toggled.connect(self._refresh)
        selection.evaluations.changed.connect(self._refresh)
        selection.document.changed.connect(self._follow)
        selection.document.replaced.connect(self.hide)
        self.resize(1100, 620)

    def compare(self, first: Choice, second: Choice) -> None:
        self.first.choose(first)
        self.second.choose(second)
        self.show()
        self._refresh()

    def _arrange(self) -> None:
        table = self.table
        table.setAlternatingRowColors(True)
        table.setSizeAdjustPolicy(ItemList.SizeAdjustPolicy.AdjustToContents)
        table.setMinimumWidth(480)
        table.header().setDefaultAlignment(RIGHT)
        choices = QGridLayout()
        for row, (name, choice) in enumerate((("From &A", self.first), ("To &B", self.second))):
            label = QLabel(name)
            label.setBuddy(choice.source)
            choices.addWidget(label, row, 0)
            choices.addWidget(choice, row, 1)
        choices.addWidget(self.swap, 0, 2, 2, 1)
        choices.setColumnStretch(1, 1)
        maps, foot = QGridLayout(), QHBoxLayout()
        maps.setVerticalSpacing(2)
        for column, (name, small) in enumerate(zip("AB", self.maps, strict=True)):
            maps.addWidget(Line(name, bold=True), 0, column)
            maps.addWidget(small, 1, column)
            maps.setColumnStretch(column, 1)
        foot.addWidget(self.present)
        foot.addStretch()
        foot.addWidget(button("Close", "Close this comparison (Esc)", self.reject))
        left, right, both = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        left.setSpacing(0)
        left.addWidget(self.map.legend)
        left.addWidget(self.map, 1)
        right.addLayout(choices)
        right.addLayout(maps, 1)
        right.addWidget(table)
        right.addWidget(self.note)
        right.addLayout(foot)
        both.addLayout(left, 1)
        both.addLayout(right, 1)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._selection.evaluations.want("side by side", [])

    def _swap(self) -> None:
        self.compare(self.second.choice, self.first.choice)

    def _follow(self) -> None:
        if self.isVisible():
            self.first.follow_project()
            self.second.follow_project()
            self._refresh()

    def _question(self, choice: Choice) -> Question:
        project, source, found = self._selection.document.project, choice.source, choice.found
        if not isinstance(source, Run) or found is None:
            return project.study, (source if isinstance(source, NamedLayout) else project).layout
        if self.present.isChecked():
            return project.study, carry(found, source.study, project.study)
        return self._selection.runs.priced(source).study, found.layout

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        evaluations = self._selection.evaluations
        questions = [self._question(it.choice) for it in (self.first, self.second)]
        finer = [(on_fine_directions(study) or study, layout) for study, layout in questions]
        evaluations.want("side by side", questions + finer)
        old, new = pair = list(map(evaluations.result, questions))
        places = differences(old, new, questions[1][0]) if old and new else {}
        self.map.show_differences(questions[1][0], places)
        self.maps[0].show_differences(questions[0][0], without(places, "Added"))
        self.maps[1].show_differences(questions[1][0], without(places, "Removed"))
        self.first.count, self.second.count = (it.turbines if it else 0 for it in (new, old))
        self._show_figures(pair, list(map(evaluations.result, finer)) if finer != questions else [])
        self._show_note([evaluations.answer(question) for question in questions + finer])

    def _show_figures(self, pair: Pair, fine: Pair) -> None:
        self.table.clear()
        for quantity in quantities_of(filter(None, pair)):
            self._add_figure(quantity, pair)
        old, new = (len(it.violations) if it else None for it in pair)
        counts = ["…" if count is None else str(count) for count in (old, new)]
        change = "" if old is None or new is None else signed(new - old, 0)
        row = self._add(["Broken rules", *counts, change], "Hover over a number to read them")
        for column, layout in enumerate(pair, 1):
            if layout and layout.violations:
                row.setToolTip(column, tooltip("\n".join(layout.violations[:_MOST_RULES])))
        if fine:
            heading, bold = self._add(["On fine directions"], WHY), self.font()
            bold.setBold(True)
            heading.setFont(0, bold)
            heading.setFirstColumnSpanned(True)
            for quantity in SHOWN:
                self._add_figure(quantity, fine)

    def _add_figure(self, quantity: Quantity, pair: Pair) -> None:
        old, new = pair
        texts = [
            "…" if it is None else quantity.text(it) if quantity.defined(it) else UNKNOWN
            for it in pair
        ]
        if old and new:
            texts += [quantity.change(old, new), quantity.relative_change(old, new)]
        self._add([quantity.name, *texts], quantity.meaning)

    def _add(self, texts: list[str], tip: str) -> QTreeWidgetItem:
        row = QTreeWidgetItem(self.table, texts)
        row.setToolTip(0, tip)
        for column in range(1, len(texts)):
            row.setTextAlignment(column, RIGHT)
        return row

    def _show_note(self, answers: list[object]) -> None:
        sources = (self.first.choice.source, self.second.choice.source)
        stale = {
            it.name
            for it in sources
            if isinstance(it, Run) and self._selection.runs.out_of_date(it)
        }
        self.present.setVisible(bool(stale))
        inputs = "the present inputs" if self.present.isChecked() else "its own inputs"
        if errors := [answer for answer in answers if isinstance(answer, BaseException)]:
            self.note.error(explain(errors[0]))
        else:
            notes = (
                f"{name} is out of date, and is shown with {inputs}." for name in sorted(stale)
            )
            self.note.note("\n".join(notes))
