from types import SimpleNamespace

import pytest

from wflo_app.files.figures.quantities import ADDED_POWER, EFFICIENCY, POWER, signed


def layout(turbines, power_mw, efficiency=0.9):
    return SimpleNamespace(turbines=turbines, power_mw=power_mw, efficiency=efficiency)


def test_a_step_is_for_each_turbine_and_over_the_best_of_the_count_below():
    front = [layout(2, 4), layout(3, 5.5), layout(3, 5), layout(6, 8.5)]
    assert ADDED_POWER.along(front) == [None, 1.5, 1, 1]
    assert ADDED_POWER.along([]) == []


def test_shares_differ_by_points_and_amounts_by_percent_too():
    old, new = layout(2, 4, 0.95), layout(3, 5, 0.925)
    assert (POWER.change(old, new), POWER.relative_change(old, new)) == ("+1.000 MW", "+25.00 %")
    assert EFFICIENCY.change(old, new) == "−2.50 points"
    assert EFFICIENCY.relative_change(old, new) == ""


def test_an_empty_layout_has_no_shares():
    empty, some = layout(0, 0, 0), layout(1, 2, 1)
    assert EFFICIENCY.along([empty, some]) == [None, 100]
    assert EFFICIENCY.change(empty, some) == "–"
    assert POWER.relative_change(empty, some) == ""


@pytest.mark.parametrize(("value", "text"), [(-0.004, "0.00"), (-10, "−10.00"), (1e3, "+1,000.00")])
def test_a_change_that_rounds_to_nothing_has_no_sign(value, text):
    assert signed(value, 2) == text
