"""Our studies as other tools see them. Each tool is imported when first needed."""

import math
import time

import numpy as np

from wflo_app.search.archive import Archive
from wflo_app.search.kernels.chance import new_state
from wflo_app.search.kernels.repair import repair
from wflo_app.search.problem import Problem, objectives_of

PYMOO_ALGORITHMS = ("NSGA-II", "SMS-EMOA")


def pywake_model(study):
    """A PyWake model with the same answers: `model.aep(x_m, y_m, **pywake_winds(study))`."""
    import xarray as xr
    from py_wake.deficit_models.noj import NOJDeficit
    from py_wake.deficit_models.utils import ct2a_mom1d
    from py_wake.site import XRSite
    from py_wake.superposition_models import SquaredSum
    from py_wake.wind_farm_models import PropagateDownwind
    from py_wake.wind_turbines import WindTurbine

    if (study.wake.model, study.wake.sum) != ("jensen", "all"):
        raise ValueError(f"PyWake has no equivalent of {study.wake}.")
    wind, turbine, winds = study.wind, study.turbine, pywake_winds(study)
    parts = wind.directions_per_sector
    shares = np.repeat(wind.frequency, parts, axis=0) / parts
    site = XRSite(
        xr.Dataset(
            {"P": (("wd", "ws"), shares[np.argsort(wind.directions_deg() % 360)]), "TI": 0.1},
            coords=winds,
        ),
        interp_method="nearest",
    )
    k = study.wake.expansion or 0.5 / math.log(turbine.hub_height_m / wind.roughness_m)
    # The paper's wake starts wider than the rotor. With one thrust, that is PyWake's own NOJ model
    # behind a larger rotor.
    diameter_m, deficit = turbine.rotor_diameter_m, NOJDeficit
    if isinstance(turbine.thrust, tuple):
        deficit = _widening_deficit()
    else:
        diameter_m *= _widening(turbine.thrust)
    return PropagateDownwind(
        site,
        WindTurbine(turbine.name, diameter_m, turbine.hub_height_m, _pywake_curves(turbine)),
        deficit(k=k, ct2a=lambda ct: ct2a_mom1d(np.minimum(ct, 0.96)), rotorAvgModel=None),
        superpositionModel=SquaredSum(),
    )


def pywake_winds(study):
    """The directions, and the speeds at the hub."""
    wind = study.wind
    shear = math.log(study.turbine.hub_height_m / wind.roughness_m)
    shear /= math.log(wind.height_m / wind.roughness_m)
    return {"wd": np.sort(wind.directions_deg() % 360), "ws": np.array(wind.speeds_ms) * shear}


def _pywake_curves(turbine):
    from py_wake.wind_turbines.power_ct_functions import PowerCtTabular

    first, last = turbine.speeds_ms[0], turbine.speeds_ms[-1]
    idle = 0 if isinstance(turbine.thrust, tuple) else turbine.thrust  # when waked below cut-in
    return PowerCtTabular(
        [first - 1e-9, *turbine.speeds_ms, last + 1e-9],
        [0, *turbine.power_kw, 0],
        "kW",
        [idle, *turbine.thrust_curve, 0],
    )


def _widening(thrust):
    induction = (1 - np.sqrt(1 - np.minimum(thrust, 0.96))) / 2
    return np.sqrt((1 - induction) / (1 - 2 * induction))


def _widening_deficit():
    from py_wake.deficit_models.noj import NOJDeficit

    class WideningDeficit(NOJDeficit):
        def _calc_layout_terms(self, **_):
            """Nothing depends on the layout alone."""

        def calc_deficit(self, WS_ilk, D_src_il, dw_ijlk, cw_ijlk, ct_ilk, **_):
            start_ijlk = (D_src_il[..., None] / 2 * _widening(ct_ilk))[:, None]
            radius_ijlk = start_ijlk + self.a[1] * np.maximum(dw_ijlk, 0)
            inside_ijlk = (dw_ijlk > 1e-6) & (cw_ijlk < radius_ijlk)
            first_ilk = WS_ilk * 2 * self.ct2a(ct_ilk)
            return first_ilk[:, None] * (start_ijlk / radius_ijlk) ** 2 * inside_ijlk

    return WideningDeficit


def pymoo_problem(study):
    """One bit for each candidate cell, evaluated in batches by our compiled evaluator.

    Its `archive` keeps the best layout of each count that it was ever asked about.
    """
    from pymoo.core.problem import Problem as PymooProblem

    class Layouts(PymooProblem):
        def __init__(self):
            self.ours, self.archive = Problem(study), Archive([])
            super().__init__(n_var=len(self.ours.candidates), n_obj=2, xl=0, xu=1, vtype=bool)

        def _evaluate(self, bits, out, *_, **__):
            solutions = self.ours.solve([np.flatnonzero(row) for row in bits])
            self.archive.offer(solutions)
            out["F"] = objectives_of(solutions)

    return Layouts()


def pymoo_algorithm(name, room, rng, population=100):
    """Set up as a user who knows both pymoo and the problem would."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.algorithms.moo.sms import SMSEMOA
    from pymoo.core.duplicate import DuplicateElimination
    from pymoo.core.mutation import Mutation
    from pymoo.core.repair import Repair
    from pymoo.operators.crossover.pntx import TwoPointCrossover

    places, state = room.candidates, new_state(rng)

    def mended(bits, least, most):
        bits = np.ascontiguousarray(bits, dtype=bool)
        least, most = np.full(len(bits), least), np.full(len(bits), most)
        repair(bits, least, most, places.u, places.v, places.spaced, room.packing, state)
        return bits

    class KeepRules(Repair):
        def _do(self, problem, bits, **_):
            return mended(bits, room.least, room.most)

    class MoveAddOrRemove(Mutation):
        """Flipped bits alone seldom move a turbine, which is what improves a count's layout."""

        def _do(self, problem, bits, **_):
            bits, rows, keys = bits.copy(), np.arange(len(bits)), rng.random(bits.shape)
            taken, free = (keys + bits).argmax(axis=1), (keys - bits).argmax(axis=1)
            kind = rng.random(len(bits))
            bits[rows[kind < 0.75], taken[kind < 0.75]] = False
            bits[rows[kind > 0.25], free[kind > 0.25]] = True
            return bits

    class NoTwins(DuplicateElimination):
        """By hashing: pymoo's default measures the distance between every two."""

        def _do(self, members, others, is_duplicate):
            seen = set() if others is None else {one.X.tobytes() for one in others}
            for place, one in enumerate(members):
                key = one.X.tobytes()
                is_duplicate[place] = key in seen
                seen.add(key)
            return is_duplicate

    counts = np.rint(np.linspace(room.least, room.most, population)).astype(np.int64)
    return dict(zip(PYMOO_ALGORITHMS, (NSGA2, SMSEMOA), strict=True))[name](
        pop_size=population,
        sampling=mended(np.zeros((population, len(places))), counts, counts),
        crossover=TwoPointCrossover(),
        mutation=MoveAddOrRemove(),
        repair=KeepRules(),
        eliminate_duplicates=NoTwins(),
    )


def pymoo_front(study, name, seconds, seed=1):
    """The best layout of each count that the algorithm saw in this time, and its evaluations."""
    problem = pymoo_problem(study)
    algorithm = pymoo_algorithm(name, problem.ours.room, np.random.default_rng(seed))
    algorithm.setup(problem, termination=("n_gen", 10**9), seed=seed)
    algorithm.next()  # off the clock, since it loads the kernels
    end = time.perf_counter() + seconds
    while algorithm.has_next() and time.perf_counter() < end:
        algorithm.next()
    return problem.ours.front(problem.archive.solutions), algorithm.evaluator.n_eval
