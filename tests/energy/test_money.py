"""Cable, costs and the harm to existing turbines."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import distance_matrix

import wflo_app as wflo
from tests import studies
from tests.peers import pywake_aep_gwh
from wflo_app.energy.cable import cable_routes
from wflo_app.energy.kernels.cable import added_length, new_tree, span_tree
from wflo_app.files.figures.harm import harms
from wflo_app.study import Costs, Existing, Grid, InputError, Study, Wind


def shares_lost(layout):
    return [harm.percent / 100 for harm in harms(layout) if harm]


def scipy_length(points):
    return minimum_spanning_tree(distance_matrix(points, points)).sum() if len(points) else 0


def worked_example():
    """That of docs/costs.md: two 3 MW turbines, side by side in a steady north wind."""
    return Study(
        grid=Grid(columns=2, rows=1, cell_m=(600, 600)),
        wind=Wind(height_m=90, shear_exponent=0, speeds_ms=[8], frequency=[[1]], subsectors=1),
        turbine=studies.turbine(speeds_ms=(4, 8, 12, 25), power_kw=(0, 1200, 3000, 3000)),
        costs=Costs(
            fixed=1_000_000,
            turbine_per_kw=1_200,
            cable_per_m=200,
            substation_m=(300, -100),
            operation_per_kw_year=40,
            other_losses=0.1,
            price_per_mwh=60,
            discount_rate=0.06,
            lifetime_years=20,
        ),
    )


def test_the_worked_example_of_the_manual():
    result = wflo.evaluate(worked_example(), [1, 2])
    annuity = (1 - 1.06**-20) / 0.06
    assert result.cable_m == pytest.approx(1000)
    assert result.lcoe_per_mwh == pytest.approx((8_400_000 / annuity + 240_000) / 18_921.6)
    assert result.npv == pytest.approx(annuity * (60 * 18_921.6 - 240_000) - 8_400_000)
    assert (round(result.lcoe_per_mwh, 2), round(result.npv)) == (51.39, 1_868_975)


def test_money_covers_the_new_turbines_and_what_they_take_from_the_owner_alone():
    upwind = Existing(x_m=[300], y_m=[900]), Existing(x_m=[300], y_m=[-500])
    study = replace(
        worked_example(), existing=(*upwind, Existing(x_m=[900], y_m=[-400], neighbour=True))
    )
    study = replace(study, wind=replace(study.wind, roughness_m=0.03))
    before, after = wflo.evaluate(study, []), wflo.evaluate(study, [1, 2])
    energy = 0.9 * 1000 * (after.aep_gwh - before.aep_gwh)
    assert energy < 0.9 * 1000 * sum(after.turbine_aep_gwh[2:])
    assert after.lcoe_per_mwh == pytest.approx((8_400_000 / study.costs.annuity + 240_000) / energy)
    assert (before.lcoe_per_mwh, before.npv, before.existing_loss) == (None, -1_000_000, 0)

    owned = replace(study, existing=tuple(replace(it, neighbour=False) for it in study.existing))
    alone, waked = (wflo.evaluate(owned, cells).turbine_power_mw[:3] for cells in ([], [1, 2]))
    assert after.existing_loss == pytest.approx(1 - sum(waked) / sum(alone))
    each = 1 - np.divide(waked, alone)
    assert shares_lost(after) == pytest.approx(each)
    assert each[0] == 0 < min(each[1:])


def test_without_costs_or_standing_turbines_their_figures_are_absent():
    result = wflo.evaluate(studies.study(), [1, 2])
    assert (result.cable_m, result.lcoe_per_mwh, result.npv, result.existing_loss) == (None,) * 4


@pytest.mark.parametrize("count", [0, 1, 2, 7, 60])
@pytest.mark.parametrize("substation", [None, (423_000.5, 6_149_000.25)])
def test_the_cable_is_scipys_minimum_spanning_tree(count, substation):
    points = np.random.default_rng(count).uniform(0, 4000, (count, 2)) + np.array([424e3, 6148e3])
    study = replace(studies.study(fixed=(1,)), costs=Costs(substation_m=substation))
    nodes = np.vstack([points, substation]) if substation else points
    result = wflo.evaluate(study, x_m=points[:, 0], y_m=points[:, 1])
    routes = cable_routes(study, *points.T)
    assert result.cable_m == pytest.approx(scipy_length(nodes))
    assert np.linalg.norm(routes[:, 0] - routes[:, 1], axis=1).sum() == pytest.approx(
        result.cable_m
    )
    assert len(routes) == max(len(nodes) - 1, 0)


@pytest.mark.parametrize("count", [0, 1, 3, 25])
def test_one_more_node_lengthens_the_tree_as_spanning_anew_does(count):
    rng = np.random.default_rng(count)
    points, tree = rng.uniform(0, 1000, (count, 2)), new_tree(count)
    tree.size[0], tree.x_n[:], tree.y_n[:] = count, *points.T
    length = span_tree(tree)
    for point in rng.uniform(-200, 1200, (30, 2)):
        anew = scipy_length(np.vstack([points, point]))
        assert length + added_length(tree, *point) == pytest.approx(anew)


def test_broken_limits_are_named():
    study = studies.study(fixed=(6,), max_capacity_mw=10, max_existing_loss=0.001)
    capacity, loss = wflo.evaluate(study, [2, 5, 7]).violations
    assert capacity == "The capacity is 12 MW; the rules allow 10 MW."
    assert loss.endswith("% of their energy; the rules allow 0.1 %.")


@pytest.mark.parametrize(
    ("key", "value"), [("discount_rate", 6), ("other_losses", 10), ("lifetime_years", 0)]
)
def test_percent_in_place_of_a_share_is_refused(key, value):
    with pytest.raises(InputError) as refusal:
        Costs(**{key: value})
    assert refusal.value.field == f"costs.{key}"


@pytest.mark.filterwarnings("ignore")
def test_the_loss_of_horns_rev_to_larger_turbines_agrees_with_pywake():
    pytest.importorskip("py_wake")
    study = wflo.load("hornsrev1-expansion")
    x_m = [423_200 - 100 * row for row in range(8)] + [425_000, 426_000, 427_000]
    y_m = [6_146_500 + 800 * row for row in range(8)] + [6_146_700] * 3
    alone, waked = pywake_aep_gwh(study), pywake_aep_gwh(study, x_m, y_m)[:80]
    result = wflo.evaluate(study, x_m=x_m, y_m=y_m)
    assert result.existing_loss == pytest.approx(1 - waked.sum() / alone.sum(), abs=1e-5)
    assert shares_lost(result) == pytest.approx(1 - waked / alone, abs=1e-4)
    assert result.existing_loss > 0.01
