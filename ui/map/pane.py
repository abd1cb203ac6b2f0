"""The map with its title, its tools and the readout of the pointer."""

from typing import TypeVar

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QVBoxLayout, QWidget

from ui.look.icons import icon
from ui.map.bars import Bar, fill
from ui.map.editing.advice import Advice
from ui.map.editing.chosen import ChosenCommands
from ui.map.editing.editor import MapEditor
from ui.map.editing.gestures import toggle
from ui.map.editing.improver import Improver
from ui.map.editing.keyboard import MapKeys
from ui.map.editing.snap import Snap
from ui.map.editing.substation import SubstationCommands
from ui.map.editing.tools import Tool
from ui.map.layers.layer import Layer
from ui.map.layers.stack import LAYERS
from ui.map.state import MapState
from ui.map.turbines import Role
from ui.map.view import MapView
from ui.model.figures import Figures
from ui.model.selection import Selection
from ui.widgets.buttons import button
from ui.widgets.command import command
from ui.widgets.glossary import explained
from ui.widgets.labels import Line
from ui.work.kernels import Kernels

Kind = TypeVar("Kind", bound=Layer)
_NARROW_PX = 440
_SEPARATOR = "  ·  "
_PICTURES = {Tool.SELECT: "cursor-default-outline", Tool.SHAPES: "vector-polyline-edit"}


class MapPane(QWidget):
    def __init__(self, selection: Selection, figures: Figures, kernels: Kernels) -> None:
        super().__init__()
        self._selection = selection
        self.state = state = MapState(selection, figures, kernels, self)
        self.view = MapView(state, [layer(state) for layer in LAYERS])
        self.editor = MapEditor(state)
        self.keys = MapKeys(state, self.view, self.editor)
        self.chosen = ChosenCommands(state, self.editor, self.view)
        self.substation = SubstationCommands(state, self.view)
        self.advice, self.improver = Advice(state), Improver(state)
        self.shapes, self.snap = self.editor.shapes, Snap(state)
        self.title, self.readout = Line(bold=True), Line(role="muted")
        tip = "Copy it to the hand-made layout. The run stays as it is."
        self.edit_button = button("Edit this layout", tip, selection.editing.copy_pick)
        tip = "Go back to the hand-made layout"
        self.back_button = button("Show hand-made", tip, self.show_hand_made)
        self.tools = self._tools()
        self.fit_action = command(
            self, "&Fit the site", "Show the whole site", self.view.fit, "fit", "Ctrl+0"
        )
        self.fit_action.setIconText("Fit")
        self.measure = command(
            self,
            "&Measure changes from here",
            "",
            selection.editing.measure_from_here,
            "flag-outline",
        )
        self.measure.setToolTip(explained("", "Starting layout"))
        steps = [self.advice.add, self.advice.remove, self.improver.action]
        switches = [layer.switch for layer in self.view.layers if layer.switch]
        tools = [*self.tools.values(), None, self.snap.action, self.fit_action]
        self.toolbar = Bar(tools, nameless=(self.tools[Tool.PAN], self.fit_action))
        draw = list(self.shapes.figures.values())
        self.shape_bar = Bar(
            [*draw[:2], None, *draw[2:4], None, *draw[4:], None, self.shapes.delete]
        )
        self.what_ifs = Bar([*steps, None, *switches])
        self.chosen_bar = Bar(self.chosen.edits)
        self.menu, self.shape_menu = QMenu(self), QMenu(self)
        fill(self.shape_menu, [self.shapes.delete, None, *self.shapes.figures.values()])
        fill(self.menu, [*self.chosen.edits, self.chosen.all, None, *steps, self.measure])
        self.commands: dict[str, list[QAction | None]] = {
            "Edit": [self.snap.action, None, self.chosen.all, *self.chosen.edits],
            "Layout": [*steps, self.measure, None, self.substation.take, self.substation.remove],
            "View": [*switches],
        }
        self._arrange()
        self._connect()
        self.tools[Tool.PLACE].trigger()
        self._refresh()

    def layer(self, kind: type[Kind]) -> Kind:
        return next(layer for layer in self.view.layers if isinstance(layer, kind))

    def show_hand_made(self) -> None:
        self._selection.pick(None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        for bar in (self.toolbar, self.what_ifs, self.shape_bar):
            bar.fit_into(self.width())
        narrow = self.width() < _NARROW_PX
        self.edit_button.setText("Edit" if narrow else "Edit this layout")
        self.back_button.setText("Hand-made" if narrow else "Show hand-made")

    def _tools(self) -> dict[Tool, QAction]:
        group, tools = QActionGroup(self), {}
        group.triggered.connect(self._choose)
        for number, tool in enumerate(Tool, 1):
            picture = _PICTURES.get(tool, tool.name.lower())
            keys = "Ctrl+B" if tool is Tool.SHAPES else f"Ctrl+{number}"
            tools[tool] = action = group.addAction(icon(picture), tool.name.title())
            action.setCheckable(True)
            action.setShortcut(QKeySequence(keys))
            what = "Draw and edit the boundary and the exclusions. " * (tool is Tool.SHAPES)
            action.setToolTip(f"{what}{tool.value} ({keys})")
            action.setIconVisibleInMenu(False)
        return tools

    def _arrange(self) -> None:
        heading, foot = QHBoxLayout(), QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.edit_button)
        heading.addWidget(self.back_button)
        self.title.setMinimumHeight(self.edit_button.sizeHint().height())
        foot.addWidget(self.readout, 1)
        foot.addWidget(self.chosen_bar)
        self.readout.setMinimumHeight(self.chosen_bar.sizeHint().height())  # the map must not jump
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addLayout(heading)
        column.addWidget(self.toolbar)
        column.addWidget(self.what_ifs)
        column.addWidget(self.shape_bar)
        column.addWidget(self.view, 1)
        column.addLayout(foot)

    def _connect(self) -> None:
        view, editor = self.view, self.editor
        view.pressed.connect(editor.press)
        view.dragged.connect(editor.drag)
        view.released.connect(editor.release)
        view.menu_wanted.connect(self._open_menu)
        self.state.changed.connect(self._refresh)
        self.state.pointed.connect(self._read_out)
        self.improver.changed.connect(self._refresh)
        self.shapes.wanted.connect(self._take_shapes)
        self.shapes.changed.connect(self._refresh)
        for action in self.shapes.figures.values():
            action.triggered.connect(view.setFocus)
        self._selection.document.replaced.connect(self._fit_next)
        for layer in view.layers:
            layer.changed.connect(self._read_out)
            if layer.switch is not None and layer.fills:
                layer.switch.toggled.connect(self._keep_one_fill)

    def _fit_next(self) -> None:
        """Once the map has the project that is being opened."""
        self.state.changed.connect(self.view.fit, Qt.ConnectionType.SingleShotConnection)

    def _keep_one_fill(self, on: bool) -> None:
        chosen = next(layer for layer in self.view.layers if layer.switch is self.sender())
        for layer in self.view.layers:
            if on and layer.fills == chosen.fills and layer.switch and layer is not chosen:
                layer.switch.setChecked(False)

    def _choose(self, action: QAction) -> None:
        self.editor.cancel()
        self.editor.tool = tool = next(tool for tool, its in self.tools.items() if its is action)
        self.view.left_button_pans = tool is Tool.PAN
        self.what_ifs.hide()  # before the other shows, or the map would jump
        self.shape_bar.setVisible(tool is Tool.SHAPES)
        self.what_ifs.setVisible(tool is not Tool.SHAPES)
        if self.state.shaping.active != (tool is Tool.SHAPES):
            self.shapes.activate(tool is Tool.SHAPES)
        self.view.setFocus()
        self._read_out()

    def _take_shapes(self) -> None:
        if self.editor.tool is not Tool.SHAPES:
            focus = self.window().focusWidget()
            self.tools[Tool.SHAPES].trigger()
            (focus or self.view).setFocus()

    def _open_menu(self, at: QPoint) -> None:
        """For what is under the pointer, unless that is part of the selection."""
        state = self.state
        if state.shaping.active:
            self.shapes.pick_under()
            self.shape_menu.popup(at)
            return
        cell = int(state.scene.study.grid.cells_at(*state.pointer)) if state.pointer else 0
        if cell and not (
            state.by_keys or state.hovered in state.chosen or cell in state.chosen_cells
        ):
            state.choose_none()
            toggle(state)
        self.menu.popup(at)

    def _refresh(self) -> None:
        selection, state, start = self._selection, self.state, self._selection.editing.start
        title, role = selection.title, "text"
        if self.improver.running:
            title, role = self.improver.progress, "accent"
        elif state.shaping.active:
            title, role = self.shapes.hint, "accent"
        elif selection.shows_pick and selection.picked and selection.run is not None:
            if selection.runs.out_of_date(selection.run):
                title += ", with your edits" if selection.carried else ", with its own inputs"
                role = "hand_made"
        elif start is not None and state.substation_from and (selection.picked or selection.named):
            title = start.title  # a move of the substation leaves a pick on the map
        elif start is not None and start.title:
            title += f", from {start.title}"
        self.title.show_text(title, role)
        self.edit_button.setVisible(selection.shows_pick)
        self.back_button.setVisible(selection.shows_pick)
        self.measure.setEnabled(not selection.shows_pick)
        self.chosen_bar.setVisible(bool(state.chosen or state.chosen_cells) and not state.busy)
        self._read_out()

    def _read_out(self) -> None:
        state, point = self.state, self.state.pointer
        parts = [f"{summary} selected"] if (summary := self.chosen.summary()) else []
        if point is not None:
            parts += [layer.describe(point) for layer in self.view.layers if layer.on]
            parts += [] if summary else [f"x {point[0]:z,.0f} m  y {point[1]:z,.0f} m"]
        idle = "" if state.shaping.active else self.editor.tool.value
        self.readout.show_text(_SEPARATOR.join(filter(None, parts)) or idle)
        if state.by_keys:
            turbine = "" if state.hovered is None else state.turbines.name(state.hovered)
            self.view.setAccessibleDescription(f"{turbine} {self.readout.text()}".strip())
        self.view.viewport().setCursor(self._cursor())

    def _cursor(self) -> Qt.CursorShape:
        state, tool = self.state, self.editor.tool
        if tool is Tool.PAN:
            return Qt.CursorShape.OpenHandCursor
        if tool is Tool.SHAPES and state.shaping.figure is None:
            held = state.busy or (state.shaping.under and state.shaping.under.ring is not None)
            return Qt.CursorShape.SizeAllCursor if held else Qt.CursorShape.ArrowCursor
        movable = state.hovered is not None and state.turbines.roles[state.hovered] is Role.NEW
        movable |= state.on_substation
        if (
            state.lifted
            or state.substation_from
            or (movable and not state.busy and tool in (Tool.SELECT, Tool.PLACE))
        ):
            return Qt.CursorShape.SizeAllCursor
        return Qt.CursorShape.ArrowCursor if tool is Tool.SELECT else Qt.CursorShape.CrossCursor
