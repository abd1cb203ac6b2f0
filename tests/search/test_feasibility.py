import pytest

import wflo_app as wflo
from tests import studies
from tests.search.answers import every_layout, last
from wflo_app.search.room.feasibility import find_room


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"fixed": (1, 2), "min_spacing_m": 300}, "250 m apart.*unlock"),
        ({"fixed": (1, 2, 3), "turbines": (1, 2)}, "3 turbines are fixed"),
        ({"blocked": (1, 2), "turbines": (11, 12)}, "only 10 cells"),
        ({"min_spacing_m": 450, "turbines": (8, 9)}, "450 m room was found for only 4"),
        ({"blocked": tuple(range(1, 13))}, "Every cell is blocked"),
    ],
)
def test_impossible_rules_are_explained_before_the_search_starts(rules, message):
    with pytest.raises(wflo.InputError, match=message):
        wflo.optimize(studies.study(**rules))


@pytest.mark.parametrize("spacing", [260, 330, 450, 560, 700])
@pytest.mark.parametrize("blocked", [(1, 4), (2, 7, 9)])
def test_the_packing_is_the_largest_there_is(spacing, blocked):
    study = studies.study(4, 3, blocked=blocked, min_spacing_m=spacing)
    assert find_room(study).most == max(one.turbines for one in every_layout(study))


@pytest.mark.parametrize("refine", [False, True])
def test_a_count_that_only_the_tightest_packing_reaches(refine):
    study = studies.study(9, 9, (100, 100), min_spacing_m=200, turbines=(25, 30))
    result = last(study, seed=0, evaluations=400, refine=refine, seconds=0.3)
    assert [(one.turbines, one.violations) for one in result.front] == [(25, ())]
    assert "only 25" in result.notes[0]


@pytest.mark.parametrize("refine", [False, True])
def test_a_site_with_no_free_cell_returns_the_fixed_farm(refine):
    study = studies.study(2, 1, fixed=(1,), blocked=(2,))
    assert [one.cells for one in last(study, evaluations=300, refine=refine).front] == [(1,)]
