import datetime

import numpy as np
import pytest
import xlsxwriter
from pytest import approx

from tests.files.imports.wind import winds
from tests.files.imports.wind.winds import imported, noted
from wflo_app.files.imports.wind.channels import channel


def series(folder, rows, header="Time,Speed 80 m (m/s),Direction", **answers):
    lines = (f"2019-01-01 00:00,{','.join(map(str, row))}" for row in rows)
    return imported(folder, "mast.csv", "\n".join([header, *lines]), **answers)


@pytest.mark.parametrize(
    ("heading", "quantity", "height", "unit"),
    [
        ("Spd80mS", "speed", 80, None),
        ("Spd60mNMin", "", 60, None),
        ("Dir78mSStd", "", 78, None),
        ("Ch1_Anem_58.50m_E_Avg_m/s", "speed", 58.5, "m/s"),
        ("Ch13_Vane_57.00m_SSW_Avg_Deg", "direction", 57, None),
        ("Ch13_Vane_57.00m_SSW_GustDir_Deg", "", 57, None),
        ("wind_speed_100m (km/h)", "speed", 100, "km/h"),
        ("WS50M", "speed", 50, None),
        ("WS_ms_Avg", "speed", None, "m/s"),
        ("ws_100", "speed", 100, None),
        ("Horizontal Wind Speed (m/s) at 99m", "speed", 99, "m/s"),
        ("Vertical Wind Speed (m/s) at 99m", "", 99, "m/s"),
        ("10 min wind speed [kts]", "speed", None, "knots"),
        ("Speed 200 ft mph", "speed", 61, "mph"),
        ("Windgeschwindigkeit 102,5 m", "speed", 102.5, None),
        ("M(m/s)", "speed", None, "m/s"),
        ("D(deg)", "direction", None, None),
        ("WDIR", "direction", None, None),
        ("Rotor speed", "", None, None),
    ],
)
def test_headings(heading, quantity, height, unit):
    for spelt in (heading, heading.upper(), heading.lower()):
        found = channel(spelt, spelt)
        assert (found.quantity, found.height_m, found.unit) == (quantity, height, unit)


def test_the_climate_keeps_the_sectors_mean_and_energy_of_the_rows(tmp_path):
    chance = np.random.default_rng(3)
    speeds, directions = (9 * chance.weibull(2, 4000)).round(2), chance.integers(0, 361, 4000)
    wind = series(tmp_path, zip(speeds, directions, strict=True)).content
    counts = np.histogram((directions + 15) % 360, np.arange(0, 361, 30))[0]
    assert np.sum(wind.frequency, axis=1) == approx(counts / 4000)
    assert wind.mean_speed_ms == approx(speeds.mean(), abs=1e-4)
    curve = ([3, 6, 9, 12], [0, 300, 1100, 2000])
    binned = np.sum(wind.frequency, axis=0) @ np.interp(wind.speeds_ms, *curve)
    assert binned == approx(np.interp(speeds, *curve).mean(), rel=2e-3)


def test_north_has_no_gap(tmp_path):
    wind = series(tmp_path, [(8, at) for at in (345, 359.99, 360, 0, 14.99, 15, 344.99)]).content
    assert sum(wind.frequency, ()) == approx(np.array([5, 1, *[0] * 9, 1]) / 7)


def test_gaps_and_their_marks_are_left_out_with_a_note(tmp_path):
    gaps = [(it, 90) for it in ("", "NaN", "N/A", 9999, -999, 99.9, "#VALUE!", "1e999")]
    result = series(tmp_path, [(6, 90), (8, 90), *gaps, (7, 999), (7, -99), (7, "")])
    assert (result.figures["rows_used"], result.figures["rows_dropped"]) == (2, 11)
    assert result.content.mean_speed_ms == 7
    assert noted(result, "11 rows of 13")
    assert "no row has both" in str(
        series(tmp_path, gaps, kind="wind", speed_column="Time").problem
    )


def test_a_calm_counts_without_a_direction(tmp_path):
    wind = series(tmp_path, [(0, ""), (8, "WSW"), (0, 990), (8, "W")]).content
    assert wind.mean_speed_ms == 4
    assert wind.frequency[8] == wind.frequency[9] == (0.25, 0.25)


def test_a_dead_sensor_is_passed_over(tmp_path):
    header = "Time,Spd80mN,Spd80mS,Dir78m,Dir58m"
    figures = series(tmp_path, [(0, 7, "", 90), (0, 9, "", 90)], header).figures
    assert (figures["speed_column"], figures["direction_column"]) == ("Spd80mS", "Dir58m")


def test_shear_comes_from_the_times_that_both_heights_have(tmp_path):
    rows = [(8, 8 * 2**0.2, 90)] * 9 + [("", 20, 90)]
    wind = series(tmp_path, rows, "Time,WS40m,WS80m,WD").content
    assert (wind.height_m, wind.shear_exponent) == (80, approx(0.2))


def test_the_height_nearest_the_hub_has_its_own_unit_and_vane(tmp_path):
    low = {"hub_height_m": 35}
    wind = imported(tmp_path, "a.txt", winds.NRG, site=low).content
    assert (wind.height_m, wind.mean_speed_ms) == (30.5, approx(15 * 0.44704))
    assert imported(tmp_path, "a.srw", winds.SAM, site=low).figures["dominant_direction_deg"] == 90


def test_a_logger_with_a_long_preamble(tmp_path):
    blocks = "".join(
        f"Channel:\t{at}\nType:\tAnemometer\nDescription:\tNRG 40C Anem\nHeight:\t{10 * at}.00\n"
        + "Scale Factor:\t0.765\n" * 8
        + "Units:\tm/s\n\n"
        for at in range(1, 25)
    )
    table = "Timestamp\tCh8_Anem_80.00m_N_Avg_m/s\tCh30_Vane_78.00m_N_Avg_Deg\n"
    wind = imported(tmp_path, "a.txt", f"{blocks}Data\n{table}2019-01-01 00:00\t7.5\t90\n").content
    assert (wind.height_m, wind.speeds_ms) == (80, (7.5,))


def test_components_give_where_the_wind_comes_from(tmp_path):
    result = series(
        tmp_path, [(1, 1, 8, 0), (1, 1, 6, 0), (1, 1, -0.001, -4)], "time,u10,v10,u100,v100"
    )
    shares = np.sum(result.content.frequency, axis=1)
    assert (shares[9], shares[0]) == approx((2 / 3, 1 / 3))
    assert (result.content.height_m, result.content.mean_speed_ms) == (100, approx(6))


def test_an_atlas_export_with_its_height_in_the_title(tmp_path):
    text = (
        "Lat=55.5  Lon=8.25  Hub-Height=120  Timezone=01.0\n\n"
        "YYYYMMDD HHMM  M(m/s) D(deg)  T(C)\n20190101 0000 7.5 200 3.5\n20190102 0000 8.5 210 3.5\n"
    )
    figures = imported(tmp_path, "a.txt", text).figures
    assert (figures["height_m"], figures["mean_speed_ms"], figures["days"]) == (120, 8, 2)


def test_columns_unit_and_height_are_asked(tmp_path):
    rows, header = [(90, 36), (90, 18)], "When,one,two"
    result = series(tmp_path, rows, header, kind="wind")
    assert {one.key for one in result.missing} == {"speed_column", "direction_column", "height_m"}
    answers = {"speed_column": "TWO", "direction_column": "one", "height_m": 50}
    assert noted(series(tmp_path, rows, header, **answers), "no unit of speed")
    wind = series(tmp_path, rows, header, **answers, speed_unit="km/h", sectors=4).content
    assert (wind.height_m, wind.speeds_ms, wind.frequency[1]) == (50, (5, 10), (0.5, 0.5))


@pytest.mark.parametrize(("days", "words"), [(40, "only 40 days"), (365, None), (550, "1.5 years")])
def test_a_series_that_is_not_whole_years_gets_a_note(tmp_path, days, words):
    dates = (datetime.date(2019, 1, 1) + datetime.timedelta(day) for day in range(days))
    text = "Datum;Wind speed;Wind direction\n" + "".join(
        f"{it:%d.%m.%Y};7,125;90\n" for it in dates
    )
    result = imported(tmp_path, "a.csv", text)
    assert result.figures["mean_speed_ms"] == 7.125
    assert noted(result, words) if words else not noted(result, "it covers")


def test_a_workbook(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "mast.xlsx") as book:
        book.add_worksheet("About").write(0, 0, "A mast")
        sheet = book.add_worksheet("Data")
        for at, row in enumerate([("WS 80m", "WD 80m"), (7.125, 90), (8.125, 90)]):
            sheet.write_row(at, 0, row)
    assert winds.import_file(tmp_path / "mast.xlsx").content.mean_speed_ms == 7.625
