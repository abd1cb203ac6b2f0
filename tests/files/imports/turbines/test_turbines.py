import math
from dataclasses import replace

import numpy as np
import pytest
import xlsxwriter
from pytest import approx

import wflo_app as wflo
from tests import studies
from tests.files.imports.turbines import mills
from tests.files.imports.turbines.mills import wtg, wtg_table
from tests.files.imports.wind.winds import import_file, imported, noted
from wflo_app.files.library import find_turbine
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError, Wake, Wind

SIZES = {"rotor_diameter_m": 80, "hub_height_m": 90}
LACKING = {"hub_height_m": 90, "thrust": 0.75}


def power_at(turbine, speed):
    return np.interp(speed, turbine.speeds_ms, turbine.power_kw, left=0, right=0)


@pytest.mark.parametrize("name", mills.FILES)
def test_each_format(tmp_path, name):
    result = imported(tmp_path, name, mills.FILES[name], **LACKING if "power" in name else {})
    turbine = result.content
    assert (result.format.kind, result.problem) == ("turbine", None)
    assert (turbine.name, turbine.rotor_diameter_m, turbine.hub_height_m) == ("Mølle 2", 80, 90)
    assert power_at(turbine, [3.8, 8, 25, 25.05]) == approx([0, 750, 2000, 0])
    assert np.interp(8, turbine.speeds_ms, turbine.thrust_curve) == approx(0.75)
    names = ("rated_kw", "power_kw_at_8ms", "ct_at_8ms", "cut_in_ms", "cut_out_ms")
    assert [result.figures[name] for name in names] == approx([2000, 750, 0.75, 4, 25])


@pytest.mark.parametrize("name", mills.FILES)
def test_encoding_letter_case_and_line_ends_change_nothing(tmp_path, name):
    text, answers = mills.FILES[name], {**LACKING, "name": "One"}
    clean = imported(tmp_path, name, text, **answers).content
    for data in (text.upper().encode("utf-16"), text.replace("\n", "\r").encode("cp1252")):
        (tmp_path / name).write_bytes(data)
        assert import_file(tmp_path / name, answers).content == clean


def test_what_a_file_lacks_is_asked_and_not_guessed(tmp_path):
    text = "Wind Speed [m/s],Power [kW],Cp [-]\n3,-5,0\n4,100,0.3\n12,1400,0.3\n"
    result = imported(tmp_path, "Mill_2MW_80.csv", text)
    assert result.content is None
    assert [one.key for one in result.missing] == ["rotor_diameter_m", "hub_height_m", "thrust"]
    assert "80 m" in result.missing[0].hint
    assert (result.figures["rotor_diameter_m"], result.figures["ct_at_8ms"]) == (None, None)
    assert result.figures["power_kw_at_8ms"] == 750
    turbine = imported(tmp_path, "Mill_2MW_80.csv", text, **SIZES, thrust=0.8).content
    assert (turbine.name, turbine.power_kw, turbine.thrust) == ("Mill_2MW_80", (0, 100, 1400), 0.8)
    no_thrust = wtg(wtg_table(1.225, points=[(4, 100, 0), (25, 2000, 0)]))
    assert [one.key for one in imported(tmp_path, "a.wtg", no_thrust).missing] == ["thrust"]


@pytest.mark.parametrize("name", ["mill.wtg", "mill.owtg"])
@pytest.mark.parametrize(("site", "table", "power"), [(None, 1.225, 750), (1.12, 1.1, 675)])
def test_the_table_nearest_the_sites_density_is_taken(tmp_path, name, site, table, power):
    turbine = imported(tmp_path, name, mills.FILES[name], site={"air_density": site}).content
    assert (turbine.air_density, power_at(turbine, 8)) == (table, approx(power))


def farm(folder, name, wind="", turbine=""):
    (folder / name).write_text(mills.FILES[name], "utf-8")
    (folder / "farm.toml").write_text(
        "[grid]\ncolumns = 1\nrows = 1\ncell_m = [400, 400]\n"
        f"[wind]\nheight_m = 90\nshear_exponent = 0\nspeeds_ms = [8]\nfrequency = [1]\n{wind}\n"
        f'[turbine]\nfile = "{name}"\n{turbine}'
    )
    return read_scenario(folder / "farm.toml")


def test_thin_air_gives_less_power_and_is_allowed_for_once(tmp_path):
    def kilowatts(*keys):
        return 1000 * wflo.evaluate(farm(tmp_path, "mill.wtg", *keys), cells=[1]).power_mw

    assert kilowatts() == approx(750)
    assert kilowatts("air_density = 1.1") == approx(675)
    thinner = 0.9 * (100 + 162.5 * (8 * (1 / 1.1) ** (1 / 3) - 4))
    assert kilowatts("air_density = 1.0") == approx(thinner)
    assert kilowatts("air_density = 1.0", "air_density = 1.05") == approx(thinner)


def test_a_scenario_gives_what_the_file_lacks(tmp_path):
    with pytest.raises(
        InputError, match=r"Give: hub_height_m \(its notes give 90m, 110m\); thrust"
    ):
        farm(tmp_path, "windpower.pow")
    turbine = farm(tmp_path, "windpower.pow", "", "hub_height_m = 110\nthrust = 0.7").turbine
    assert (turbine.hub_height_m, turbine.thrust) == (110, 0.7)


def test_modes_at_one_density_are_a_question(tmp_path):
    text = wtg(wtg_table(1.225, 1, "Loud"), wtg_table(1.1), wtg_table(1.225, 0.5, "Quiet"))
    assert noted(imported(tmp_path, "a.wtg", text), "'1: Loud' is used")
    for answer in (2, "quiet", "2: Quiet"):
        assert imported(tmp_path, "a.wtg", text, mode=answer).content.rated_kw == 1000


@pytest.mark.parametrize(("cut_out", "thrust"), [(20, 0.4 - 0.3 * 6 / 11), (28, 0.1)])
def test_the_curves_end_at_the_stated_cut_out(tmp_path, cut_out, thrust):
    result = imported(tmp_path, "a.wtg", wtg(wtg_table(1.225, cut_out=cut_out)))
    assert power_at(result.content, [cut_out, cut_out + 0.01]) == approx([2000, 0])
    assert result.content.thrust[-1] == approx(thrust)
    assert result.notes


@pytest.mark.parametrize("ending", ["25,2000\n26,0\n50,0", "25,2000\n25,0", "24.9999988,2000"])
def test_no_power_beyond_the_last_speed_that_has_some_in_any_air(tmp_path, ending):
    text = f"ws,kW\n3,0\n4,0\n4,100\n14,2000\n{ending}\n"
    turbine = imported(tmp_path, "a.csv", text, **SIZES, thrust=0.8).content
    assert power_at(turbine, [3.9, 4]) == approx([0, 100])
    for density in (None, 1.0, 1.3):
        assert power_at(turbine.in_air(density), [25, 25.01]) == approx([2000, 0])


def test_speeds_are_sorted_with_their_values(tmp_path):
    shuffled = wtg(wtg_table(1.225, points=[mills.POINTS[at] for at in (2, 0, 3, 1, 0)]))
    turbine = imported(tmp_path, "a.wtg", shuffled).content
    curves = zip(turbine.speeds_ms, turbine.power_kw, turbine.thrust, strict=True)
    assert tuple(curves) == mills.POINTS
    twice = wtg(wtg_table(1.225, points=[*mills.POINTS, (12, 900, 0.6)]))
    assert "two values at 12 m/s" in str(imported(tmp_path, "a.wtg", twice).problem)


@pytest.mark.parametrize("model", ["jensen", "park", "gauss", "turbopark"])
def test_thrust_above_one_and_zero_wind_give_finite_figures(tmp_path, model):
    text = "speed,power (kW),Ct\n0,0,0\n3,50,1.3\n6,400,1.1\n12,2000,0.5\n"
    turbine = imported(tmp_path, "a.csv", text, **SIZES).content
    assert max(turbine.thrust) == 1.3
    wind = Wind(height_m=90, roughness_m=0.03, speeds_ms=(0, 5), frequency=((0.25, 0.25),) * 2)
    study = replace(studies.study(), turbine=turbine, wind=wind, wake=Wake(model=model))
    assert 0.5 < wflo.evaluate(study, x_m=[0, 0], y_m=[0, 300]).efficiency < 1


FORCES = [0.5 * 1.225 * math.pi * 40**2 * speed**2 * ct / 1000 for speed, _, ct in mills.POINTS]


@pytest.mark.parametrize(
    ("header", "factors", "thrusts", "answers"),
    [
        ("v [km/h];P [W];Ct [%]", (3.6, 1000), [90, 60, 40, 10], {}),
        ("Windgeschwindigkeit;Leistung;Schubbeiwert", (1, 0.001), None, {}),
        ("wind_speed;power;thrust_coefficient", (1, 1000), None, {}),
        ("Speed;Power (MW);Thrust (kN)", (1, 0.001), FORCES, {}),
        ("Speed;Power (K W);Thrust (K N)", (1, 1), FORCES, {}),
        ("Speed;Power [-];Ct", (1, 1 / 2000), None, {"rated_kw": 2000}),
        ("", (1, 1), None, {}),
    ],
)
def test_tables_in_other_units(tmp_path, header, factors, thrusts, answers):
    rows = np.multiply(mills.POINTS, (*factors, 1))
    rows[:, 2] = thrusts or rows[:, 2]
    text = "\n".join([header, *(";".join(f"{it:.6f}" for it in row) for row in rows)])
    turbine = imported(tmp_path, "a.csv", text.replace(".", ","), "turbine", **SIZES, **answers)
    curves = (turbine.content.speeds_ms, turbine.content.power_kw, turbine.content.thrust)
    assert np.transpose(curves) == approx(np.array(mills.POINTS))


def test_a_workbook_with_a_column_for_each_density(tmp_path):
    rows = [
        ("Rotor diameter: 80 m",),
        ("Cut-out wind speed", 20, "m/s"),
        ("Wind speed", "Power at 1.225 kg/m³ (kW)", "Power at 1.1 kg/m³ (kW)", "Ct"),
        *((speed, power, 0.9 * power, thrust) for speed, power, thrust in mills.POINTS),
        ("Source: the maker",),
    ]
    with xlsxwriter.Workbook(tmp_path / "mill.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
    turbine = import_file(tmp_path / "mill.xlsx", {"hub_height_m": 90, "air_density": 1.12}).content
    assert (turbine.rotor_diameter_m, turbine.air_density, turbine.speeds_ms[-1]) == (80, 1.1, 20)
    assert power_at(turbine, 8) == approx(675)


def test_power_coefficients_become_power(tmp_path):
    sizes = "hub_height: 90\nrotor_diameter: 80\n"
    floris = (
        f"{sizes}generator_efficiency: 0.9\nref_density_cp_ct: 1.2\npower_thrust_table:\n"
        "  {wind_speed: [4, 10], power: [0.3, 0.4], thrust: [0.8, 0.7]}\n"
    )
    wind_kw = 0.5 * math.pi * 40**2 * 10**3 / 1000
    assert imported(tmp_path, "a.yaml", floris).content.rated_kw == approx(1.2 * wind_kw * 0.36)
    windio = (
        f"{sizes}performance:\n  rated_power: 2.0e6\n"
        "  Cp_curve: {Cp_wind_speeds: [10, 20], Cp_values: [0.4, 0.4]}\n"
    )
    turbine = imported(tmp_path, "a.yaml", windio, thrust=0.8).content
    assert turbine.power_kw == approx((1.225 * wind_kw * 0.4, 2000))


def test_one_of_a_windio_farms_turbines_with_only_rated_figures(tmp_path):
    (tmp_path / "one.yaml").write_text(mills.WINDIO, "utf-8")
    text = (
        "turbine_types:\n  0: !include one.yaml\n  1:\n    name: Cubic\n    performance:\n"
        "      {rated_power: 3.0e6, cutin_wind_speed: 4, rated_wind_speed: 10,"
        " cutout_wind_speed: 25}\n"
    )
    turbine = imported(tmp_path, "a.yaml", text, type="cubic", **SIZES, thrust=0.8).content
    assert power_at(turbine, [4, 6, 10, 25, 25.1]) == approx([0, 3000 / 27, 3000, 3000, 0], abs=0.1)


def test_a_wrong_unit_of_power_gets_a_note(tmp_path):
    assert noted(imported(tmp_path, "a.csv", mills.TABLE.replace("(kW)", "(W)")), "not credible")


@pytest.mark.parametrize(
    ("name", "diameter", "hub", "rated"),
    [
        ("Vestas V80 2 MW", 80, 70, 2000),
        ("IEA 3.4 MW", 130, 110, 3370),
        ("NREL 5 MW", 126, 90, 5000),
        ("DTU 10 MW", 178.3, 119, 10_000),
        ("IEA 15 MW", 242.24, 150, 15_000),
    ],
)
def test_the_reference_turbines(name, diameter, hub, rated):
    turbine = find_turbine(name)
    assert (turbine.rotor_diameter_m, turbine.hub_height_m) == (diameter, hub)
    assert turbine.rated_kw == approx(rated, rel=0.005)
    assert turbine.speeds_ms[-1] == 25
    assert 0.42 < power_at(turbine, 8) / (0.5 * 1.225 * math.pi * diameter**2 / 4 * 0.512) < 0.5
    assert 0.75 < np.interp(8, turbine.speeds_ms, turbine.thrust) < 0.85


def test_the_v80_is_that_of_horns_rev():
    assert replace(find_turbine("Vestas V80 2 MW"), name="V80") == wflo.load("hornsrev1").turbine
