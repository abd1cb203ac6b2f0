"""Works the real window with mouse and keyboard events."""

from contextlib import contextmanager
from dataclasses import replace
from unittest.mock import patch

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QToolBar

from ui.map.editing.tools import Tool
from ui.map.layers.rules import RulesLayer
from ui.map.turbines import Role
from wflo_app.files.figures.quantities import QUANTITIES
from wflo_app.search.settings import SearchSettings

LEFT = Qt.MouseButton.LeftButton
QUICK = SearchSettings(refine=False, seed=1, population=20, evaluations=400, threads=1)
ENDLESS = replace(QUICK, evaluations=None, seconds=600)


def figures_of(layout):
    """What the window should show, written out again."""
    return [
        str(layout.turbines),
        f"{layout.power_mw:.3f} MW",
        f"{layout.aep_gwh:.2f} GWh",
        f"{100 * layout.efficiency:.2f} %",
        f"{100 * layout.capacity_factor:.2f} %",
    ]


class Planner:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot

    @property
    def project(self):
        return self.window.document.project

    def click(self, widget):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT)

    def keys(self, keys):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        QTest.keySequence(self.window, QKeySequence(keys))

    def pixel(self, cell):
        view = self.window.map.view
        return view.pixel_of(*map(float, self.window.map.state.scene.study.grid.centres(cell)))

    def hold(self, tool: Tool, first, *through):
        pane = self.window.map
        self.click(pane.toolbar.widgetForAction(pane.tools[tool]))
        QTest.mousePress(pane.view.viewport(), LEFT, pos=self.pixel(first))
        for cell in through:
            QTest.mouseMove(pane.view.viewport(), self.pixel(cell))

    def release(self, cell):
        QTest.mouseRelease(self.window.map.view.viewport(), LEFT, pos=self.pixel(cell))

    def draw(self, tool: Tool, *cells):
        """Click one cell, or drag through several."""
        self.hold(tool, *cells)
        self.release(cells[-1])

    def point_at(self, cell):
        QTest.mouseMove(self.window.map.view.viewport(), self.pixel(cell))

    def frame(self, first, last, modifiers=Qt.KeyboardModifier.NoModifier):
        """Drag a rectangle from below and left of one cell to above and right of another."""
        viewport, beyond = self.window.map.view.viewport(), QPoint(25, -25)
        QTest.mousePress(viewport, LEFT, modifiers, self.pixel(first) - beyond)
        QTest.mouseMove(viewport, self.pixel(last) + beyond)
        QTest.mouseRelease(viewport, LEFT, modifiers, self.pixel(last) + beyond)

    def type(self, *keys):
        """To whatever has the focus."""
        for key in keys:
            QTest.keySequence(self.window.windowHandle(), QKeySequence(key))

    def use(self, action):
        """Click its button on the map's bars."""
        pane = self.window.map
        buttons = (bar.widgetForAction(action) for bar in pane.findChildren(QToolBar))
        QApplication.processEvents()
        self.click(next(filter(None, buttons)))

    def colour_at(self, cell):
        image = self.window.map.view.grab().toImage()
        return image.pixelColor(self.pixel(cell) * image.devicePixelRatio())

    def changes(self):
        self.figures()
        self.qtbot.waitUntil(
            lambda: bool(self.window.figures.start) or not self.window.selection.editing.start
        )
        return [self.window.figure_bar.changes[quantity].text() for quantity in QUANTITIES]

    @property
    def status(self):
        return self.window.statusBar().currentMessage()

    def drawn(self, kind):
        """The cells on which the map has "new", "fixed", "chosen" or "broken" markers."""
        pane = self.window.map
        turbines = pane.state.turbines
        if kind in ("new", "fixed"):
            marked = turbines.having(Role[kind.upper()])
        else:
            marked = pane.state.chosen if kind == "chosen" else pane.layer(RulesLayer).guilty()
        return set(pane.state.scene.study.grid.cells_at(*turbines.xy_m[marked].T).tolist())

    def figures(self):
        self.qtbot.waitUntil(lambda: self.window.figures.shown.current)
        return [self.window.figure_bar.values[quantity].text() for quantity in QUANTITIES]

    def set_settings(self, settings):
        self.window.document.edit("Settings", replace(self.project, settings=settings))

    def optimise(self):
        self.click(self.window.search_bar.optimise_button)
        self.qtbot.waitUntil(lambda: not self.window.search.running)
        QApplication.processEvents()
        return self.project.runs[-1] if self.project.runs else None

    def start_endless_search(self):
        self.set_settings(ENDLESS)
        self.click(self.window.search_bar.optimise_button)
        self.qtbot.waitUntil(lambda: self.window.selection.runs.live is not None)

    def click_point(self, layout):
        plot = self.window.front.plot
        plot.grab()  # the axes follow the points when the plot is painted
        QTest.mouseClick(plot.viewport(), LEFT, pos=plot.pixel_of(layout))

    def click_row(self, row):
        table = self.window.front.table
        table.scrollTo(index := table.model().index(row, 0))
        QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center())

    def boxes(self):
        return [box for box in self.window.findChildren(QMessageBox) if box.isVisible()]

    def message(self):
        """Read and dismiss the one message that is on screen."""
        (box,) = self.boxes()
        assert box.textFormat() == Qt.TextFormat.PlainText
        text = box.text()
        self.click(box.button(QMessageBox.StandardButton.Ok))
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        return text

    def choose(self, words):
        """Wait for a box with a button of these words, and click it. Returns the box's text."""

        def buttons():
            found = (button for box in self.boxes() for button in box.buttons())
            return [button for button in found if button.text().replace("&", "") == words]

        self.qtbot.waitUntil(lambda: bool(buttons()))
        (button,) = buttons()
        text = button.window().text()
        self.click(button)
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        QApplication.processEvents()
        return text

    @contextmanager
    def answering(self, button):
        """Click `button` in the one question that must come. Yields a list with its text."""
        asked = []

        def answer():
            for box in self.boxes():
                if box.button(button):
                    asked.append(box.text())
                    self.click(box.button(button))

        timer = QTimer(self.window, interval=5)
        timer.timeout.connect(answer)
        timer.start()
        yield asked
        timer.stop()
        assert len(asked) == 1

    @contextmanager
    def choosing(self, path):
        """Stand in for the system's file dialogs. An empty path is Cancel."""
        with (
            patch.object(QFileDialog, "getSaveFileName", return_value=(str(path), "")),
            patch.object(QFileDialog, "getOpenFileName", return_value=(str(path), "")),
            patch.object(QFileDialog, "getOpenFileNames", return_value=([path] * bool(path), "")),
        ):
            yield

    def save_as(self, path):
        with self.choosing(path):
            self.window.menus.save_as.trigger()
        self.window.files.saver.wait()
