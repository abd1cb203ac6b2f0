"""Our studies as other tools see them. Each tool is imported when first needed."""

import math
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from wflo_app.search.archive import Archive
from wflo_app.search.front import front_of
from wflo_app.search.kernels.chance import new_state
from wflo_app.search.kernels.repair import repair
from wflo_app.search.problem import Problem, objectives_of

PYMOO_ALGORITHMS = ("NSGA-II", "SMS-EMOA")


def pywake_model(study):
    """A PyWake model with the same answers: `model.aep(x_m, y_m, **pywake_winds(study))`.

    Its type 0 is the study's turbine, and the types from 1 are those of the existing groups.
    """
    from py_wake.deficit_models import BastankhahGaussianDeficit, NOJDeficit
    from py_wake.deficit_models.utils import ct2a_mom1d
    from py_wake.literature.turbopark import Nygaard_2022
    from py_wake.superposition_models import SquaredSum
    from py_wake.wind_farm_models import PropagateDownwind
    from py_wake.wind_turbines import WindTurbine, WindTurbines

    wake, turbine, widening = study.wake, study.turbine, 1
    if wake.sum != "all" or wake.initial_width or (wake.model == "jensen" and study.existing):
        raise ValueError(f"PyWake has no equivalent of {wake}.")
    if wake.model == "park":
        deficit = NOJDeficit(k=wake.expansion or 0.04, ct2a=ct2a_mom1d)
    elif wake.model == "gauss":
        deficit = BastankhahGaussianDeficit(k=wake.expansion or 0.0324555, ct2a=ct2a_mom1d)
    elif wake.model == "jensen":
        k = wake.expansion or 0.5 / math.log(turbine.hub_height_m / study.wind.roughness_m)
        # The paper's wake starts wider than the rotor. With one thrust, that is PyWake's own NOJ
        # model behind a larger rotor.
        curve = isinstance(turbine.thrust, tuple)
        widening = 1 if curve else _widening(turbine.thrust)
        deficit = (_widening_deficit() if curve else NOJDeficit)(
            k=k, ct2a=lambda ct: ct2a_mom1d(np.minimum(ct, 0.96)), rotorAvgModel=None
        )
    types = WindTurbines.from_WindTurbine_lst(
        [
            WindTurbine(
                one.name, one.rotor_diameter_m * widening, one.hub_height_m, _pywake_curves(one)
            )
            for one in (turbine, *(group.turbine or turbine for group in study.existing))
        ]
    )
    if wake.model == "turbopark":
        return Nygaard_2022(_pywake_site(study), types)
    return PropagateDownwind(_pywake_site(study), types, deficit, superpositionModel=SquaredSum())


def pywake_winds(study):
    """The directions, and the speeds at the hub of the study's turbine at which any type runs."""
    speeds, _ = _speeds_and_shares(study)
    return {"wd": np.sort(study.wind.directions_deg() % 360), "ws": speeds}


def pywake_aep_gwh(study, x_m=(), y_m=()):
    """For each turbine: the existing ones in the order of their groups, then those given."""
    groups = study.existing
    x_m = [*(x for group in groups for x in group.x_m), *x_m]
    y_m = [*(y for group in groups for y in group.y_m), *y_m]
    kinds = [kind for kind, group in enumerate(groups, 1) for _ in group.x_m]
    kinds += [0] * (len(x_m) - len(kinds))
    result = pywake_model(study)(x_m, y_m, type=kinds, **pywake_winds(study))
    return result.aep().sum(["wd", "ws"]).values


def _speeds_and_shares(study):
    wind, (speeds, shares) = study.wind, study.wind.binned()
    used = (speeds >= 2.5) & (speeds <= 25.5) if wind.weibull else slice(None)
    hub = study.turbine.hub_height_m
    if wind.shear_exponent is None:
        factor = math.log(hub / wind.roughness_m) / math.log(wind.height_m / wind.roughness_m)
    else:
        factor = (hub / wind.height_m) ** wind.shear_exponent
    return speeds[used] * factor, shares[:, used]


def _pywake_site(study):
    import xarray as xr
    from py_wake.site import XRSite
    from py_wake.site.shear import LogShear, PowerShear

    wind, hub, shear = study.wind, study.turbine.hub_height_m, None
    if study.existing:
        power_law = wind.shear_exponent is not None
        shear = (
            PowerShear(hub, wind.shear_exponent) if power_law else LogShear(hub, wind.roughness_m)
        )
    parts = wind.directions_per_sector
    shares = np.repeat(_speeds_and_shares(study)[1], parts, axis=0) / parts
    shares = shares[np.argsort(wind.directions_deg() % 360)]
    data = xr.Dataset({"P": (("wd", "ws"), shares), "TI": wind.turbulence}, pywake_winds(study))
    return XRSite(data, interp_method="nearest", shear=shear)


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

    Its `archive` keeps the best layouts of each count that it was ever asked about.
    """
    from pymoo.core.problem import Problem as PymooProblem

    class Layouts(PymooProblem):
        def __init__(self):
            self.ours, self.archive = Problem(study), Archive([])
            bits, objectives = len(self.ours.candidates), len(study.objectives)
            super().__init__(n_var=bits, n_obj=objectives, xl=0, xu=1, vtype=bool)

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


def pymoo_fronts(study, seconds, seed=1):
    """`pymoo_front` of each algorithm, by name. They run side by side, in a process each."""
    with ProcessPoolExecutor(len(PYMOO_ALGORITHMS), get_context("spawn")) as pool:
        runs = {it: pool.submit(pymoo_front, study, it, seconds, seed) for it in PYMOO_ALGORITHMS}
        return {name: run.result() for name, run in runs.items()}


def pymoo_front(study, name, seconds, seed=1):
    """The front of all layouts that the algorithm saw in this time, and its evaluations."""
    problem = pymoo_problem(study)
    algorithm = pymoo_algorithm(name, problem.ours.room, np.random.default_rng(seed))
    algorithm.setup(problem, termination=("n_gen", 10**9), seed=seed)
    algorithm.next()  # off the clock, since it loads the kernels
    end = time.perf_counter() + seconds
    while algorithm.has_next() and time.perf_counter() < end:
        algorithm.next()
    return front_of(problem.ours, problem.archive.solutions), algorithm.evaluator.n_eval
