"""The map with its tools, its title and the readout of the pointer."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolBar, QVBoxLayout, QWidget

from ui.figures import Figures
from ui.icons import icon
from ui.labels import Line, counted
from ui.map.editor import MapEditor
from ui.map.tools import Point, Tool
from ui.map.view import MapView
from ui.selection import Selection


class MapPane(QWidget):
    def __init__(self, selection: Selection, figures: Figures) -> None:
        super().__init__()
        self._selection, self._figures = selection, figures
        self.view = MapView(selection.scene)
        self.editor = MapEditor(self.view, selection)
        self.title = Line(bold=True)
        self.readout = Line(role="muted")
        self.edit_button = QPushButton("Edit this layout")
        self.edit_button.setToolTip("Copy it to the hand-made layout. The run stays as it is.")
        self.back_button = QPushButton("Show hand-made")
        self.back_button.setToolTip("Go back to the hand-made layout")
        self.tools: dict[Tool, QAction] = {}
        self.toolbar = self._toolbar()
        self._arrange()
        self.edit_button.clicked.connect(selection.start_editing)
        self.back_button.clicked.connect(self.show_hand_made)
        self.view.hovered.connect(self._read_out)
        selection.scene_changed.connect(self._show_scene)
        figures.changed.connect(self._show_broken)
        self.tools[Tool.PLACE].trigger()
        self._show_scene()

    def show_hand_made(self) -> None:
        self._selection.pick(None)

    def _toolbar(self) -> QToolBar:
        bar = QToolBar()
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.setIconSize(QSize(16, 16))
        group = QActionGroup(self)
        group.triggered.connect(self._choose)
        for number, tool in enumerate(Tool, 1):
            action = group.addAction(icon(tool.name.lower()), tool.name.title())
            action.setCheckable(True)
            action.setShortcut(QKeySequence(f"Ctrl+{number}"))
            action.setToolTip(f"{tool.value} (Ctrl+{number})")
            action.setIconVisibleInMenu(False)
            bar.addAction(action)
            self.tools[tool] = action
        bar.addSeparator()
        self.fit_action = bar.addAction(icon("fit"), "&Fit the site")
        self.fit_action.setIconText("Fit")
        self.fit_action.setToolTip("Show the whole site (Ctrl+0)")
        self.fit_action.setShortcut(QKeySequence("Ctrl+0"))
        self.fit_action.triggered.connect(self.view.fit)
        return bar

    def _arrange(self) -> None:
        heading = QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.edit_button)
        heading.addWidget(self.back_button)
        self.title.setMinimumHeight(self.edit_button.sizeHint().height())
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addLayout(heading)
        column.addWidget(self.view, 1)
        column.insertWidget(1, self.toolbar)
        column.addWidget(self.readout)

    def _choose(self, action: QAction) -> None:
        tool = next(tool for tool, its in self.tools.items() if its is action)
        self.editor.tool = tool
        self.view.left_button_pans = pans = tool is Tool.PAN
        shape = Qt.CursorShape.OpenHandCursor if pans else Qt.CursorShape.CrossCursor
        self.view.viewport().setCursor(shape)
        self._read_out(None)

    def _show_scene(self) -> None:
        selection, scene = self._selection, self._selection.scene
        self.view.show_scene(scene)
        title, role = "Hand-made layout", "text"
        if selection.shows_pick and selection.run is not None:
            count = len(scene.layout) + len(scene.study.constraints.fixed)
            title = f"{selection.run.name}, {counted(count, 'turbine')}"
            if selection.out_of_date(selection.run):
                title += ", with your edits" if selection.carried else ", with its own inputs"
                role = "hand_made"
        self.title.show_text(title, role)
        self.edit_button.setVisible(selection.shows_pick)
        self.back_button.setVisible(selection.shows_pick)

    def _show_broken(self) -> None:
        reading = self._figures.shown
        self.view.mark_broken(reading.result if reading.current else None)

    def _read_out(self, point: Point | None) -> None:
        if point is None:
            self.readout.show_text(self.editor.tool.value)
            return
        scene = self.view.shown
        rules, cell = scene.study.constraints, int(scene.study.grid.cells_at(*point))
        kinds = {
            "fixed turbine": rules.fixed,
            "new turbine": scene.layout.cells,
            "blocked": rules.blocked,
        }
        kind = next((kind for kind, cells in kinds.items() if cell in cells), "free")
        where = f"Cell {cell}, {kind}" if cell else "Outside the grid"
        self.readout.show_text(f"{where}   ·   x {point[0]:,.0f} m   y {point[1]:,.0f} m")
