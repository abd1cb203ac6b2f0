"""Searches within boundaries, beside existing turbines and off the grid."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely

import wflo_app as wflo
from tests import studies
from tests.search.answers import best_power_by_count, last
from wflo_app.search.kernels.area import nearest_inside
from wflo_app.search.refinement.buckets import bucketed
from wflo_app.search.runner import search
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Circle, Ellipse, Existing, InputError, Polygon, Site, Wake
from wflo_app.study.geometry import covering_grid
from wflo_app.study.locking import with_locked_off_grid
from wflo_app.study.wake import MODELS

EAST, NORTH = 500_000, 6_100_000
BENT = np.add([(0, 0), (2400, 0), (2400, 700), (800, 700), (800, 2200), (0, 2200)], (EAST, NORTH))
POND = np.add([(200, 200), (600, 200), (600, 500), (200, 500)], (EAST, NORTH))
ISLAND = np.add([(1500, 1500), (2300, 1400), (2000, 2200)], (EAST, NORTH))
HOUSE = Circle(centre_m=(EAST + 1700, NORTH + 300), radius_m=250)
BIG = studies.turbine(True, name="Big", rotor_diameter_m=140, hub_height_m=120)


def lease(model="park", **rules):
    """Two parts, a hole, an exclusion and a setback, under a turned grid."""
    boundary = Polygon(outline_m=BENT, holes_m=[POND]), Polygon(outline_m=ISLAND)
    study = studies.study(curve=True, **{"turbines": (6, 9), "min_spacing_m": 350} | rules)
    return replace(
        study,
        wind=studies.wind(subsectors=4),
        grid=covering_grid(boundary, (110, 90), 25),
        site=Site(boundary=boundary, exclusions=(HOUSE,), setback_m=40),
        wake=Wake(model=model),
        existing=(
            Existing(x_m=[EAST + 400], y_m=[NORTH + 1300], turbine=BIG),
            Existing(x_m=[EAST + 2500], y_m=[NORTH + 500], neighbour=True),
        ),
    )


def assert_within_the_lease(layout):
    land = shapely.MultiPolygon([(BENT, [POND]), (ISLAND, [])])
    points = shapely.points(layout.x_m, layout.y_m)
    assert land.contains(points).all()
    assert land.boundary.distance(points[1:]).min() >= 40 - 1e-6
    assert shapely.Point(HOUSE.centre_m).distance(points).min() >= 290 - 1e-6
    everyone = [*points, shapely.Point(EAST + 2500, NORTH + 500)]
    assert min(a.distance(b) for a, b in combinations(everyone, 2)) >= 350 - 1e-5
    assert not layout.violations


@pytest.mark.parametrize("model", MODELS)
def test_off_the_grid_is_better_and_keeps_every_rule(model, brief):
    study = lease(model)
    on_grid = last(study, seed=1).front
    settings = SearchSettings(seed=1, off_grid=True)
    *_, free = search(study, settings, [layout.layout for layout in on_grid])
    assert [layout.turbines for layout in free.front] == [6, 7, 8, 9]
    for before, after in zip(on_grid, free.front, strict=True):
        assert_within_the_lease(before)
        assert_within_the_lease(after)
        assert after.power_mw >= before.power_mw
        again = wflo.evaluate(study, x_m=after.x_m, y_m=after.y_m)
        assert again.power_mw == pytest.approx(after.power_mw, rel=1e-12)
    assert free.front[-1].cells is None


def test_a_seed_replays_off_the_grid(brief):
    study = lease(turbines=(3, 4))
    one, three = (last(study, seed=2, off_grid=True, threads=count) for count in (1, 3))
    assert one.front == three.front


def test_a_boundary_is_not_its_bounding_box():
    result = wflo.evaluate(
        lease(turbines=None),
        x_m=EAST + np.array([1200, 400, 1700, 1000]),
        y_m=NORTH + np.array([1200, 350, 300, 20]),
    )
    reasons = "outside the boundary", "outside the boundary", "inside an exclusion", "setback is 40"
    assert all(map(str.__contains__, result.violations, reasons))
    assert [rule.turbines for rule in result.broken_rules] == [(1,), (2,), (3,), (4,)]


@pytest.mark.parametrize("off_grid", [False, True])
def test_an_ellipse_keeps_turbines_further_apart_along_it(off_grid, brief):
    ellipse = Ellipse(along_m=700, across_m=200, direction_deg=60)
    study = studies.study(14, 14, (100, 100), spacing_ellipse=ellipse, turbines=(12, 12))
    [layout] = last(study, seed=1, off_grid=off_grid).front
    places = np.add(layout.x_m, 1j * np.array(layout.y_m)) * np.exp(-1j * np.radians(30))
    steps = np.array([a - b for a, b in combinations(places, 2)])
    assert np.hypot(steps.real / 700, steps.imag / 200).min() >= 1 - 1e-8
    assert abs(steps).min() < 700


@pytest.mark.parametrize("model", MODELS)
def test_the_search_finds_the_best_beside_existing_turbines(model):
    groups = (
        Existing(x_m=[310, -250], y_m=[430, 100], turbine=BIG),
        Existing(x_m=[500], y_m=[1250], neighbour=True),
    )
    study = studies.study(3, 3, curve=True, fixed=(9,), min_spacing_m=200)
    study = replace(study, existing=groups, wake=Wake(model=model))
    found = {layout.turbines: layout.power_mw for layout in last(study, seed=1).front}
    assert found == pytest.approx(best_power_by_count(study), rel=1e-10)


def test_locked_turbines_keep_the_rules_and_built_ones_need_not():
    outside, close = (EAST + 1200, NORTH + 1200), (EAST + 400, NORTH + 1500)
    study = with_locked_off_grid(lease(turbines=None), [outside, close])
    far = Existing(x_m=[EAST - 900, EAST - 1000], y_m=[NORTH, NORTH])
    study = replace(study, existing=(*study.existing, far))
    result = wflo.evaluate(study)
    assert [
        [(result.x_m[at], result.y_m[at]) for at in rule.turbines] for rule in result.broken_rules
    ] == [[outside], [(EAST + 400, NORTH + 1300), close]]
    with pytest.raises(InputError, match=r"outside the boundary.*unlock it"):
        wflo.optimize(study)


def test_a_search_that_ends_before_it_leaves_the_grid_says_so(brief):
    hurried = last(replace(lease(), wind=studies.wind(subsectors=45)), off_grid=True, seconds=0.01)
    assert all(layout.turbine_cells[-1] for layout in hurried.front)
    assert any("No turbine has left the grid" in note for note in hurried.notes)
    assert not last(lease(turbines=(3, 4)), seed=2, off_grid=True).notes


def test_a_grid_beside_the_boundary_is_explained():
    with pytest.raises(InputError, match="Fit the grid to the boundary"):
        wflo.optimize(replace(lease(), grid=studies.study().grid, existing=()))


def test_the_area_kernel_agrees_with_shapely():
    land = shapely.MultiPolygon([(BENT, [POND]), (ISLAND, [])])
    area = bucketed(land)
    points = np.random.default_rng(0).uniform(-20, 2420, (1500, 2)) + np.array([EAST, NORTH])
    for x, y in points:
        near, apart = nearest_inside(area, x, y), land.distance(shapely.Point(x, y))
        if apart < area.size:
            assert np.hypot(near[0] - x, near[1] - y) == pytest.approx(apart, abs=1e-6)
        else:
            assert np.isnan(near[0]) or land.distance(shapely.Point(near)) < 1e-6
