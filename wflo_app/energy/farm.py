"""A study made ready for the kernels: its physics and the turbines that stand already."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from operator import sub

import numpy as np

from wflo_app.energy.cable import cable_length_m, has_cable
from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.kernels.flow import new_flow
from wflo_app.energy.kernels.solving import wake_losses
from wflo_app.energy.money import priced
from wflo_app.energy.tables import build_physics
from wflo_app.study import InputError, Study
from wflo_app.study.limits import MAX_EVALUATION_S
from wflo_app.study.rules import broken_limits, broken_rules
from wflo_app.study.standing import standing_in

NEW = 0  # the kind of the study's own turbine

_WAKE_NS = (0.15, 0.05, 0.2, 1.5)  # by model, for each pair of turbines and each state

Points = tuple[np.ndarray, np.ndarray]


class Farm:
    """Adds new turbines, given as points, to the standing ones. Safe to share between threads."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.standing = standing_in(study)
        kinds = self.standing.types
        self.physics = physics = build_physics(study.wind, kinds, study.wake)
        self._scratch = threading.local()
        grid = study.grid
        self.origin_m = tuple(map(float, grid.to_site(grid.columns / 2, grid.rows / 2)))
        self.free_mw_k = physics.free_power_kv @ physics.share_sv[physics.sector_d].sum(axis=0)
        self.rated_mw_k = np.array([kind.rated_kw / 1000 for kind in kinds])

    @cached_property
    def alone_mw(self) -> tuple[float, ...]:
        """The mean power of each standing turbine with no new ones."""
        if not self.standing:
            return ()
        return tuple(self.turbine_powers([(np.zeros(0), np.zeros(0))])[0].tolist())

    def kinds(self, new: int) -> np.ndarray:
        """The kind of each turbine of a farm with so many new ones."""
        return np.concatenate([self.standing.kinds, np.full(new, NEW, dtype=np.uint32)])

    def turbine_powers(self, layouts: Sequence[Points]) -> list[np.ndarray]:
        """For each layout, the mean power (MW) of the standing turbines, then of the new ones."""
        counts = np.array([len(self.standing) + len(x) for x, _ in layouts])
        ends = np.cumsum(counts)
        kinds = self.kinds(int(counts.max()) - len(self.standing))
        x_t = np.concatenate([part for x, _ in layouts for part in (self.standing.x_m, x)])
        y_t = np.concatenate([part for _, y in layouts for part in (self.standing.y_m, y)])
        kind_t = np.concatenate([kinds[:count] for count in counts.tolist()])
        power_t = self.solve(x_t, y_t, kind_t, ends)
        spans = zip(counts.tolist(), ends.tolist(), strict=True)
        return [power_t[end - count : end] for count, end in spans]

    def powers(self, layouts: Sequence[Points]) -> list[float]:
        """For each layout, the mean power (MW) of the owner's turbines."""
        return [
            float(power[self.standing.neighbours :].sum()) for power in self.turbine_powers(layouts)
        ]

    def solve(
        self, x_t: np.ndarray, y_t: np.ndarray, kind_t: np.ndarray, ends: np.ndarray
    ) -> np.ndarray:
        """Each turbine's mean power (MW), for whole farms that end at `ends` in the arrays."""
        loss_t = np.zeros(len(x_t))
        largest = max(map(sub, ends.tolist(), [0, *ends.tolist()]))
        flow = getattr(self._scratch, "flow", None)
        if flow is None or len(flow.turbine_r) < largest:
            flow = self._scratch.flow = new_flow(self.physics, largest + 16)
        east, north = self.origin_m
        wake_losses(self.physics, flow, x_t - east, y_t - north, kind_t, ends, loss_t)
        return np.maximum(self.free_mw_k[kind_t] - loss_t, 0.0)

    def evaluation(self, points: Points, cells: np.ndarray, power_mw: np.ndarray) -> Evaluation:
        """The record of new turbines at `points` and `cells`, given their `turbine_powers`."""
        study, standing, owned = self.study, self.standing, slice(self.standing.neighbours, None)
        x_m, y_m = self.with_standing(points)
        cells = np.concatenate([standing.cells, cells])
        kinds = self.kinds(len(points[0]))[owned]
        made = Evaluation(
            x_m=tuple(x_m[owned].tolist()),
            y_m=tuple(y_m[owned].tolist()),
            turbine_cells=tuple(cells[owned].tolist()),
            turbine_power_mw=tuple(power_mw[owned].tolist()),
            turbine_free_mw=tuple(self.free_mw_k[kinds].tolist()),
            turbine_rated_mw=tuple(self.rated_mw_k[kinds].tolist()),
            standing=standing.owned,
            standing_alone_mw=self.alone_mw[owned],
            neighbour_power_mw=tuple(power_mw[: standing.neighbours].tolist()),
            neighbour_alone_mw=self.alone_mw[: standing.neighbours],
            broken_rules=broken_rules(study, standing, x_m, y_m, cells),
        )
        if limits := broken_limits(study.constraints, made.capacity_mw, made.existing_loss):
            made = replace(made, broken_rules=made.broken_rules + limits)
        if has_cable(study):
            made = priced(made, study.costs, cable_length_m(study, *points))
        return made

    def with_standing(self, new: Points) -> Points:
        standing = self.standing
        return np.concatenate([standing.x_m, new[0]]), np.concatenate([standing.y_m, new[1]])

    def work(self, new: int) -> float:
        """About how many seconds one core needs to evaluate so many new turbines.

        A formula and not a measurement, so that budgets made from it are the same everywhere.
        """
        count, physics = len(self.standing) + new, self.physics
        speeds = physics.share_sv.shape[1]
        wake = _WAKE_NS[physics.model] * physics.states
        each = 15 + 6 * speeds + count * (0.3 + wake)
        return 1e-5 + 1e-9 * len(physics.sin_d) * count * each

    def check_work(self, new: int, remedy: str, field: str) -> None:
        if (seconds := self.work(new)) > MAX_EVALUATION_S:
            directions, speeds = len(self.physics.sin_d), self.physics.share_sv.shape[1]
            raise InputError(
                f"One layout of {len(self.standing) + new:,} turbines, in {directions:,} "
                f"directions and at {speeds} speeds, would take about {seconds:,.0f} s to "
                f"evaluate, and the limit is {MAX_EVALUATION_S} s. {remedy}, or use fewer "
                "directions or speeds, or a quicker wake model.",
                field,
            )


_recent: list[Farm] = []
_recent_lock = threading.Lock()


def farm_of(study: Study) -> Farm:
    """The farm of a study. The last few are kept, since a study is evaluated many times."""
    with _recent_lock:
        for farm in _recent:
            if farm.study is study:
                return farm
    farm = Farm(study)
    with _recent_lock:
        _recent[:] = [farm, *_recent[:7]]
    return farm
