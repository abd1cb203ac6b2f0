"""A farm's wakes in the form that can be updated one turbine at a time.

It is exact when the thrust is one number. With a thrust curve it is close, and whatever is found
with it is judged by the exact evaluator.
"""

from collections.abc import Sequence

import numpy as np

from wflo_app.energy.farm import NEW, Farm, Points
from wflo_app.energy.kernels.physics import POWER, SPEED, THRUST, Physics
from wflo_app.energy.kernels.wakes import wake_deficit, wake_start
from wflo_app.search.kernels.ledger import HARM_WEIGHT, PLACE, TRY, Ledger, visit_points
from wflo_app.search.kernels.pairs import LOSS_STEPS, Losses, Pairs

_TURN_STEPS = 8192
_TYPICAL_DIAMETERS = 7  # how far behind a rotor the wakes of two thrusts are compared


class WakeModel:
    """Places are in metres from the farm's origin."""

    def __init__(self, farm: Farm) -> None:
        self.farm, self.physics = farm, farm.physics
        self.losses = _losses(self.physics)
        self._standing = _empty_ledger(farm, 0)
        self.visit(self._standing, 0, (farm.standing.x_m, farm.standing.y_m), PLACE)

    def ledger(self, new: int, harm_weight: float = 0.0) -> Ledger:
        """The standing turbines, with slots for so many more."""
        ledger = _empty_ledger(self.farm, new)
        ledger.harm[HARM_WEIGHT] = harm_weight
        for name in ("x_t", "y_t", "squared_td", "loss_td", "sources_td"):
            known = getattr(self._standing, name)
            getattr(ledger, name)[tuple(map(slice, known.shape))] = known
        return ledger

    def visit(self, ledger: Ledger, count: int, points: Points, change: np.int64) -> np.ndarray:
        """The loss (MW) that each point adds, after the ledger's first `count` turbines."""
        (x_m, y_m), costs = self.local(points), np.zeros(len(points[0]))
        scratch = self.empty_pairs(2 * len(ledger.x_t))
        visit_points(self.physics, self.losses, scratch, ledger, count, x_m, y_m, change, costs)
        return costs

    def added_losses(self, new: Points, places: Points, harm_weight: float = 0.0) -> np.ndarray:
        """What one more turbine at each place would lose and take, in a farm with the `new`."""
        ledger = self.ledger(len(new[0]) + 1, harm_weight)
        self.visit(ledger, len(self.farm.standing), new, PLACE)
        return self.visit(ledger, len(self.farm.standing) + len(new[0]), places, TRY)

    def local(self, points: Points) -> Points:
        return points[0] - self.farm.origin_m[0], points[1] - self.farm.origin_m[1]

    def empty_pairs(self, count: int) -> Pairs:
        entries = count * len(self.physics.sin_d)
        start = np.zeros(count + 1, np.uint32)
        return Pairs(start, np.empty(entries, np.uint16), np.empty(entries, np.float32))


def _empty_ledger(farm: Farm, new: int) -> Ledger:
    physics, kinds = farm.physics, farm.kinds(new)
    slots, directions = len(kinds), len(physics.sin_d)
    listed = slots if physics.unshadowed else 0
    words = (listed + 63) // 64
    return Ledger(
        x_t=np.zeros(slots),
        y_t=np.zeros(slots),
        kind_t=kinds,
        onto_t=np.zeros(slots, np.int64),
        from_t=np.zeros(slots, np.int64),
        squared_td=np.zeros((slots, directions)),
        loss_td=np.zeros((slots, directions)),
        own_d=np.zeros(directions),
        neighbours=farm.standing.neighbours,
        standing=len(farm.standing),
        harm=np.zeros(2),
        sources_td=np.zeros((slots, directions, words), np.uint64),
        covered_d=np.zeros((directions, words), np.uint64),
        listed_d=np.zeros(directions, np.uint64),
        slot_dl=np.empty((directions, listed), np.uint64),
        order_dl=np.empty((directions, listed)),
        squared_dl=np.empty((directions, listed)),
    )


def _losses(physics: Physics) -> Losses:
    kinds = range(len(physics.radius_k))
    thrusts = [_typical_thrust(physics, kind) for kind in kinds]
    starts = np.array([wake_start(physics, kind, thrusts[kind]) for kind in kinds])
    deficit_i = np.minimum(np.arange(LOSS_STEPS + 2) / LOSS_STEPS, 1)
    deficit_vi = np.minimum(_at_each_speed(physics, thrusts[NEW], deficit_i), 1)
    loss_ksi = [
        physics.share_sv
        @ (
            physics.free_power_kv[kind, :, None]
            - _curve(physics, kind, POWER, physics.free_speed_kv[kind, :, None] * (1 - deficit_vi))
        )
        for kind in kinds
    ]
    table_kd = np.array(kinds)[:, None] * len(physics.share_sv) + physics.sector_d
    angle_d = np.arctan2(physics.sin_d, physics.cos_d) % (2 * np.pi)
    rising = np.argsort(angle_d)
    past = np.searchsorted(angle_d[rising], np.linspace(0, 2 * np.pi, _TURN_STEPS + 1))
    return Losses(
        strength_k=starts[:, 0].copy(),
        width_k=starts[:, 1].copy(),
        table_kd=np.ascontiguousarray(table_kd * len(deficit_i), np.uint32),
        loss=np.ravel(loss_ksi).astype(np.float32),
        direction_at=np.append(rising, rising[:1] if len(rising) else 0)[past].astype(np.uint16),
    )


def _curve(physics: Physics, kind: int, column: int, speeds: np.ndarray) -> np.ndarray:
    curve = physics.curve_kp[kind]
    return np.interp(speeds, curve[:, SPEED], curve[:, column], 0, 0)


def _typical_thrust(physics: Physics, kind: int) -> float:
    """The mean thrust, with each speed weighted by what a wake costs there."""
    thrust_v, speed_v = physics.free_thrust_kv[kind], physics.free_speed_kv[kind]
    cost_v = physics.free_power_kv[kind] - _curve(physics, kind, POWER, 0.9 * speed_v)
    weight_v = np.abs(cost_v) * thrust_v * physics.share_sv.sum(axis=0)
    if physics.steady_k[kind] or not weight_v.any():
        return float(physics.curve_kp[kind, :, THRUST].max())
    return float(np.average(thrust_v, weights=weight_v))


def _at_each_speed(physics: Physics, typical: float, deficit_i: np.ndarray) -> np.ndarray:
    """What deficits at the typical thrust become at each speed's own thrust."""
    speed_v = physics.free_speed_kv[NEW, :, None]
    if physics.steady_k[NEW] or not typical:
        return deficit_i * (physics.free_thrust_kv[NEW, :, None] > 0)
    thrusts = np.linspace(0, physics.curve_kp[NEW, :, THRUST].max(), 12)
    *sizes, typical_size = _wake_sizes(physics, [*thrusts.tolist(), typical])

    def scaled(speed: np.ndarray) -> np.ndarray:
        size = np.interp(_curve(physics, NEW, THRUST, speed), thrusts, sizes)
        return deficit_i * size / max(typical_size, 1e-12)

    # The turbines that cast a wake are slowed too, by about half as much as the one that it hits.
    return scaled(speed_v * (1 - scaled(speed_v) / 2))


def _wake_sizes(physics: Physics, thrusts: Sequence[float]) -> list[float]:
    """The deficit summed across the wake, at a typical distance."""
    behind = _TYPICAL_DIAMETERS * 2 * float(physics.radius_k[NEW])
    across = np.linspace(0, physics.reach_m + physics.spread * behind, 100).tolist()
    starts = (wake_start(physics, NEW, thrust) for thrust in thrusts)
    return [
        sum(wake_deficit(physics, NEW, *start, NEW, behind, side) for side in across)
        for start in starts
    ]
