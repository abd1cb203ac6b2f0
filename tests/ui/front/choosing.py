"""Projects with runs and named layouts, and the gestures that work their lists."""

from contextlib import contextmanager
from dataclasses import replace
from itertools import combinations

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QHelpEvent, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from tests import studies
from tests.files import samples
from tests.ui.planner import LEFT, QUICK
from ui.widgets.naming import NameDialog
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import NamedLayout, Project
from wflo_app.study import Costs, Layout

Key = Qt.Key
STUDY = studies.study(6, 4, fixed=(1,))
TALLER = replace(STUDY, turbine=replace(STUDY.turbine, hub_height_m=140))
CELLS = (24, 6, 19, 9, 16, 3, 22)
TRICKY_NAME = "=SUM(1,2) <b>x</b> R&D [*]"
COSTS = Costs(fixed=2e6, cable_per_m=400, substation_m=(0, 0))
PRICED = replace(studies.study(fixed=(1,)), costs=COSTS, objectives=("power", "cable", "lcoe"))


def run(name, study=STUDY):
    """With 2, 3, 4, 6 and 8 turbines, the fixed one included."""
    front = tuple(evaluate(study, CELLS[:count]) for count in (1, 2, 3, 5, 7))
    return samples.run(name, study, front, seed=1)


def long_run(study=PRICED):
    """Several layouts for each count."""
    cells = [some for size in (1, 2, 3) for some in combinations((2, 4, 7, 9, 12), size)]
    return samples.run("Run 1", study, tuple(evaluate(study, some) for some in cells), seed=1)


def named(name, *cells):
    return NamedLayout(name=name, layout=Layout(cells=cells))


def project(*runs, study=STUDY, cells=(), layouts=()):
    layout = Layout(cells=cells)
    return Project(study=study, settings=QUICK, runs=runs, layout=layout, layouts=tuple(layouts))


def finely(study):
    """Its 8 sectors in steps of 3°."""
    return replace(study, wind=replace(study.wind, subsectors=15))


def rows(tree):
    items = map(tree.topLevelItem, range(tree.topLevelItemCount()))
    columns = [column for column in range(tree.columnCount()) if not tree.isColumnHidden(column)]
    return [list(map(item.text, columns)) for item in items]


def headings(table):
    """Of the front's columns that are in view."""
    return [it.name for at, it in enumerate(table.layouts.columns) if not table.isColumnHidden(at)]


def click_item(tree, row, x=60, click=QTest.mouseClick):
    tree.scrollToItem(item := tree.topLevelItem(row))
    click(tree.viewport(), LEFT, pos=QPoint(x, tree.visualItemRect(item).center().y()))


def choose(box, text):
    """Open a combo box and walk to an entry with the arrow keys."""
    row = box.findText(text)
    QTest.keyClick(box, Key.Key_Space)
    for key in (Key.Key_Home, *[Key.Key_Down] * row, Key.Key_Return):
        QTest.keyClick(box.view(), key)
    assert box.currentText() == text


def as_read(tip):
    """What a tooltip shows, as Qt renders it."""
    document = QTextDocument()
    document.setHtml(tip)
    return document.toPlainText()


def hover(plot, layout):
    plot.grab()
    at = plot.pixel_of(layout)
    QApplication.sendEvent(
        plot.viewport(), QHelpEvent(QHelpEvent.Type.ToolTip, at, plot.mapToGlobal(at))
    )
    text = as_read(QToolTip.text())
    QToolTip.hideText()
    return text


@contextmanager
def typing(*names):
    """Type each name into the dialog that must come, then cancel it if it is still open.

    Yields a list with what the dialog said of each name that it refused.
    """
    refusals, seen = [], []

    def answer():
        if isinstance(dialog := QApplication.activeModalWidget(), NameDialog):
            seen.append(dialog.windowTitle())
            for name in names:
                dialog.field.selectAll()
                QTest.keyClicks(dialog.field, name)
                QTest.keyClick(dialog.field, Key.Key_Return)
                if dialog.isVisible():
                    refusals.append(dialog.message.text())
            if dialog.isVisible():
                QTest.keyClick(dialog.field, Key.Key_Escape)

    timer = QTimer(interval=5)
    timer.timeout.connect(answer)
    timer.start()
    try:
        yield refusals
    finally:
        timer.stop()
    assert len(seen) == 1
