"""Jensen's top-hat wake, as in Bouchekara et al., Sustainability 15(3):2525, 2023."""

import math

from wflo_app.jit import step

MAX_THRUST = 0.96


@step
def jensen_start(thrust: float, radius: float) -> tuple[float, float]:
    """The deficit and the radius of a wake just behind its rotor."""
    induction = (1 - math.sqrt(1 - min(thrust, MAX_THRUST))) / 2
    return 2 * induction, radius * math.sqrt((1 - induction) / (1 - 2 * induction))


@step
def jensen_deficit(deficit: float, width: float, growth: float, off_axis2: float) -> float:
    """The deficit at a hub, where the wake's radius has grown by `growth`; 0 outside the wake."""
    grown = width + growth
    shrink = width / grown
    return deficit * shrink * shrink if off_axis2 < grown * grown else 0.0
