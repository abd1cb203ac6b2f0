"""A drag with the Shapes tool."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ui.map.editing.gestures import Gesture
from ui.map.shapes import edits
from ui.map.shapes.outlines import Handle, rings_of
from ui.map.state import MapState
from wflo_app.study import Circle, Site
from wflo_app.study.site import Point

Apply = Callable[[str, Site, Handle | None], None]
_LEAST_RADIUS_M = 0.1


class Reshape(Gesture):
    """A corner moves, an edge gets a new corner, a rim sets the radius, and the inside moves all.

    With no movement it only selects.
    """

    def __init__(self, state: MapState, handle: Handle, point: Point, apply: Apply) -> None:
        super().__init__(state)
        self._handle, self._apply, self._site = handle, apply, state.scene.study.site
        self._shape, self._pressed = handle.shape(self._site), point
        self._rings = rings_of(self._shape)
        self._to: Point | None = None

    def extend(self, point: Point) -> None:
        self._to, handle = self._state.rounded(point), self._handle
        if handle.ring is None:
            ghost = [ring + self._offset_m() for ring in self._rings]
        elif handle.corner is None:
            ghost = rings_of(self._resized())
        else:
            ring = self._rings[handle.ring][:-1]
            after = (handle.corner + (not handle.on_edge)) % len(ring)
            ghost = [np.array([ring[handle.corner - 1], self._to, ring[after]])]
        self._state.shaping.ghost = ghost
        self._state.pointed.emit()

    def finish(self) -> None:
        self.cancel()
        site, handle = self._site, self._handle
        if self._to is None:
            return
        if handle.ring is None:
            moved = edits.shift(site, handle, self._offset_m())
            self._apply(f"Move {edits.noun(site, handle)}", moved, handle)
        elif handle.corner is None:
            self._apply("Set radius", edits.put(site, handle, self._resized()), handle.whole)
        else:
            label = "Add corner" if handle.on_edge else "Move corner"
            edited = edits.put_corner(site, handle, self._to)
            self._apply(label, edited, replace(handle, on_edge=False))

    def cancel(self) -> None:
        self._state.shaping.ghost = []
        self._state.pointed.emit()

    def _offset_m(self) -> Point:
        assert self._to is not None
        return self._state.rounded((self._to[0] - self._pressed[0], self._to[1] - self._pressed[1]))

    def _resized(self) -> Circle:
        assert isinstance(self._shape, Circle) and self._to is not None
        return circle_through(self._state, self._shape.centre_m, self._to)


def circle_through(state: MapState, centre_m: Point, rim_m: Point) -> Circle:
    radius_m, _ = state.rounded((math.dist(centre_m, rim_m), 0))
    return Circle(centre_m=centre_m, radius_m=min(max(radius_m, _LEAST_RADIUS_M), 1e6))
