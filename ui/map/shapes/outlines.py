"""A site's shapes as lines, and which part of them lies under a point."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ui.map.shapes.lines import Lines
from wflo_app.study import Circle, Site
from wflo_app.study.site import Point, Ring, Shape

BOUNDARY, EXCLUSIONS = ROLES = "boundary", "exclusions"  # the fields of `Site`
_FEWEST_SIDES, _MOST_SIDES, _SIDES_IN_ALL = 16, 240, 50_000


@dataclass(frozen=True)
class Handle:
    """A shape, or with `ring` its outline (0) or a hole, or with `corner` too one corner.

    With `on_edge` it is the edge that leads to that corner, or a circle's rim.
    """

    role: str
    index: int
    ring: int | None = None
    corner: int | None = None
    on_edge: bool = False

    @property
    def whole(self) -> "Handle":
        return Handle(self.role, self.index)

    def shape(self, site: Site) -> Shape:
        return getattr(site, self.role)[self.index]

    def place(self, site: Site) -> Point | None:
        """Of a corner."""
        shape = self.shape(site)
        if isinstance(shape, Circle) or self.ring is None or self.corner is None or self.on_edge:
            return None
        return (shape.outline_m, *shape.holes_m)[self.ring][self.corner]

    def name(self, site: Site) -> str:
        if self.role == EXCLUSIONS:
            return f"Exclusion {self.index + 1}"
        return f"Boundary {self.index + 1}" if len(site.boundary) > 1 else "Boundary"


def rings_of(shape: Shape, sides: int = _MOST_SIDES) -> list[np.ndarray]:
    """Each ends on its first corner."""
    if isinstance(shape, Circle):
        turns = np.append(np.linspace(0, 2 * np.pi, sides, endpoint=False), 0)
        return [shape.radius_m * np.column_stack([np.cos(turns), np.sin(turns)]) + shape.centre_m]
    return [_closed(ring) for ring in (shape.outline_m, *shape.holes_m)]


def signed_area_m2(ring: np.ndarray) -> float:
    """Positive if it runs anticlockwise."""
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


class Outlines:
    """In `areas`, outlines run one way round and holes the other, so overlapping shapes fill."""

    def __init__(self, site: Site) -> None:
        self._site = site
        count = len(site.boundary) + len(site.exclusions)
        sides = min(max(_SIDES_IN_ALL // max(count, 1), _FEWEST_SIDES), _MOST_SIDES)
        rings = {
            Handle(role, index, number): ring
            for role in ROLES
            for index, shape in enumerate(getattr(site, role))
            for number, ring in enumerate(rings_of(shape, sides))
        }
        self._sizes_m2 = {handle: signed_area_m2(ring) for handle, ring in rings.items()}
        self._handles, self.lines = list(rings), Lines.of(rings.values())
        self._firsts = np.cumsum([0, *map(len, rings.values())])
        self.areas = {
            role: Lines.of(
                ring if (self._sizes_m2[handle] > 0) == (handle.ring == 0) else ring[::-1]
                for handle, ring in rings.items()
                if handle.role == role
            )
            for role in ROLES
        }

    def area_m2(self, shape: Handle) -> float:
        if isinstance(own := shape.shape(self._site), Circle):
            return np.pi * own.radius_m**2
        rings = range(1 + len(own.holes_m))
        outline, *holes = (abs(self._sizes_m2[replace(shape, ring=ring)]) for ring in rings)
        return outline - sum(holes)

    def handle_at(self, point: Point, reach_m: float, first: Handle | None = None) -> Handle | None:
        """A corner, else an edge, else the smallest shape around. Shape `first` wins a tie."""
        if not self._handles:
            return None
        starts = (self.lines.xy_m - point) @ [1, 1j]
        steps = np.where(self.lines.joined, np.roll(starts, -1) - starts, 0)
        along = -(starts * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-12)
        for on_edge, nearest in ((False, starts), (True, starts + along.clip(0, 1) * steps)):
            apart = np.abs(nearest)
            near = np.flatnonzero((apart <= reach_m) & self.lines.joined)
            found = [
                self._handle(at, on_edge) for at in near[np.argsort(apart[near])[:20]].tolist()
            ]
            found = [it for it in found if it.on_edge or it.corner is not None]
            if found:
                return next((it for it in found if it.whole == first), found[0])
        return min(self.around(point), key=self.area_m2, default=None)

    def around(self, point: Point) -> list[Handle]:
        """The shapes that hold a point."""
        (x, y), (to_x, to_y) = (np.roll(self.lines.xy_m - point, by, axis=0).T for by in (0, -1))
        crosses = (
            self.lines.joined & ((y > 0) != (to_y > 0)) & ((x * to_y > to_x * y) == (to_y > y))
        )
        inside: set[Handle] = set()
        for ring in (np.searchsorted(self._firsts, np.flatnonzero(crosses), "right") - 1).tolist():
            inside ^= {self._handles[ring].whole}
        return sorted(inside, key=lambda it: (it.role, it.index))

    def _handle(self, at: int, on_edge: bool) -> Handle:
        ring = int(np.searchsorted(self._firsts, at, "right")) - 1
        handle = self._handles[ring]
        round_one = isinstance(handle.shape(self._site), Circle)
        corner = None if round_one else at - int(self._firsts[ring]) + on_edge
        return replace(handle, corner=corner, on_edge=on_edge)


@dataclass(frozen=True)
class _Same:
    """A key that spares hashing every corner."""

    site: Site

    def __hash__(self) -> int:
        return id(self.site)


def outlines_of(site: Site) -> Outlines:
    return _outlines(_Same(site))


@lru_cache(maxsize=4)
def _outlines(key: _Same) -> Outlines:
    return Outlines(key.site)


def _closed(ring: Ring) -> np.ndarray:
    return np.array([*ring, ring[0]])
