"""The list of named layouts, with their figures for the present study."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QDockWidget,
    QMenu,
    QToolBar,
    QToolButton,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ui.layouts.commands import LayoutCommands
from ui.model.document import Document
from ui.model.evaluations import Answer
from ui.model.selection import Selection
from ui.widgets.labels import figure_lines, tooltip
from ui.widgets.lists import COLOUR, RIGHT, ItemList
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import (
    COUNT,
    EFFICIENCY,
    LCOE,
    NPV,
    POWER,
    UNKNOWN,
    quantities_of,
)
from wflo_app.files.projects.project import NamedLayout
from wflo_app.files.storage.error_log import explain
from wflo_app.wording import counted

_COLUMNS = {COUNT: "Count", LCOE: "LCOE", NPV: "NPV", POWER: "MW", EFFICIENCY: "Eff. %"}
_HINT = "Name the layout on the map to keep it"
_MOST_RULES = 10


class LayoutList(QWidget):
    """The selected row is the named layout on the map."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._following = False
        self._listed: list[tuple[NamedLayout, Answer | None]] = []
        self.layout_commands = its = LayoutCommands(document, selection, self)
        self.commands: dict[str, list[QAction | QMenu | None]] = {
            "Layout": [its.save, its.rename, its.delete, None, its.compare]
        }
        self.list = ItemList("Named layouts", ["Name", *_COLUMNS.values()], _HINT)
        self.list.offer(
            [its.edit, its.compare, its.rename, its.delete], rename=its.rename, delete=its.delete
        )
        self.toolbar = QToolBar()
        self._arrange()
        self._show_columns([])
        self.list.itemSelectionChanged.connect(self._choose)
        self.list.itemActivated.connect(its.edit.trigger)
        its.saved.connect(self._come_forward)
        document.changed.connect(self._refresh)
        selection.evaluations.changed.connect(self._refresh)
        selection.scene_changed.connect(self._show_choice)
        self._refresh()

    def _arrange(self) -> None:
        its, header = self.layout_commands, self.list.headerItem()
        for place, quantity in enumerate(_COLUMNS, 1):
            header.setToolTip(place, f"{quantity.label}: {quantity.meaning}")
            header.setTextAlignment(place, RIGHT)
        self.toolbar.setIconSize(QSize(16, 16))
        self.toolbar.addActions([its.save, its.compare, its.edit, its.rename, its.delete])
        for action in (its.save, its.compare):
            if isinstance(button := self.toolbar.widgetForAction(action), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.toolbar)
        column.addWidget(self.list)

    def _come_forward(self) -> None:
        """Show where a layout was saved, also from behind another dock's tab."""
        self.list.scrollToBottom()
        if isinstance(dock := self.parentWidget(), QDockWidget):
            dock.raise_()

    def _choose(self) -> None:
        if not self._following and (rows := self.list.selectionModel().selectedRows()):
            self._selection.show_named(self._document.project.layouts[rows[0].row()])

    def _refresh(self) -> None:
        project, answer = self._document.project, self._selection.evaluations.answer
        listed = [(named, answer((project.study, named.layout))) for named in project.layouts]
        if listed != self._listed:  # a drag brings many answers that are not for this list
            self._listed, self._following = listed, True
            for item, entry in zip(self.list.rows(len(listed)), listed, strict=True):
                self._fill(item, *entry)
            if known := [it for _, it in listed if isinstance(it, Evaluation)]:
                self._show_columns(known)
        self._show_choice()

    def _show_columns(self, layouts: list[Evaluation]) -> None:
        """The dock has room for three. A row's tooltip has every figure."""
        shown = (LCOE, NPV) if LCOE in quantities_of(layouts) else (POWER, EFFICIENCY)
        for place, quantity in enumerate(_COLUMNS, 1):
            self.list.setColumnHidden(place, quantity not in (COUNT, *shown))

    def _fill(self, item: QTreeWidgetItem, named: NamedLayout, answer: Answer | None) -> None:
        broken: tuple[str, ...] = ()
        if isinstance(answer, Evaluation):
            broken = answer.violations
            texts = [it.number(answer) if it.defined(answer) else UNKNOWN for it in _COLUMNS]
            lines = figure_lines(answer)
        else:
            texts = ["…" if answer is None else UNKNOWN] * len(_COLUMNS)
            lines = ["Calculating…" if answer is None else explain(answer)]
        if broken:
            lines += [f"⚠ {counted(len(broken), 'broken rule')}", *broken[:_MOST_RULES]]
        details = tooltip("\n".join([named.name, *lines]))
        for column, text in enumerate(["⚠ " * bool(broken) + named.name, *texts]):
            item.setText(column, text)
            item.setToolTip(column, details)
            if column:
                item.setTextAlignment(column, RIGHT)
        item.setData(0, COLOUR, "error" if broken else None)

    def _show_choice(self) -> None:
        self._following = True
        named, layouts = self._selection.named, self._document.project.layouts
        item = self.list.topLevelItem(layouts.index(named)) if named else None
        if item is None:
            self.list.clearSelection()
        elif not item.isSelected():
            self.list.setCurrentItem(item)
        self._following = False
