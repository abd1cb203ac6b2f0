"""Puts the parts of the window together."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QPaintEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QTabWidget, QVBoxLayout, QWidget

from ui.document import Document
from ui.figures import Figures
from ui.front.pane import FrontPane
from ui.front.runs import RunList
from ui.labels import Line
from ui.map.pane import MapPane
from ui.panels.grid import GridPanel
from ui.panels.rules import RulesPanel
from ui.panels.search import SearchPanel
from ui.panels.turbine import TurbinePanel
from ui.panels.wind import WindPanel
from ui.selection import Selection
from ui.window.figure_bar import FigureBar
from ui.window.files import FileCommands, first_example
from ui.window.menus import Menus
from ui.window.search_bar import SearchBar
from ui.work.kernels import Kernels
from ui.work.search import Search
from wflo_app.files.project import Project

_PANELS = {
    "Grid": GridPanel,
    "Wind": WindPanel,
    "Turbine": TurbinePanel,
    "Rules": RulesPanel,
    "Search": SearchPanel,
}
_SIZE = QSize(1366, 768)
_FRAME = QSize(20, 50)  # room for the borders and the title bar, which Qt learns only later
_DOCK_WIDTH_PX = 310
_MESSAGE_MS = 8000


class MainWindow(QMainWindow):
    def __init__(self, project: Project | None = None) -> None:
        super().__init__()
        self.document = Document(project or first_example(), self)
        self.kernels = Kernels(self)
        self.selection = Selection(self.document, self)
        self.figures = Figures(self.selection, self.kernels, self)
        self.search = Search(self.document, self.selection, self.kernels, self)
        self.files = FileCommands(self.document, self.search, self)

        self.figure_bar = FigureBar(self.figures)
        self.map = MapPane(self.selection, self.figures)
        self.front = FrontPane(self.selection, self.figures)
        self.runs = RunList(self.selection)
        self.search_bar = SearchBar(self.search, self.kernels)
        self.engine_state = Line(role="muted")
        self.docks: dict[str, QDockWidget] = {}
        self._arrange_centre()
        self._arrange_docks()
        self.menus = Menus(self)
        self.statusBar().addPermanentWidget(self.engine_state)

        self.document.changed.connect(self._show_title)
        self.document.saved.connect(self._show_title)
        self.document.replaced.connect(self.search_bar.forget)
        self.document.replaced.connect(self.map.view.fit)
        self.kernels.changed.connect(self._show_engine_state)
        self.files.reported.connect(self._say)
        self.map.editor.refused.connect(self._say)
        self._show_title()
        self.map.view.setFocus()
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - _FRAME))

    def show_to_fit(self) -> None:
        """On a screen with no room to spare, take all of it."""
        if self.size() != _SIZE:
            self.setWindowState(Qt.WindowState.WindowMaximized)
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

    def _arrange_docks(self) -> None:
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        first, *others = (self._dock(name, panel(self.document)) for name, panel in _PANELS.items())
        for dock in others:
            self.tabifyDockWidget(first, dock)
        first.raise_()
        runs = self._dock("Runs", self.runs)
        self.resizeDocks([first], [_DOCK_WIDTH_PX], Qt.Orientation.Horizontal)
        self.resizeDocks([first, runs], [560, 120], Qt.Orientation.Vertical)

    def _dock(self, name: str, content: QWidget) -> QDockWidget:
        self.docks[name] = dock = QDockWidget(name, self)
        dock.setObjectName(name.lower())
        dock.setWidget(content)
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, dock)
        return dock

    def _say(self, text: str) -> None:
        self.statusBar().showMessage(text, _MESSAGE_MS)

    def _show_title(self) -> None:
        name = self.files.name.replace("[*]", "[*][*]")  # Qt's mark for unsaved changes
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
