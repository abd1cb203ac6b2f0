import math

import pytest

from wflo_app.search import indicators

REFERENCE = [(0, 4), (2, 2), (4, 0)]
POINTS = [(0, 5), (4, 2), (7, 4)]  # 1, 2 and 5 from the reference; the last is nearest to none


def test_distances_by_hand():
    assert indicators.igd(POINTS, REFERENCE) == pytest.approx(5 / 3)
    assert indicators.gd(POINTS, REFERENCE) == pytest.approx(math.sqrt(30) / 3)
    assert indicators.delta_p(POINTS, REFERENCE, 1) == pytest.approx(8 / 3)
    assert indicators.delta_p(REFERENCE, POINTS) == pytest.approx(math.sqrt(10))
    assert indicators.igd_ns(POINTS, REFERENCE) == pytest.approx(5 + 5)
    assert indicators.igd_ns(REFERENCE, REFERENCE) == 0


def test_c_metric_is_the_share_of_the_second_that_the_first_covers():
    assert indicators.c_metric(REFERENCE, POINTS) == 1
    assert indicators.c_metric(POINTS, REFERENCE) == 0
    assert indicators.c_metric([(2, 2)], REFERENCE) == pytest.approx(1 / 3)


def test_hypervolume_by_hand():
    assert indicators.hypervolume(REFERENCE, (5, 5)) == 2 * 1 + 2 * 3 + 1 * 5
    assert indicators.hypervolume([(0, 0, 1), (1, 1, 0)], (2, 2, 2)) == 5


def test_equal_points_are_both_non_dominated():
    assert indicators.non_dominated([(1, 1), (1, 1), (1, 2)]).tolist() == [True, True, False]
