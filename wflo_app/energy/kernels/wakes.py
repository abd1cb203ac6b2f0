"""One wake on one turbine, whatever the model."""

import math

from wflo_app.energy.kernels.gauss import gauss_deficit, gauss_start
from wflo_app.energy.kernels.jensen import jensen_deficit, jensen_start
from wflo_app.energy.kernels.park import park_share, park_start
from wflo_app.energy.kernels.physics import GAUSS, JENSEN, LEVEL_M, PARK, Physics
from wflo_app.energy.kernels.turbopark import turbopark_deficit, turbopark_growth
from wflo_app.jit import Index, routine, step


@step
def wake_start(physics: Physics, kind: Index, thrust: float) -> tuple[float, float]:
    """The strength and the width that a turbine gives its wake."""
    radius = physics.radius_k[kind]
    if physics.model == JENSEN:
        return jensen_start(thrust, radius)
    if physics.model == PARK:
        return park_start(thrust, radius)
    return gauss_start(
        thrust, radius, physics.initial_width, physics.width_factor, physics.thrust_cap
    )


@step
def wake_deficit(
    physics: Physics,
    source: Index,
    strength: float,
    width: float,
    kind: Index,
    behind: float,
    across: float,
) -> float:
    """The deficit that a turbine of kind `source` causes at one of `kind`, so far from it.

    It is a share of the free wind there. Park and Gaussian wakes scale with the wind at the source.
    """
    if behind <= LEVEL_M:
        return 0.0
    up = physics.hub_k[kind] - physics.hub_k[source]
    growth, off_axis2 = physics.expansion_k[source] * behind, across * across + up * up
    if physics.model == JENSEN:
        return jensen_deficit(strength, width, growth, off_axis2)
    if physics.model == GAUSS:
        return physics.shear_kk[source, kind] * gauss_deficit(strength, width + growth, off_axis2)
    return _on_the_disc(physics, source, strength, width, kind, behind, across)


@routine
def _on_the_disc(
    physics: Physics,
    source: Index,
    strength: float,
    width: float,
    kind: Index,
    behind: float,
    across: float,
) -> float:
    high, other, rotor = physics.hub_k[kind], physics.hub_k[source], physics.radius_k[kind]
    expansion, off_axis2 = physics.expansion_k[source], across * across + (high - other) ** 2
    if physics.model == PARK:
        share = park_share(width, expansion * behind, off_axis2, rotor)
        return strength * share * physics.shear_kk[source, kind]
    sigma = width + expansion * turbopark_growth(strength, physics.turbulence, behind)
    mirrored = math.sqrt(across * across + (high + other) ** 2)
    return turbopark_deficit(physics.disc, strength, sigma, math.sqrt(off_axis2), mirrored, rotor)
