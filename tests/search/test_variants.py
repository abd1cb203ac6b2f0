from dataclasses import replace
from itertools import combinations

import pytest

from tests import studies
from tests.files import samples
from wflo_app.energy.evaluator import evaluate
from wflo_app.search.advice import what_if
from wflo_app.search.advice.bests import counterpart
from wflo_app.search.advice.variants import Variant, adopted, is_alternative, variants_of
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Costs, InputError, Layout
from wflo_app.study.existing import Existing

BIG = studies.turbine(name="Big", rotor_diameter_m=140, power_kw=(0, 1, 2, 3, 4, 5, 6, 6000))
BASE = replace(studies.study(fixed=(1, 4)), existing=(Existing(x_m=(-300,), y_m=(50,)),))


def run_of(variant):
    run = samples.run(variant.name, variant.study(BASE), (), seed=1)
    return replace(run, variant=True, spacing_diameters=variant.spacing_diameters)


def test_only_the_new_turbines_take_the_other_type():
    study = Variant(BIG, 120, 2.5).study(BASE)
    assert (study.turbine.hub_height_m, study.constraints.min_spacing_m) == (120, 350)
    assert evaluate(study).turbine_power_mw == pytest.approx(evaluate(BASE).turbine_power_mw)
    assert evaluate(study, [12]).turbine_rated_mw == (3, 3, 3, 6)
    assert Variant(BASE.turbine, 90).study(BASE) is BASE


def test_variants_stay_alternatives_of_each_other_until_the_site_changes():
    own, big = run_of(Variant(BASE.turbine, 90, 3)), run_of(Variant(BIG, 120, 3))
    assert is_alternative(own, BASE) and is_alternative(big, BASE)
    study = adopted(big, replace(BASE, costs=Costs()))
    assert study.costs == Costs() and study.asks_the_same(big.study)
    assert is_alternative(own, study) and not is_alternative(big, study)
    assert not is_alternative(big, replace(BASE, wind=studies.wind(1)))
    assert not is_alternative(replace(big, variant=False), BASE)
    wider = replace(BASE, constraints=replace(BASE.constraints, min_spacing_m=400))
    assert is_alternative(big, wider) and not is_alternative(run_of(Variant(BIG, 120)), wider)


def test_a_variant_is_made_once_and_there_is_a_limit():
    assert [it.name for it in variants_of([BIG, BIG], [100, 100.0])] == ["Big, 100 m"]
    with pytest.raises(InputError, match="fewer turbines or hub heights"):
        variants_of([BIG], range(100, 200))


def test_improving_gives_one_layout_the_best_on_the_first_objective(brief):
    costs = Costs(cable_per_m=2000, substation_m=(0, 0))
    study = replace(studies.study(), costs=costs, objectives=("lcoe", "power", "cable"))
    *_, end = what_if.improve(study, Layout(cells=(4, 9, 12)), SearchSettings(seed=0, threads=1))
    every = [evaluate(study, cells) for cells in combinations(range(1, 13), 3)]
    [best] = end.front
    assert best.lcoe_per_mwh == pytest.approx(min(it.lcoe_per_mwh for it in every))
    assert best.power_mw < max(it.power_mw for it in every)


def test_the_counterpart_is_of_the_nearest_count_and_the_nearest_figures():
    study = replace(studies.study(), objectives=("power", "cable"))
    front = [evaluate(study, cells) for cells in ([1], [1, 12], [1, 2], [1, 2, 3, 4, 5])]
    assert counterpart(evaluate(study, [5, 6]), front, study.objectives) is front[2]
    assert counterpart(evaluate(study, [1, 4, 12]), front, study.objectives) is front[1]


def test_fixed_turbines_closer_than_a_variants_spacing_stand_as_they_are():
    study = Variant(BASE.turbine, 90, 8).study(BASE)  # the fixed ones are 7.5 diameters apart
    assert not evaluate(study).violations
    assert evaluate(study).turbine_power_mw == pytest.approx(evaluate(BASE).turbine_power_mw)
