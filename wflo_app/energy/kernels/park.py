"""The Park model (Katic, Højstrup and Jensen, 1986): a top-hat wake, by the rotor's share in it."""

import math

from wflo_app.jit import step


@step
def park_start(thrust: float, radius: float) -> tuple[float, float]:
    return 1 - math.sqrt(1 - min(thrust, 1.0)), radius


@step
def park_share(width: float, growth: float, off_axis2: float, rotor: float) -> float:
    """What a rotor of this radius feels of the deficit that a wake starts with."""
    wake, apart = width + growth, math.sqrt(off_axis2)
    if apart >= wake + rotor:
        return 0.0
    covered = min(wake / rotor, 1.0) ** 2
    if apart > abs(wake - rotor):
        area = _segment(wake, rotor, apart) + _segment(rotor, wake, apart)
        covered = area / (math.pi * rotor * rotor)
    return covered * (width / wake) ** 2


@step
def _segment(radius: float, other: float, apart: float) -> float:
    """The area that the common chord of two circles cuts off the first."""
    cos = (apart * apart + radius * radius - other * other) / (2 * apart * radius)
    cos = min(max(cos, -1.0), 1.0)
    return radius * radius * (math.acos(cos) - cos * math.sqrt(1 - cos * cos))
