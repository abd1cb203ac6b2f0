"""The figures of the turbine under the pointer, and arrows from those that take most from it."""

from textwrap import shorten

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from ui.look.theme import colours
from ui.map.drawing.cards import Card
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer
from ui.map.state import MapState
from ui.map.turbines import Role
from ui.model.scene import Scene
from ui.work.inquiry import Inquiry
from wflo_app.energy.evaluation import GWH_PER_MW_YEAR
from wflo_app.files.figures.harm import LOST_ENERGY, LOST_SHARE
from wflo_app.files.figures.quantities import ENERGY, POWER

_REST_MS = 250
_MOST_TAKERS = 3
_LONGEST_NAME = 40
_LEAST_GWH = 0.0005


class HoverLayer(Layer):
    """The mouse has to rest on a turbine first, so that cards do not flash up on its way."""

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self.taken = Inquiry(_taken_mw, state.kernels, self)
        self.taken.changed.connect(self.changed)
        state.neighbours.changed.connect(self.changed)
        self._under: int | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self.follow)
        self._rest.timeout.connect(self.changed)
        state.pointed.connect(self.follow)

    @property
    def _turbine(self) -> int | None:
        return None if self.state.busy or self._rest.isActive() else self.state.hovered

    def follow(self) -> None:
        under = None if self.state.busy else self.state.hovered
        if self.state.by_keys:
            self._rest.stop()
        elif under is not None and self._under is None:
            self._rest.start()
        self._under = under
        if self._turbine is not None:
            self.taken.ask(self.state.scene, self._turbine)
            self.state.ask_neighbours()

    def takers(self) -> list[tuple[int, float]]:
        """Turbines, and the energy (GWh) that the hovered one would gain without each."""
        if self._turbine is None or self.taken.answer is None or not self.taken.current:
            return []
        taken = self.taken.answer * GWH_PER_MW_YEAR
        worst = np.argsort(-taken, kind="stable")[:_MOST_TAKERS].tolist()
        return [(taker, float(taken[taker])) for taker in worst if taken[taker] >= _LEAST_GWH]

    def card(self) -> Card | None:
        state, turbines, one = self.state, self.state.turbines, self._turbine
        if one is None:
            return None
        faults = [reason for reason, guilty in state.broken_rules() if one in guilty]
        card = Card(turbines.name(one), faults=faults)
        if group := shorten(turbines.groups[one], _LONGEST_NAME, placeholder="…"):
            card.rows.append([(group, "muted")])
        if state.scene.study.existing:
            kind = turbines.types[one]
            name = shorten(kind.name, _LONGEST_NAME, placeholder="…")
            card.rows.append([(f"{name}, hub {kind.hub_height_m:g} m", "muted")])
        theirs, power = turbines.roles[one] is Role.NEIGHBOUR, state.powers_mw()[0, one]
        if state.neighbours.current and not np.isnan(power) if theirs else state.result:
            figures = {
                ENERGY.name: ENERGY.with_unit(power * GWH_PER_MW_YEAR),
                POWER.name: POWER.with_unit(power),
                "Wake loss": f"{state.losses()[one]:z.2f} %",
            }
            card.rows += [[(name, "muted"), (text, "text")] for name, text in figures.items()]
        if state.result and (harm := state.harms()[one]):
            lost = f"{LOST_ENERGY.with_unit(harm.lost_gwh)}, {LOST_SHARE.with_unit(harm.percent)}"
            card.rows.append([("Lost to the new ones", "muted"), (lost, "text")])
        takers = self.takers()
        card.rows.append([(self._heading(bool(takers)), "muted")])
        for rank, (taker, gwh) in enumerate(takers, 1):
            name = f"{turbines.roles[taker].value} {turbines.where(taker)}"
            card.rows.append([(f"{rank}  {name}", "text"), (f"{gwh:.3f} GWh", "text")])
        return card

    def _heading(self, takers: bool) -> str:
        if takers:
            return "Most is taken by"
        if self.taken.error is not None:
            return "Who takes from it is unknown"
        return "No single turbine takes from it" if self.taken.current else "Calculating…"

    def annotate(self, painter: QPainter, lens: Lens) -> None:
        if (card := self.card()) is None or self._turbine is None:
            return
        turbines, takers = self.state.turbines, self.takers()
        at = lens.pixel(turbines.place(self._turbine))
        sources = lens.pixels(turbines.places(taker for taker, _ in takers))
        for source, (_, gwh) in zip(sources, takers, strict=True):
            _arrow(painter, source, at, lens.marker_px / 2 + 2, 1 + 2 * gwh / takers[0][1])
        for rank, source in enumerate(sources, 1):
            _badge(painter, source, str(rank))
        card.paint(painter, lens, at, [*sources, *((source + at) / 2 for source in sources)])


def _arrow(painter: QPainter, start: QPointF, end: QPointF, gap: float, width: float) -> None:
    length, ink = QLineF(start, end).length(), QColor(colours().text)
    if length < 2 * gap:
        return
    along = (end - start) / length
    tip, side = end - along * gap, QPointF(along.y(), -along.x()) * (2.5 + width)
    neck = tip - along * (5 + width)
    painter.setPen(QPen(ink, width, c=Qt.PenCapStyle.FlatCap))
    painter.drawLine(start, neck)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(ink)
    painter.drawPolygon(QPolygonF([tip, neck + side, neck - side]))


def _badge(painter: QPainter, at: QPointF, text: str) -> None:
    box = QRectF(-8, -8, 16, 16).translated(at)
    painter.setPen(QColor(colours().background))
    painter.setBrush(QColor(colours().text))
    painter.drawEllipse(box)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _taken_mw(scene: Scene, loser: int) -> np.ndarray:
    from wflo_app.energy.blame import taken_mw

    return taken_mw(scene.study, scene.layout, loser)
