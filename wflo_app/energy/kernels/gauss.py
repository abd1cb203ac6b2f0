"""The Gaussian wake of Bastankhah and Porté-Agel, Renewable Energy 70, 2014."""

import math

from wflo_app.jit import step

MAX_THRUST = 0.899  # in the initial width only
WIDTH_FACTOR = 0.2
REACH = 6.0  # standard deviations, past which a wake is 1.5e-8 of its centre and is left out


@step
def gauss_start(
    thrust: float, radius: float, given: float, factor: float, cap: float
) -> tuple[float, float]:
    """Ct·D²/8, and σ at the rotor: `given` diameters, or else `factor`·√β."""
    root = math.sqrt(1 - min(thrust, cap))
    width = given if given > 0 else factor * math.sqrt((1 + root) / (2 * root))
    return thrust * radius * radius / 2, 2 * radius * width


@step
def centre_deficit(strength: float, inverse_variance: float) -> float:
    return 1 - math.sqrt(1 - min(strength * inverse_variance, 1.0))


@step
def gauss_deficit(strength: float, sigma: float, off_axis2: float) -> float:
    inverse_variance = 1 / (sigma * sigma)
    power = 0.5 * off_axis2 * inverse_variance
    deficit = centre_deficit(strength, inverse_variance) * _decay(min(power, REACH**2 / 2))
    return deficit if power < REACH**2 / 2 else 0.0


@step
def _decay(power: float) -> float:
    """exp(−power) to 1e-13 for powers from 0 to 18. Unlike `math.exp`, a loop of it vectorises."""
    x = power * (-1 / 64)
    y = 1 / 720 + x * (1 / 5040 + x * (1 / 40320))
    y = 1 + x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * y)))))
    for _ in range(6):
        y *= y
    return y
