from dataclasses import replace

import pytest

from tests import studies
from tests.ui.importing.previews import CURVE, FARM, MAST, box, written
from ui.importing.work import Source
from wflo_app.files.examples import load_example
from wflo_app.files.projects.project import Project
from wflo_app.search.advice.proposal import proposed_grid
from wflo_app.study import Circle, Costs, Layout, Wake

ROTOR = {"rotor_diameter_m": 120, "hub_height_m": 110}


@pytest.fixture
def bring(tmp_path):
    def plan_of(project, name, text, answers=None, **choices):
        outlook = Source(written(tmp_path, name, text)).outlook(project, answers or {}, choices)
        assert outlook.ready, outlook.problem or outlook.imported.problem
        return outlook.plan

    return plan_of


@pytest.fixture
def lease(bring):
    return bring(Project(study=studies.study()), "lease.geojson", box()).project


def with_rules(project, **rules):
    study = project.study
    return project.with_study(replace(study, constraints=replace(study.constraints, **rules)))


@pytest.mark.parametrize("example", ["case1", "iea37-16"])
def test_an_examples_model_and_directions_go_with_its_wind(bring, example):
    plan = bring(Project(study=load_example(example)), "mast.tab", MAST)
    assert (plan.study.wake, plan.study.wind.step_deg) == (Wake(model="park"), 3)
    assert (plan.study.wind.height_m, plan.study.wind.turbulence) == (100, 0.1)
    assert "to Park" in str(plan.changes) and "every 3°" in str(plan.changes)


def test_the_users_own_model_and_air_stay(bring):
    air = {"turbulence": 0.07, "air_density": 1.1}
    study = replace(studies.study(), wind=studies.wind(**air), wake=Wake(model="gauss"))
    after = bring(Project(study=study), "mast.tab", MAST).study
    assert (after.wake, after.wind.turbulence, after.wind.air_density) == (study.wake, 0.07, 1.1)
    assert bring(Project(study=study), "mast.tab", MAST, wake="land").study.wake.expansion == 0.075


def test_a_boundary_elsewhere_tells_what_it_clears(bring):
    study = studies.study(fixed=(1, 2), blocked=(3,), turbines=(40, 50), min_spacing_m=500)
    study = replace(study, costs=Costs(substation_m=(0, 0)))
    plan = bring(Project(study=study, layout=Layout(cells=(5,))), "lease.geojson", box())
    assert plan.losses == [
        "It clears 2 fixed turbines, 1 blocked cell, 1 hand-placed turbine, 1 substation.",
        "The count range of 40 to 50 no longer fits.",
    ]
    assert (plan.study.grid.columns, plan.study.grid.rows) == (20, 17)
    assert plan.study.constraints.min_spacing_m == 500 and not plan.project.layout
    assert plan.study.costs == Costs()


def test_a_lease_in_another_country_starts_in_its_own_system(bring, lease):
    farm = bring(lease, "farm.csv", FARM).project
    plan = bring(farm, "far.geojson", box(-75.02, 40, -75, 40.02))
    assert (plan.study.site.crs, plan.study.existing) == ("EPSG:32618", ())
    assert plan.losses == ["It clears 1 existing group."]


def test_shapes_are_added_or_replace(bring, lease):
    wood, lake = box(9.001, 55.001, 9.004, 55.004), box(9.01, 55.01, 9.02, 55.012)
    both = bring(bring(lease, "wood.geojson", wood).project, "lake.geojson", lake).project
    assert (len(both.study.site.exclusions), both.study.grid) == (2, lease.study.grid)
    alone = bring(both, "lake.geojson", lake, add_to_exclusions="no").study
    assert alone.site.exclusions == both.study.site.exclusions[1:]
    wider = bring(both, "east.geojson", box(9.03, 55, 9.06), add_to_boundary="yes").study
    assert (len(wider.site.boundary), wider.grid.columns) == (2, 39)
    assert wider.site.exclusions == both.study.site.exclusions


def test_the_order_of_the_files_does_not_change_the_rules(bring, lease):
    turbine = bring(Project(study=studies.study()), "curve.csv", CURVE, ROTOR).project
    assert (
        bring(turbine, "lease.geojson", box()).study
        == bring(lease, "curve.csv", CURVE, ROTOR).study
    )


def test_rules_that_the_user_set_stay_while_they_fit(bring, lease):
    own = with_rules(lease, min_spacing_m=350, turbines=(2, 5))
    for after in (bring(own, "curve.csv", CURVE, ROTOR), bring(own, "farm.csv", FARM)):
        assert after.study.constraints == own.study.constraints
    full = bring(with_rules(own, turbines=(1, 2)), "farm.csv", FARM)
    assert full.study.constraints.turbines[0] == 3 and "no longer fits" in full.losses[0]


def test_each_group_keeps_its_own_type_and_height(bring, lease):
    plan = bring(lease, "farm.csv", FARM, use="neighbour", hub_0=70)
    old = studies.turbine(hub_height_m=70)
    assert (plan.study.existing[0].neighbour, plan.study.existing[0].turbine) == (True, old)
    assert bring(plan.project, "curve.csv", CURVE, ROTOR).study.existing[0].turbine == old
    retyped = bring(plan.project, "curve.csv", CURVE, ROTOR, use="0").study
    assert (retyped.turbine, retyped.existing[0].turbine.rated_kw) == (studies.turbine(), 4000)
    other = bring(lease, "farm.csv", FARM, hub_0=70, type=load_example("case1").turbine.name)
    assert other.study.existing[0].turbine == load_example("case1").turbine


MIXED = (
    "Latitude,Longitude,Model,Hub height\n55.002,9.002,V80,70\n55.002,9.012,MM92,78.5\n"
    "55.008,9.002,V80,60\n55.008,9.012,V80,70\n"
)


def test_a_mixed_farm_becomes_a_group_for_each_type_and_height(bring, lease):
    def groups(plan):
        return [(len(it), it.turbine.name, it.turbine.hub_height_m) for it in plan.study.existing]

    plan, v80 = bring(lease, "farm.csv", MIXED), "Vestas V80 2 MW"
    assert groups(plan) == [(2, v80, 70), (1, lease.study.turbine.name, 78.5), (1, v80, 60)]
    assert plan.study.existing[1].name == "farm: MM92, 78.5 m hub"
    assert ["no “MM92”" in loss for loss in plan.losses] == [True]
    keys = {question.label: question.key for question in plan.questions}
    choices = {keys["Type for MM92"]: "Linear 2 MW", keys["Hub of 2 turbines"]: 75}
    plan = bring(lease, "farm.csv", MIXED, **choices)
    assert groups(plan) == [(2, v80, 75), (1, "Linear 2 MW", 78.5), (1, v80, 60)]
    assert not any("MM92" in loss for loss in plan.losses)
    assert groups(bring(lease, "farm.csv", MIXED, {"only": "MM92"}, **choices)) == [groups(plan)[1]]
    retyped = bring(plan.project, "curve.csv", CURVE, ROTOR, use="1")
    assert retyped.losses == ["Hubs that stand at 78.5 m go to 110 m."]


def test_a_mixed_farm_as_the_hand_made_layout_tells_that_it_loses_its_types(bring, lease):
    plan = bring(lease, "farm.csv", MIXED, use="hand-made")
    assert len(plan.project.layout) == 4 and "another type or hub height for 4" in plan.losses[0]


def test_a_farm_with_no_boundary_brings_the_grid_to_it(bring):
    study = bring(Project(study=studies.study()), "farm.csv", FARM).study
    (farm,) = study.existing
    assert study.site.crs == "EPSG:32632" and study.grid.cells_at(farm.x_m, farm.y_m).all()
    assert study.constraints.turbines[0] > 2


def test_turbines_that_stand_are_not_added_twice(bring, lease, tmp_path):
    farm = bring(lease, "farm.csv", FARM).project
    again = Source(tmp_path / "farm.csv").outlook(farm, {}, {"use": "own"})
    assert not again.ready and "already" in str(again.problem)


@pytest.mark.parametrize(("radius_m", "cell_m"), [(30, 100), (2_000, 100), (20_000, 740)])
def test_a_proposed_grid_has_cells_of_a_rotor_or_some_thousands(radius_m, cell_m):
    grid = proposed_grid([Circle(centre_m=(5e5, 6e6), radius_m=radius_m)], studies.turbine())
    assert grid.cell_m[0] == pytest.approx(cell_m, abs=10) and grid.size < 3_300
