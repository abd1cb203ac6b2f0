from dataclasses import replace

import pytest

import wflo_app as wflo
from tests.real_sites import known_values, reference_layout
from wflo_app.study import Wake


@pytest.mark.parametrize("model", ["park", "gauss", "turbopark"])
def test_every_turbine_of_horns_rev_has_pywakes_energy(shared, model):
    known = known_values(shared)["hornsrev1_aep_gwh"]
    x_m, y_m = reference_layout(shared, "hornsrev1")
    result = wflo.evaluate(
        replace(wflo.load("hornsrev1"), wake=Wake(model=model)), x_m=x_m, y_m=y_m
    )
    assert result.turbine_aep_gwh == pytest.approx(known[model]["turbines"], rel=5e-5)
    assert result.aep_gwh / result.efficiency == pytest.approx(known["unwaked"])
    assert not result.violations


def test_the_example_layout_of_iea_task_37_has_its_published_energy(shared):
    x_m, y_m = reference_layout(shared, "iea37-16")
    result = wflo.evaluate(wflo.load("iea37-16"), x_m=x_m, y_m=y_m)
    assert result.aep_gwh == pytest.approx(366.94157, rel=1e-4)
