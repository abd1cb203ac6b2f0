"""What must hold for any valid study."""

import cmath
import json
import math
from dataclasses import replace
from operator import attrgetter

import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, event, given, reject, settings
from hypothesis import strategies as st

import wflo_app as wflo
from tests import studies as examples
from tests.files import samples
from tests.robustness import strategies as any_
from tests.robustness.effort import EFFORT
from tests.robustness.fuzz import assert_no_nan
from tests.robustness.referee import faults
from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.energy.wake_map import wind_speeds
from wflo_app.files.figures.summaries import evaluation_summary
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.search.advice import what_if
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Circle, Ellipse, InputError, Polygon, Site


def examples_of(count):
    """A failure is not shrunk, which takes minutes for a whole study."""
    return settings(
        max_examples=count * EFFORT,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def farms(draw, wild=False):
    study = draw(any_.studies(wild))
    return study, draw(any_.layouts(study.grid))


@examples_of(15)
@given(farms(wild=True), st.data())
def test_a_project_comes_back_unchanged(tmp_path, farm, data):
    study, layout = farm
    run = samples.run(data.draw(any_.texts), study, (evaluate_layout(study, layout),), 0)
    project = any_.every_field(
        Project,
        study=study,
        settings=data.draw(any_.search_settings()),
        layout=layout,
        layouts=data.draw(any_.named_layouts(study.grid)),
        runs=(run,),
    )
    save_project(project, tmp_path / "farm.h5")
    assert repr(load_project(tmp_path / "farm.h5")) == repr(project)  # which tells 1 from 1.0
    (tmp_path / "farm.h5").unlink()


def front_of(study, **options):
    """Of a tiny search. Every snapshot's layouts count, as the user may stop at any."""
    if options["off_grid"] and EFFORT == 1:  # where each count takes long
        least, most = study.constraints.turbines or (0, 8)
        rules = replace(study.constraints, turbines=(least, min(most, 8)))
        study = replace(study, constraints=rules)
    try:
        search = wflo.optimize(study, population=8, evaluations=40, threads=1, **options)
    except InputError:
        reject()
    try:
        return {layout for snapshot in search for layout in snapshot.front}
    except InputError as error:  # only a search can tell that this rule cannot be met
        assert error.field == "constraints.max_existing_loss"
        reject()


@pytest.fixture
def hasty(monkeypatch):
    """The refinement keeps all its stages, and a seed still replays."""
    monkeypatch.setattr("wflo_app.search.runner.default_work", lambda problem: 0.01)
    monkeypatch.setattr("wflo_app.search.refinement.stage._ROUTES", 2)


@pytest.mark.parametrize(("refine", "off_grid"), [(False, False), (True, False), (True, True)])
@examples_of(10)
@given(any_.studies(), st.sampled_from(list(ALGORITHMS)), st.integers(0, 9))
def test_every_layout_returned_keeps_every_rule(hasty, refine, off_grid, study, algorithm, seed):
    front = front_of(study, algorithm=algorithm, seed=seed, refine=refine, off_grid=off_grid)
    event(f"off the grid: {any(layout.cells is None for layout in front)}")
    assert front
    for layout in front:
        assert (faults(study, layout), layout.violations) == ([], ())
        assert off_grid or layout.cells is not None


@pytest.mark.parametrize(
    ("x_m", "y_m", "broken"),
    [
        ([100, 100, 900], [600, 900, 900], "count"),
        ([900], [100], "blocked"),
        ([-10], [900], "site"),
        ([20], [900], "site"),
        ([600], [830], "site"),
        ([125], [400], "spacing"),
        ([500], [160], "spacing"),
        ([125], [480], ""),
    ],
)
def test_the_referee_sees_each_rule(x_m, y_m, broken):
    ellipse = Ellipse(along_m=400, across_m=100, direction_deg=90)
    rules = {"fixed": (1,), "blocked": (4,), "turbines": (1, 3), "min_spacing_m": 250}
    study = replace(
        examples.study(**rules, spacing_ellipse=ellipse),
        site=Site(exclusions=(Circle(centre_m=(600, 700), radius_m=110),), setback_m=30),
    )
    assert faults(study, wflo.evaluate(study, x_m=x_m, y_m=y_m)) == broken.split()


def test_the_referee_sees_capacity_and_harm():
    study = examples.study(fixed=(1,), max_capacity_mw=8.9, max_existing_loss=0.01)
    assert faults(study, wflo.evaluate(study, [2, 5])) == ["capacity", "harm"]
    assert faults(study, wflo.evaluate(study, x_m=[500], y_m=[900])) == []


def moved(study, layout, shift, degrees):
    """Turned clockwise about the grid's origin with the wind, then shifted."""
    origin, turn = complex(*study.grid.origin_m), cmath.rect(1, -math.radians(degrees))

    def point(xy):
        place = (complex(*xy) - origin) * turn + origin + shift
        return place.real, place.imag

    def places(owner):
        points = [point(xy) for xy in zip(owner.x_m, owner.y_m, strict=True)]
        return replace(owner, x_m=[x for x, _ in points], y_m=[y for _, y in points])

    def shape(one):
        if isinstance(one, Circle):
            return replace(one, centre_m=point(one.centre_m))
        return Polygon(
            outline_m=map(point, one.outline_m), holes_m=[map(point, ring) for ring in one.holes_m]
        )

    def turned(owner, angle, **changes):
        return owner and replace(
            owner, **{angle: (getattr(owner, angle) + degrees) % 360}, **changes
        )

    site, rules, costs = study.site, study.constraints, study.costs
    if costs and costs.substation_m:
        costs = replace(costs, substation_m=point(costs.substation_m))
    return replace(
        study,
        grid=turned(study.grid, "rotation_deg", origin_m=point(study.grid.origin_m)),
        wind=turned(study.wind, "offset_deg"),
        constraints=replace(rules, spacing_ellipse=turned(rules.spacing_ellipse, "direction_deg")),
        site=replace(
            site, boundary=map(shape, site.boundary), exclusions=map(shape, site.exclusions)
        ),
        existing=map(places, study.existing),
        costs=costs,
    ), places(layout)


@examples_of(40)
@given(farms(), any_.several(any_.number(False, (-9e6, 9e6), None), 2), any_.angles)
def test_moving_and_turning_site_and_wind_together_changes_no_figure(farm, shift, degrees):
    before, after = evaluate_layout(*farm), evaluate_layout(*moved(*farm, complex(*shift), degrees))
    event(f"wakes: {before.efficiency < 0.999}")
    assert after.turbine_power_mw == pytest.approx(before.turbine_power_mw, rel=1e-6, abs=1e-9)
    assert after.turbine_free_mw == pytest.approx(before.turbine_free_mw)
    figures = attrgetter("efficiency", "existing_loss", "cable_m", "lcoe_per_mwh", "npv")
    assert np.array(figures(after), float) == pytest.approx(
        np.array(figures(before), float), rel=1e-5, abs=1e-7, nan_ok=True
    )  # a figure that neither has is NaN here
    assert after.turbine_cells == before.turbine_cells
    assert [one.turbines for one in after.broken_rules] == [
        one.turbines for one in before.broken_rules
    ]


def becalmed(study, calm):
    """No share of the time, no speed, or neither."""
    wind = study.wind
    if calm == "never blows":
        wind = replace(wind, frequency=np.zeros_like(wind.frequency))
    elif calm == "no speed":
        rows = np.sum(wind.frequency, axis=1, keepdims=True)
        still = {"weibull_a_ms": [0] * wind.sectors} if wind.weibull else {"speeds_ms": [0]}
        wind = replace(wind, frequency=rows, **still)
    return replace(study, wind=wind)


def assert_finite(layout):
    json.dumps(evaluation_summary(layout), allow_nan=False)
    assert np.isfinite([layout.turbine_efficiency, layout.turbine_capacity_factor]).all()


CALMS = st.sampled_from(["", "never blows", "no speed"])


@examples_of(40)
@given(farms(wild=True), CALMS, any_.angles, st.floats(0, 40))
def test_no_figure_is_nan(farm, calm, direction_deg, speed_ms):
    study, layout = becalmed(farm[0], calm), farm[1]
    result = evaluate_layout(study, layout)
    assert_finite(result)
    assert calm != "never blows" or (result.power_mw, result.efficiency) == (0, 1)
    places = study.grid.centres(range(1, study.grid.size + 1))
    assert_no_nan(wind_speeds(study, layout, direction_deg, speed_ms, *places))
    assert_no_nan(what_if.gains(study, layout))


@examples_of(10)
@given(any_.studies(wild=True), CALMS, st.booleans())
def test_no_search_gives_nan_or_breaks_a_rule_at_the_extremes(hasty, study, calm, off_grid):
    study = becalmed(study, calm)
    front = front_of(study, seed=1, off_grid=off_grid)
    assert front
    for layout in front:
        assert_finite(layout)
        assert (faults(study, layout), layout.violations) == ([], ())
