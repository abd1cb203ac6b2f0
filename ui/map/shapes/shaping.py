"""What the Shapes tool is doing, for the layer that shows it."""

from dataclasses import dataclass, field
from enum import Enum

import numpy as np

from ui.map.shapes import outlines
from ui.map.shapes.outlines import Handle
from wflo_app.study.site import Point


class Figure(Enum):
    """What can be drawn: its name, its field of `Site` (none for a hole), and if it is round."""

    BOUNDARY = "boundary", outlines.BOUNDARY, False
    ROUND_BOUNDARY = "round boundary", outlines.BOUNDARY, True
    EXCLUSION = "exclusion", outlines.EXCLUSIONS, False
    ROUND_EXCLUSION = "round exclusion", outlines.EXCLUSIONS, True
    HOLE = "hole", "", False

    def __init__(self, noun: str, role: str, is_round: bool) -> None:
        self.noun, self.role, self.is_round = noun, role, is_round


@dataclass
class Shaping:
    """`corners` are those drawn of `figure` so far. `ghost` shows where a drag would lead.

    Neither reaches the study before it is finished, so no figure is worked out on the way.
    """

    active: bool = False
    picked: Handle | None = None
    under: Handle | None = None
    figure: Figure | None = None
    corners: list[Point] = field(default_factory=list)
    ghost: list[np.ndarray] = field(default_factory=list)
