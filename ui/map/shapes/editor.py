"""The Shapes tool: draws, selects and edits the boundary and the exclusions."""

import math
from dataclasses import replace

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QActionGroup

from ui.look.icons import icon
from ui.map.editing.gestures import Gesture
from ui.map.editing.tools import Tool
from ui.map.shapes import edits
from ui.map.shapes.outlines import Handle, outlines_of
from ui.map.shapes.reshape import Reshape, circle_through
from ui.map.shapes.shaping import Figure
from ui.map.state import MapState
from ui.widgets.command import command
from wflo_app.study import InputError, Polygon, Site
from wflo_app.study.site import Point

_TIPS = {
    Figure.BOUNDARY: "Draw the boundary, or a further part of it, corner by corner",
    Figure.ROUND_BOUNDARY: "Draw a circle as the boundary, or as a further part of it",
    Figure.EXCLUSION: "Draw an area that must stay free of new turbines, corner by corner",
    Figure.ROUND_EXCLUSION: "Draw a circle that must stay free of new turbines",
    Figure.HOLE: "Cut a hole in a polygon, corner by corner",
}


class ShapeEditor(QObject):
    """`wanted` asks for its tool. `changed` tells of another selection or figure."""

    wanted = Signal()
    changed = Signal()

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.state, self._shaping, self._document = state, state.shaping, state.selection.document
        self._site = self._document.study.site
        group = QActionGroup(self)
        group.setExclusionPolicy(QActionGroup.ExclusionPolicy.ExclusiveOptional)
        group.triggered.connect(self._arm)
        self.figures: dict[Figure, QAction] = {}
        for figure, tip in _TIPS.items():
            picture = "vector-circle-variant" if figure.is_round else "vector-polygon"
            picture = picture if figure.role else "vector-difference-ab"
            self.figures[figure] = action = group.addAction(icon(picture), f"Draw {figure.noun}")
            action.setIconText(figure.noun.split()[-1].title())
            action.setCheckable(True)
            action.setToolTip(tip)
        tip = "Delete the selected corner, hole or shape (Del)"
        self.delete = command(self, "Delete", tip, self._delete, "delete-outline")
        state.pointed.connect(self._hover)
        self._document.replaced.connect(self._reset)
        self._document.changed.connect(self._follow)
        self._show()

    @property
    def picked(self) -> Handle | None:
        return self._shaping.picked

    @property
    def hint(self) -> str:
        figure, begun = self._shaping.figure, bool(self._shaping.corners)
        if figure is None:
            return Tool.SHAPES.value
        if figure.is_round:
            return f"Click the {'rim' if begun else 'centre'}. Esc cancels"
        return "Click corners, and the last twice. Backspace takes one back; Esc cancels"

    def activate(self, active: bool) -> None:
        self._shaping.active = active
        if not active:
            self._reset()
        elif self.state.scene.study.site != self._site:
            self.state.selection.pick(None)
        self.state.choose_none()
        self.state.point_at(None)

    def pick(self, handle: Handle | None) -> None:
        if handle is not None:
            self.wanted.emit()
        self._shaping.picked, self._shaping.figure, self._shaping.corners = handle, None, []
        self._show()

    def pick_under(self) -> Handle | None:
        """Select what is under the pointer. An edge stands for its outline or its hole."""
        self._hover()
        under = self._shaping.under
        self.pick(replace(under, corner=None, on_edge=False) if under and under.on_edge else under)
        return under

    def press(self, point: Point) -> Gesture | None:
        state, shaping = self.state, self._shaping
        if state.scene.study.site != self._site:
            raise InputError("This run was made on another site. Press “Show hand-made” first.")
        if shaping.figure is not None:
            self._add_corner(point)
            return None
        before = shaping.picked
        if (handle := self.pick_under()) is None:
            return None
        if handle.ring is None and (before is None or before.whole != handle):
            return None  # so that a slip of the hand does not move the whole site
        return Reshape(state, handle, point, self.apply)

    def release(self) -> None:
        """A circle can be dragged out too."""
        figure, point = self._shaping.figure, self.state.pointer
        if figure is not None and figure.is_round and self._shaping.corners and point:
            self._add_corner(point)

    def apply(self, label: str, site: Site, picked: Handle | None) -> None:
        """One undo step."""
        self._document.edit(label, edits.with_site(self._document.project, site))
        self._shaping.picked, self._shaping.figure, self._shaping.corners = picked, None, []
        self._show()

    def finish(self) -> None:
        """Close the polygon that is being drawn."""
        figure, corners = self._shaping.figure, tuple(self._shaping.corners)
        if figure is None or figure.is_round:
            return
        polygon = Polygon(outline_m=corners)
        if figure.role:
            self.apply(f"Draw {figure.noun}", *edits.add(self._site, figure.role, polygon))
        else:
            self.apply("Draw hole", *edits.add_hole(self._site, polygon.outline_m))

    def take_back(self) -> None:
        """The last corner that was drawn, or else what is selected."""
        if self._shaping.figure is None:
            self.delete.trigger()
        elif self._shaping.corners:
            self._shaping.corners.pop()
            self._show()

    def nudge(self, offset_m: Point) -> None:
        if (handle := self.picked) is not None:
            label = f"Move {edits.noun(self._site, handle)}"
            self.apply(label, edits.shift(self._site, handle, offset_m), handle)

    def _add_corner(self, point: Point) -> None:
        state, figure, corners = self.state, self._shaping.figure, self._shaping.corners
        assert figure is not None
        again = any(math.dist(point, end) <= state.reach_m for end in corners[:1] + corners[-1:])
        if not corners or not (again or figure.is_round):
            corners.append(state.rounded(point))
            self._show()
        elif figure.is_round and not again:
            circle = circle_through(state, corners[0], point)
            self.apply(f"Draw {figure.noun}", *edits.add(self._site, figure.role, circle))
        elif len(corners) > 2:
            self.finish()

    def _arm(self, action: QAction) -> None:
        figure = next(figure for figure, its in self.figures.items() if its is action)
        chosen = figure if action.isChecked() else None
        self.wanted.emit()
        self._shaping.picked, self._shaping.figure, self._shaping.corners = None, chosen, []
        self._show()

    def _delete(self) -> None:
        if (handle := self.picked) is None or self.state.busy:
            return
        site = self._site
        rest = None if edits.noun(site, handle) not in ("corner", "hole") else handle.whole
        try:
            self.apply(f"Delete {edits.noun(site, handle)}", edits.delete(site, handle), rest)
        except InputError as error:
            self.state.said.emit(str(error))

    def _hover(self) -> None:
        state, shaping = self.state, self._shaping
        editing = shaping.active and shaping.figure is None and not state.busy
        if editing and state.pointer and state.scene.study.site == self._site:
            first = shaping.picked and shaping.picked.whole
            shaping.under = outlines_of(self._site).handle_at(state.pointer, state.reach_m, first)
        else:
            shaping.under = None

    def _follow(self) -> None:
        before, self._site = self._site, self._document.study.site
        if self._site is not before:
            self._shaping.picked = self.picked and edits.still_in(self.picked, before, self._site)
            self._show()

    def _reset(self) -> None:
        self._site = self._document.study.site
        self.pick(None)

    def _show(self) -> None:
        for figure, action in self.figures.items():
            action.setChecked(figure is self._shaping.figure)
        self.delete.setEnabled(self.picked is not None)
        self.changed.emit()
        self.state.pointed.emit()
