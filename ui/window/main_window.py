"""Puts the parts of the window together."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QPaintEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QVBoxLayout, QWidget

from ui.export.commands import ExportCommands
from ui.front.pane import FrontPane
from ui.front.runs import RunList
from ui.importing.commands import Importer
from ui.layouts.dock import LayoutList
from ui.look.icons import application_icon
from ui.map.layers.wakes import WakeLayer
from ui.map.pane import MapPane
from ui.model.document import Document
from ui.model.figures import Figures
from ui.model.selection import Selection
from ui.panels.costs import CostsPanel
from ui.panels.existing import ExistingPanel
from ui.panels.grid import GridPanel
from ui.panels.rules import RulesPanel
from ui.panels.search import SearchPanel
from ui.panels.site import SitePanel
from ui.panels.turbine import TurbinePanel
from ui.panels.wakes import WakePanel
from ui.panels.wind.panel import WindPanel
from ui.projects.autosave import Autosave
from ui.projects.files import FileCommands, first_example
from ui.projects.recovery import Recovery
from ui.searching.bar import SearchBar
from ui.searching.search import Search
from ui.widgets.labels import Line
from ui.widgets.rose import Rose
from ui.window.appearance import appearance
from ui.window.arrangement import Arrangement
from ui.window.figure_bar import FigureBar
from ui.window.menus import Menus
from ui.work.kernels import Kernels
from wflo_app.files.projects.project import Project

_PANELS = {
    "Grid": GridPanel,
    "Existing": ExistingPanel,
    "Wind": WindPanel,
    "Turbine": TurbinePanel,
    "Rules": RulesPanel,
    "Search": SearchPanel,
}
_MESSAGE_MS = 8000


class MainWindow(QMainWindow):
    def __init__(self, project: Project | None = None) -> None:
        super().__init__()
        appearance()  # before any widget takes its colours
        self.setWindowIcon(application_icon())
        self.document = Document(project or first_example(), self)
        self.kernels = Kernels(self)
        self.selection = Selection(self.document, self.kernels, self)
        self.figures = Figures(self.selection, self.kernels, self)
        self.search = Search(self.document, self.selection, self.kernels, self)
        self.files = FileCommands(self.document, self.search, self)
        self.autosave = Autosave(self.selection, self)
        self.recovery = Recovery(self.document, self.files, self.autosave, self)
        self.exports = ExportCommands(self.document, self.selection, self)

        self.figure_bar = FigureBar(self.selection, self.figures)
        self.map = MapPane(self.selection, self.figures, self.kernels)
        self.front = FrontPane(self.selection, self.figures)
        self.runs = RunList(self.selection)
        self.layouts = LayoutList(self.document, self.selection)
        self.search_bar = SearchBar(self.search, self.kernels)
        self.engine_state = Line(role="muted")
        self.docks: dict[str, QDockWidget] = {}
        self._arrange_centre()
        inputs = [self._dock(name, panel(self.document)) for name, panel in _PANELS.items()]
        inputs.insert(-2, self._dock("Wakes", WakePanel(self.selection, self.kernels)))
        inputs.insert(0, self._dock("Site", SitePanel(self.document, self.map.shapes)))
        costs = CostsPanel(self.selection, self.figures, self.map.substation)
        inputs.insert(-1, self._dock("Costs", costs))
        results = [self._dock("Runs", self.runs), self._dock("Layouts", self.layouts)]
        self.arrangement = Arrangement(self, [inputs, results])
        self.importer = Importer(self.selection, self.files, self)
        self.menus = Menus(self)
        self.statusBar().addPermanentWidget(self.engine_state)

        self.document.changed.connect(self._show_title)
        self.document.saved.connect(self._show_title)
        self.document.replaced.connect(self.search_bar.forget)
        self.kernels.changed.connect(self._show_engine_state)
        self.files.reported.connect(self._say)
        self.front.turned.connect(self.exports.set_axes)
        self.exports.set_axes(self.front.axes.figures)
        self.importer.reported.connect(self._say)
        self.exports.reported.connect(self._say)
        self.map.state.said.connect(self._say)
        for rose in self.docks["Wind"].findChildren(Rose):
            rose.picked.connect(self.map.layer(WakeLayer).show_from)
        self._show_title()
        self.map.view.setFocus()

    def show_as_left(self) -> None:
        self.arrangement.restore()
        self.show()

    def _arrange_centre(self) -> None:
        splitter = QSplitter(childrenCollapsible=False, handleWidth=8)
        splitter.addWidget(self.map)
        splitter.addWidget(self.front)
        splitter.setSizes([6000, 4000])
        centre = QWidget()
        column = QVBoxLayout(centre)
        column.setContentsMargins(2, 6, 8, 0)
        column.addWidget(self.figure_bar)
        column.addWidget(splitter, 1)
        self.setCentralWidget(centre)

    def _dock(self, name: str, content: QWidget) -> QDockWidget:
        self.docks[name] = dock = QDockWidget(name, self)
        dock.setObjectName(name.lower())
        dock.setWidget(content)
        return dock

    def _say(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def _show_title(self) -> None:
        name = self.document.name.replace("[*]", "[*][*]")  # Qt's mark for unsaved changes
        self.setWindowTitle(f"{name}[*] – WFLO")
        self.setWindowModified(self.document.modified)

    def _show_engine_state(self) -> None:
        part = "search" if self.kernels.evaluator_ready else "wake model"
        text = f"Preparing the {part}… The first start compiles it, which can take a minute."
        self.engine_state.show_text(text if self.kernels.busy else "")

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.kernels.started:  # only now, so that loading numba cannot delay the window
            QTimer.singleShot(0, self.kernels, self.kernels.start)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_drop())
        if event.isAccepted():
            self.map.improver.abandon()
            self.autosave.discard()
            self.arrangement.save()
