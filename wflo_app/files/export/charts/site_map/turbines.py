"""The turbines on the map. Those of each status and type differ in shape as well as colour."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from wflo_app.files.export.charts.canvas import BLUE, GREEN, GROUND, INK, ORANGE, RED
from wflo_app.files.export.charts.site_map.overlays import HarmClasses
from wflo_app.files.export.fonts import printable, shortened
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.fleet import Status, fleet, turbine_title, type_letter, types_of

_NUMBERS_FROM_PT = 11.0
_SHAPES = "^svPXph<"  # for the types of existing turbines
_LOOKS = {
    Status.NEW: ("New", {"marker": "o", "color": BLUE, "mew": 0}),
    Status.FIXED: ("Fixed", {"marker": "D", "color": RED, "mew": 0}),
    Status.EXISTING: ("Existing", {"color": GREEN, "mew": 0.6}),
    Status.NEIGHBOUR: ("Neighbours'", {"color": INK, "mfc": "white", "mew": 0.7}),
}
_BY_OWNER = {Status.FIXED: "D", Status.EXISTING: "s", Status.NEIGHBOUR: "^"}  # where colour is harm
_BROKEN = {"marker": "o", "ls": "", "mfc": "none", "mec": ORANGE, "mew": 1.3}


class Turbines:
    """A neighbour's that are further from the site than it is wide may lie beyond the map.

    So may the `others`, which are places that the map should hold too.
    """

    def __init__(self, subject: Subject, site: np.ndarray, others: np.ndarray, harm: bool) -> None:
        layout = subject.figures if subject.has_turbines else None
        self._harm = HarmClasses(layout) if layout and harm else None
        self._types = types_of(subject.study)
        members = fleet(subject.study, layout)
        self._places = np.reshape([(one.x_m, one.y_m) for one in members], (-1, 2))
        self._owned = sum(one.status is not Status.NEIGHBOUR for one in members)
        rules = layout.broken_rules if layout else ()
        self._culprits = sorted({turbine for rule in rules for turbine in rule.turbines})

        needed = np.vstack([site, self._places[: self._owned]])
        low, high = needed.min(axis=0), needed.max(axis=0)
        reach = max(high - low)

        def near(places: np.ndarray) -> np.ndarray:
            return ((places >= low - reach) & (places <= high + reach)).all(axis=1)

        self._near = near(self._places)
        self.extent = np.vstack([site, self._places[self._near], others[near(others)]])

        # With more types than shapes, the existing turbines are told apart by owner alone.
        self._by_type = 1 < len(self._types) <= len(_SHAPES) and not harm
        self._sets: dict[tuple[Status, int], list[int]] = defaultdict(list)
        for at, one in sorted(enumerate(members), key=lambda it: [*Status].index(it[1].status)):
            self._sets[one.status, one.kind * self._by_type].append(at)

    def keys(self, notes: list[str]) -> Iterator[Artist]:
        for (status, kind), members in self._sets.items():
            beyond = len(members) - self._near[members].sum()
            count = f"{len(members):,}" + f", of which {beyond:,} beyond the map" * bool(beyond)
            label = f"{_LOOKS[status][0]} turbines ({count})"
            if self._by_type:
                name = shortened(printable(turbine_title(self._types[kind]), notes), 42)
                label = f"{_LOOKS[status][0]} ({count}), type {type_letter(kind)}: {name}"
            look = _look(status, kind)
            if self._harm and status is not Status.NEW:
                look |= {"marker": _BY_OWNER[status], "mfc": "none", "mec": INK, "mew": 0.6}
            yield Line2D([], [], ms=6, label=label, **look)
        if self._harm:
            yield from self._harm.keys()
        if self._culprits:
            yield Line2D([], [], ms=9, label="Breaks a rule", **_BROKEN)

    def numbered(self, scale: float) -> bool:
        """Whether the numbers of the table by turbine have room, at so many points a metre."""
        return self._owned > 0 and self._room_m * scale >= _NUMBERS_FROM_PT

    def draw(self, axes: Axes, scale: float) -> None:
        room_pt = self._room_m * scale
        size = min(max(0.36 * room_pt, 2.0), 6.5)
        for (status, kind), members in self._sets.items():
            places = self._places[members][self._near[members]]
            gid = f"{status}-{kind}"
            if self._harm and status is not Status.NEW:
                fills = [self._harm.fills[at] for at in members if self._near[at]]
                edge = {"edgecolors": INK, "linewidths": 0.4, "zorder": 2, "gid": gid}
                axes.scatter(*places.T, (1.2 * size) ** 2, fills, marker=_BY_OWNER[status], **edge)
            else:
                axes.plot(*places.T, ms=size, gid=gid, **_look(status, kind))
        if self._culprits:
            axes.plot(*self._places[self._culprits].T, ms=1.8 * size, gid="broken", **_BROKEN)
        look = {
            "textcoords": "offset points",
            "ha": "center",
            "size": min(7.0, 0.42 * room_pt),
            "path_effects": [withStroke(linewidth=1.6, foreground=GROUND)],
        }
        for at in range(self._owned if self.numbered(scale) else 0):
            rise = (1.0 if at in self._culprits else 0.65) * size + 1
            axes.annotate(str(at + 1), self._places[at], (0, rise), **look)

    @cached_property
    def _room_m(self) -> float:
        """How far the more crowded turbines are from their nearest neighbour."""
        places = self._places[self._near] @ (1, 1j)
        if len(places) < 2:
            return math.inf
        apart = abs(places[:, None] - places)
        np.fill_diagonal(apart, np.inf)
        return float(np.quantile(apart.min(axis=1), 0.3))


def _look(status: Status, kind: int) -> dict[str, Any]:
    return {"ls": "", "marker": _SHAPES[kind]} | _LOOKS[status][1]
