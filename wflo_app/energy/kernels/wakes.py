"""One wake on one turbine, whatever the model."""

from wflo_app.energy.kernels.jensen import jensen_deficit, jensen_start
from wflo_app.energy.kernels.physics import LEVEL_M, Physics
from wflo_app.jit import step


@step
def wake_start(physics: Physics, kind: int, thrust: float) -> tuple[float, float]:
    """The strength and the width that a turbine gives its wake."""
    return jensen_start(thrust, physics.radius_k[kind])


@step
def wake_deficit(
    physics: Physics,
    source: int,
    strength: float,
    width: float,
    kind: int,
    behind: float,
    across: float,
) -> float:
    """The deficit that a turbine of kind `source` causes at one of `kind`, so far from it."""
    if behind <= LEVEL_M:
        return 0.0
    up = physics.hub_k[kind] - physics.hub_k[source]
    growth = physics.expansion_k[source] * behind
    return jensen_deficit(strength, width, growth, across * across + up * up)
