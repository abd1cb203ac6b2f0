"""Parts that are each within the limits, but together too much, are refused before any work."""

import math
from dataclasses import replace

import numpy as np
import pytest

import wflo_app as wflo
from tests import studies
from wflo_app.search.room.feasibility import find_room
from wflo_app.study import Circle, Existing, InputError, Polygon, Site, Wake


def large(side, cell_m=100, sectors=12, directions=120, speeds=25, existing=0, **rules):
    wake = Wake(model=rules.pop("model", "jensen"), sum=rules.pop("sum", "all"))
    wind = studies.wind(
        speeds_ms=np.linspace(3, 24, speeds),
        frequency=np.full((sectors, speeds), 1 / sectors / speeds),
        subsectors=directions // sectors,
    )
    far = {"x_m": [-2000] * existing, "y_m": [400 * at for at in range(existing)]}
    return replace(
        studies.study(side, side, (cell_m, cell_m), curve=True, **rules),
        wind=wind,
        wake=wake,
        existing=[Existing(**far, neighbour=True)] if existing else [],
    )


def load_the_engine():
    wflo.optimize(studies.study()).close()


def search(study):
    wflo.optimize(study).close()  # which checks the study, and starts no work


def evaluate(study):
    wflo.evaluate(study, range(1, 2001))


SLOWEST = {"directions": 1440, "speeds": 500, "model": "turbopark"}
TOO_MUCH = {
    "cells and directions": (
        search,
        large(1000, 10, directions=1440, model="gauss"),
        "1,000,000 cells with 1,440 directions would need about .* GB .*Use larger cells",
    ),
    "cells and existing turbines": (
        search,
        large(1000, existing=2000),
        "2,000 existing turbines would need .*leave out far neighbours",
    ),
    "turbines and the unshadowed sum": (
        search,
        large(50, directions=1440, speeds=1, existing=1000, sum="unshadowed"),
        "3,000 turbines and the sum 'unshadowed' would need",
    ),
    "turbines and winds in a search": (search, large(50, **SLOWEST), "Lower the greatest count"),
    "turbines and winds": (evaluate, large(50, **SLOWEST), "2,000 turbines, .*limit is 60 s"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_too_much_together(capped, case):
    act, study, words = TOO_MUCH[case]
    capped(load_the_engine, seconds=60, megabytes=2000)
    with pytest.raises(InputError, match=words):
        capped(act, study, seconds=3, megabytes=100)


@pytest.mark.parametrize(
    ("study", "most"),
    [
        (large(1000, 20, model="park", turbines=(1, 200)), 200),
        (large(150, model="turbopark", existing=400, turbines=(1, 300)), 300),
        (large(100, model="turbopark"), 2000),
        (large(100, directions=360, model="turbopark", speeds=50, min_spacing_m=1000), 100),
    ],
    ids=["a million cells", "many neighbours", "2,000 turbines", "the spacing limits the count"],
)
def test_large_real_studies_are_accepted(study, most):
    assert find_room(study).most >= most


def ring(order):
    angles = np.divide(order, len(order)) * 2 * math.pi
    return np.column_stack([np.cos(angles), np.sin(angles)]) * 3000


def scribble():
    return Polygon(outline_m=ring(np.random.default_rng(0).permutation(5000)))


def test_corners_in_no_order_are_refused_but_a_few_crossings_are_not(capped):
    with pytest.raises(InputError, match="in their order along the outline"):
        capped(scribble)
    assert Polygon(outline_m=ring([*range(2500), *range(4999, 2499, -1)])).vertices == 5000


def broken_rules_among_many_circles():
    circles = [Circle(centre_m=(at, 0), radius_m=1e6) for at in range(100)]
    circles += [Circle(centre_m=(at * 1e3, 5e6), radius_m=400) for at in range(100)]
    study = replace(studies.study(20, 20), site=Site(exclusions=circles))
    return wflo.evaluate(study, range(1, 401)).violations


def test_many_large_exclusions_are_drawn_once_for_all_turbines(capped):
    capped(studies.study)
    violations = capped(broken_rules_among_many_circles, seconds=60, megabytes=1000)
    assert len(violations) == 400
    assert all("inside an exclusion" in text for text in violations)
