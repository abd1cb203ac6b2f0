"""The industry's wake models, existing turbines, and the physics of real sites."""

import math
from dataclasses import replace

import numpy as np
import pytest

import wflo_app as wflo
from tests import studies
from tests.peers import pywake_aep_gwh
from wflo_app.energy.wake_map import wind_speeds
from wflo_app.study import Existing, Layout, Wake, Wind
from wflo_app.study.wake import MODELS

SMALL = studies.turbine(True, name="Small", rotor_diameter_m=60, hub_height_m=55)
TALL = studies.turbine(True, name="Tall", rotor_diameter_m=150, hub_height_m=130)


def scattered(count, seed=0):
    """Turbines about four diameters apart, in UTM coordinates."""
    row, column = np.divmod(np.arange(count), 4)
    shift = np.random.default_rng(seed).uniform(-120, 120, (2, count))
    return 424_000.37 + 520 * column + shift[0], 6_148_000.81 + 480 * row + shift[1]


def mixed(model, x_m, y_m):
    """Of twelve places, the first seven hold two other types, one of them a neighbour's."""
    return replace(
        studies.study(curve=True),
        wind=studies.wind(subsectors=5, shear_exponent=0.17),
        wake=Wake(model=model),
        existing=(
            Existing(x_m=x_m[:4], y_m=y_m[:4], turbine=SMALL),
            Existing(x_m=x_m[4:7], y_m=y_m[4:7], turbine=TALL, neighbour=True),
        ),
    )


def one_wind(speed, **changes):
    """Always from the north, with no shear."""
    fields = {"height_m": 90, "shear_exponent": 0, "speeds_ms": [speed], "frequency": [[1]]}
    return Wind(**fields | {"subsectors": 1} | changes)


def lone_kw(wind, turbine=None):
    study = replace(studies.study(), wind=wind, turbine=turbine or studies.turbine())
    return 1000 * wflo.evaluate(study, [1]).power_mw


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("model", "error"), [("park", 5e-4), ("gauss", 1e-5), ("turbopark", 3e-4)])
def test_mixed_types_and_heights_agree_with_pywake(model, error):
    """PyWake's overlap departs from the geometry where a wake is narrower than the rotor."""
    pytest.importorskip("py_wake")
    x_m, y_m = scattered(12)
    study = mixed(model, x_m, y_m)
    theirs = np.delete(pywake_aep_gwh(study, x_m[7:], y_m[7:]), [4, 5, 6])
    ours = wflo.evaluate(study, x_m=x_m[7:], y_m=y_m[7:])
    assert ours.turbine_aep_gwh == pytest.approx(theirs, rel=error)
    assert ours.efficiency < 0.97


@pytest.mark.parametrize("model", MODELS)
def test_each_turbine_keeps_its_type_when_the_groups_are_edited(model):
    x_m, y_m = scattered(12)
    study = mixed(model, x_m, y_m)
    own, theirs = study.existing
    before = wflo.evaluate(study, x_m=x_m[7:], y_m=y_m[7:])
    halves = [replace(own, x_m=own.x_m[part], y_m=own.y_m[part]) for part in np.s_[2:, :2]]
    edited = replace(study, existing=(halves[0], theirs, halves[1]))
    after = wflo.evaluate(edited, x_m=x_m[:6:-1], y_m=y_m[:6:-1])
    by_place = [dict(zip(one.x_m, one.turbine_power_mw, strict=True)) for one in (before, after)]
    assert by_place[1] == pytest.approx(by_place[0], rel=1e-12)
    assert before.turbines == 9


def test_a_turbine_given_at_an_existing_one_is_that_turbine():
    x_m, y_m = scattered(12)
    study = mixed("park", x_m, y_m)
    given = wflo.evaluate(study, x_m=x_m + 0.3, y_m=y_m)
    assert given == wflo.evaluate(study, x_m=x_m[7:] + 0.3, y_m=y_m[7:])


@pytest.mark.parametrize("model", MODELS)
def test_utm_coordinates_lose_nothing(model):
    """float32 would round these to half a metre."""
    x_m, y_m = scattered(12)
    study = replace(studies.study(curve=True), wake=Wake(model=model))
    far = wflo.evaluate(study, x_m=x_m, y_m=y_m)
    near = wflo.evaluate(study, x_m=x_m - 424_000, y_m=y_m - 6_148_000)
    assert far.turbine_power_mw == pytest.approx(near.turbine_power_mw, rel=1e-9)
    assert far.y_m == tuple(y_m)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("speed", [0, 3, 4])
def test_no_wind_and_thrust_above_one_give_numbers(model, speed):
    turbine = studies.turbine(thrust=(1.6, 1.2, 1.0, 0.78, 0.6, 0.35, 0.1, 0))
    study = replace(studies.study(), wind=one_wind(speed), turbine=turbine, wake=Wake(model=model))
    result = wflo.evaluate(study, x_m=[0, 0, 0, 1], y_m=[0, -100, -101, -300])
    assert 0 <= result.power_mw <= sum(result.turbine_free_mw)
    assert 0 <= result.efficiency <= 1


@pytest.mark.parametrize("model", MODELS)
def test_north_has_no_gap(model):
    """Wakes from just west and just east of north mirror each other."""
    study = replace(studies.study(), wake=Wake(model=model))
    powers = [
        wflo.evaluate(
            replace(study, wind=one_wind(9, offset_deg=degrees)), x_m=[0, 0], y_m=[0, -500]
        ).power_mw
        for degrees in (-1, 359, 1, 0, 360, 90)
    ]
    assert powers[:3] == pytest.approx([powers[0]] * 3)
    assert powers[3] == pytest.approx(powers[4])
    assert max(powers[:5]) < 0.9 * powers[5]


def test_thin_air_gives_less_power_and_keeps_the_cut_out():
    thin = (1.0 / 1.225) ** (1 / 3)
    assert lone_kw(one_wind(9, air_density=1.0)) == pytest.approx(lone_kw(one_wind(9 * thin)))
    assert lone_kw(one_wind(9, air_density=1.0)) < 1800 < lone_kw(one_wind(9, air_density=1.3))
    for density in (None, 1.0, 1.4):
        assert lone_kw(one_wind(25, air_density=density)) == pytest.approx(3000)
        assert lone_kw(one_wind(25.01, air_density=density)) == 0


def test_a_curve_is_corrected_from_its_own_density():
    measured = studies.turbine(air_density=1.1)
    assert lone_kw(one_wind(9, air_density=1.1), measured) == pytest.approx(1800)


def test_an_edited_height_takes_effect():
    wind = one_wind(7, height_m=45, shear_exponent=0.2)
    assert lone_kw(wind) == pytest.approx(lone_kw(one_wind(7 * 2**0.2)))
    assert lone_kw(replace(wind, height_m=90)) == pytest.approx(850)
    taller = studies.turbine(hub_height_m=135)
    assert lone_kw(wind, taller) == pytest.approx(lone_kw(one_wind(7 * 3**0.2)))


def test_weibull_sectors_become_bins_on_whole_speeds():
    wind = one_wind(
        0, speeds_ms=(), frequency=[[0.25], [0.75]], weibull_a_ms=[6, 10], weibull_k=[2, 3]
    )
    turbine = studies.turbine()
    expected = sum(
        share
        * (math.exp(-(((speed - 0.5) / a) ** k)) - math.exp(-(((speed + 0.5) / a) ** k)))
        * np.interp(speed, turbine.speeds_ms, turbine.power_kw)
        for share, a, k in ((0.25, 6, 2), (0.75, 10, 3))
        for speed in range(3, 26)
    )
    assert lone_kw(wind) == pytest.approx(expected)


@pytest.mark.parametrize("model", ["jensen", "park", "gauss"])
def test_the_wake_map_shows_the_wind_that_a_turbine_would_meet(model):
    study = replace(
        studies.study(curve=True),
        wind=one_wind(9),
        wake=Wake(model=model),
        existing=(Existing(x_m=[30], y_m=[900], turbine=TALL, neighbour=True),),
    )
    [speed] = wind_speeds(study, Layout(x_m=[0], y_m=[500]), 0, 9, np.zeros(1), np.zeros(1))
    last = wflo.evaluate(study, x_m=[0, 0], y_m=[500, 0]).turbine_power_mw[-1]
    assert 1000 * last == pytest.approx(lone_kw(one_wind(speed)), rel=1e-6)
    assert speed < 8.5
