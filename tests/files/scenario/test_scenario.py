import re
from dataclasses import replace
from pathlib import Path

import pytest

from tests.files.samples import SCENARIO, scenario
from wflo_app import paths
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.scenario import read_scenario
from wflo_app.study import Constraints, Grid, InputError, Wake, Wind


def test_every_key_reaches_the_study(tmp_path):
    notes = []
    study = read_scenario(scenario(tmp_path), notes)
    assert (study.name, notes) == ("Højby Süd", [])
    assert study.grid == Grid(columns=4, rows=3, cell_m=(250.5, 320))
    assert study.wind == Wind(
        height_m=70, roughness_m=0.05, speeds_ms=(6.5, 10), frequency=((0.1, 0.2), (0.3, 0.25))
    )
    assert (study.turbine.rotor_diameter_m, study.turbine.hub_height_m) == (80, 90)
    assert (study.wake, study.constraints) == (Wake(), Constraints(fixed=(1,), turbines=(2, 8)))


@pytest.mark.parametrize("line", ["", 'name = ""'])
def test_a_scenario_without_a_name_takes_its_file_name(tmp_path, line):
    assert read_scenario(scenario(tmp_path, 'name = "Højby Süd"', line)).name == "site"


@pytest.mark.parametrize(
    "data",
    [
        *(SCENARIO.encode(page) for page in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        SCENARIO.replace("\n", "\r\n").encode(),
        SCENARIO.replace("\n", "\r").encode(),
        SCENARIO.replace("[grid]\ncolumns", "[Grid]\nCOLUMNS").replace("Linear", "LINEAR").encode(),
    ],
    ids=range(7),
)
def test_a_scenario_reads_the_same_however_it_was_saved(tmp_path, data):
    (tmp_path / "saved.toml").write_bytes(data)
    assert read_scenario(tmp_path / "saved.toml") == read_scenario(scenario(tmp_path))


def test_frequencies_in_percent_are_scaled_with_a_note(tmp_path):
    notes = []
    path = scenario(tmp_path, "[[0.1, 0.2], [0.3, 0.25]]", "[[10, 20], [30, 40]]")
    assert read_scenario(path, notes).wind.frequency == ((0.1, 0.2), (0.3, 0.4))
    assert "read as percent" in notes[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("columns", "colums", "line 4, grid.colums: .*Did you mean 'columns'"),
        ("[constraints]", "[constraint]", "line 18, constraint: .*Did you mean 'constraints'"),
        ("[constraints]", "", r"line 19, turbine.fixed: Move this key below \[constraints\]"),
        ("[grid]", "", r"line 4, columns: Move this key below \[grid\]"),
        ("rows = 3", "", "line 3, grid: Add what is missing: rows"),
        ("rows = 3", "rows = 2.5", "line 5, grid.rows: .*whole number"),
        ("rows = 3", 'rows = "3"', "line 5, grid.rows: .*must be a number"),
        ("rows = 3", "rows = 3\nrows = 4", "line 6: .*Give each key and table once"),
        ("0.05", "nan", "line 10, wind.roughness_m: .*Give a value from"),
        ("[6.5, 10]", "[10, 6.5]", "line 11, wind.speeds_ms: .*from low to high"),
        ("[0.3, 0.25]", "[0.3]", "line 12, wind.frequency: Sector 2 has 1"),
        ("[0.3, 0.25]", "[3, 2]", "line 12, wind.frequency: .*sum to 5.3"),
        ('"Linear 2 MW"', "“Linear 2 MW", "line 15: .*straight quotation marks"),
        ('"Linear 2 MW"', '"Linear"', "line 15, turbine.library: .*Did you mean 'Linear 2 MW'"),
        ("[1]", "[13]", "line 19, constraints.fixed: .*Use cells from 1 to 12"),
        ("[2, 8]", "[8, 2]", "line 20, constraints.turbines: .*Lower the first"),
        pytest.param(SCENARIO, "", r"missing: \[grid\], \[wind\], \[turbine\]", id="empty"),
    ],
)
def test_a_bad_scenario_names_file_place_and_remedy(tmp_path, old, new, words):
    with pytest.raises(InputError, match=f"site.toml.*{words}"):
        read_scenario(scenario(tmp_path, old, new))


def test_the_scenario_in_the_manual_loads(tmp_path):
    page = (Path(__file__).parents[3] / "docs" / "scenarios.md").read_text("utf-8")
    (tmp_path / "manual.toml").write_text(re.findall(r"```toml\n(.*?)```", page, re.S)[0], "utf-8")
    assert read_scenario(tmp_path / "manual.toml").constraints.fixed == (1, 24)


def test_every_example_file_is_listed():
    assert {path.stem for path in paths.resource("examples").glob("*.toml")} == set(EXAMPLES)


@pytest.mark.parametrize(
    ("name", "fixed", "counts"),
    [
        ("case2", (1, 26, 40, 85), (1, 100)),
        ("case3", (1, 26, 40, 85), (25, 75)),
        ("case4", (1, 5, 26, 35, 50, 55, 80, 83), (1, 100)),
        ("case5", (1, 5, 26, 35, 50, 55, 80, 83), (25, 75)),
        ("case6", (1, 5, 10, 15, 24, 40, 47, 68, 75, 80, 81, 85, 89), (1, 100)),
    ],
)
def test_the_expansions_are_case_1_with_the_published_rules(name, fixed, counts):
    rules = Constraints(fixed=fixed, turbines=counts)
    assert load_example(name).asks_the_same(replace(load_example("case1"), constraints=rules))


@pytest.mark.parametrize(
    ("name", "file"), [("case1", "midland"), ("biswas", "biswas"), ("mosetti", "mosetti")]
)
def test_the_examples_equal_the_reference_scenarios(shared, name, file):
    assert load_example(name) == read_scenario(shared / "scenarios" / f"{file}.toml")


def test_the_large_reference_scenario_loads(shared):
    study = read_scenario(shared / "scenarios" / "large.toml")
    assert (study.grid.size, len(study.wind.directions_deg())) == (3600, 64)
    assert study.constraints == Constraints(turbines=(20, 80), min_spacing_m=330)


def test_costs_objectives_and_limits_reach_the_study(tmp_path):
    costs = {
        "fixed": 2e6,
        "turbine_per_kw": 1100,
        "cable_per_m": 300,
        "substation_m": [10, -20],
        "operation_per_kw_year": 35,
        "other_losses": 0.07,
        "price_per_mwh": 55,
        "discount_rate": 0.05,
        "lifetime_years": 20,
    }
    more = "max_capacity_mw = 12\nmax_existing_loss = 0.02\n[costs]\n"
    more += "".join(f"{key} = {value}\n" for key, value in costs.items())
    more += '[search]\nobjectives = ["lcoe", "power", "existing_loss"]'
    notes = []
    study = read_scenario(scenario(tmp_path, "[2, 8]", f"[2, 8]\n{more}"), notes)
    assert (vars(study.costs), notes) == (costs | {"substation_m": (10, -20)}, [])
    assert study.objectives == ("lcoe", "power", "existing_loss")
    assert (study.constraints.max_capacity_mw, study.constraints.max_existing_loss) == (12, 0.02)


def test_costs_that_are_left_out_are_examples_with_a_note(tmp_path):
    plain, notes = read_scenario(scenario(tmp_path)), []
    assert (plain.costs, plain.objectives) == (None, ("power", "efficiency"))
    study = read_scenario(scenario(tmp_path, "[grid]", "[costs]\nprice_per_mwh = 9\n[grid]"), notes)
    assert (study.costs.price_per_mwh, study.costs.cable_per_m) == (9, 0)
    assert "turbine_per_kw = 1300, discount_rate = 0.06, lifetime_years = 25." in notes[0]
    assert read_scenario(scenario(tmp_path, "[grid]", "[costs]\n[grid]")).costs.price_per_mwh == 60


@pytest.mark.parametrize(
    ("table", "line", "words"),
    [
        ("costs", "prize_per_mwh = 5", "prize_per_mwh: .*Did you mean 'price_per_mwh'"),
        ("costs", "discount_rate = 6", "discount_rate: .*0.06 is 6 %"),
        ("costs", "lifetime_years = 2.5", "lifetime_years: .*whole number"),
        ("costs", "substation_m = [1]", "substation_m: .*two"),
        ("search", 'objectives = ["power", "lcoee"]', "objectives: .*Did you mean 'lcoe'"),
        ("search", 'objectives = ["power"]', "objectives: .*two or three"),
        ("search", "cable_per_m = 1", r"cable_per_m: Move this key below \[costs\]"),
    ],
)
def test_bad_costs_and_objectives_name_their_line(tmp_path, table, line, words):
    with pytest.raises(InputError, match=f"site.toml, line 4, {table}.{words}"):
        read_scenario(scenario(tmp_path, "[grid]", f"[{table}]\n{line}\n[grid]"))
