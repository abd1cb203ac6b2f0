from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests import studies
from tests.files.export import sites
from tests.files.export.sites import EAST, NORTH, TRICKY, csv_rows, sheets, write
from tests.files.imports.maps import read_layout_into
from wflo_app.energy.evaluator import evaluate, evaluate_layout
from wflo_app.files.export.subject import Subject
from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.study import InputError, Layout


def column(rows, name, kind=lambda value: value):
    return [None if row[name] in ("", None) else kind(row[name]) for row in rows]


def test_the_front_as_csv_has_exact_figures_and_cells_that_give_them(tmp_path):
    rows = csv_rows(write(sites.on_grid(), tmp_path / "front.csv", front=True))
    assert column(rows, "turbines") == ["2", "3", "4", "6"]
    assert column(rows, "pareto") == ["false", "true", "true", "true"]
    for row in rows:
        again = evaluate(sites.run().study, list(map(int, row["cells"].split())))
        for name in ("power_mw", "aep_gwh", "efficiency", "capacity_factor"):
            assert float(row[name]) == pytest.approx(getattr(again, name), rel=1e-13)
    a, b, c, d = column(rows, "power_mw", float)
    assert column(rows, "added_mw", float) == pytest.approx([None, b - a, c - b, (d - c) / 2])


def test_the_fronts_workbook_lists_every_turbine_and_the_inputs(tmp_path):
    book = sheets(write(sites.on_grid(), tmp_path / "front.xlsx", front=True))
    front = sites.run().front
    efficiencies = [100 * layout.efficiency for layout in front]
    assert column(book["Front"], "Efficiency (%)") == pytest.approx(efficiencies)
    for place, layout in enumerate(front, 1):
        rows = [row for row in book["Turbines"] if row["Layout"] == place]
        assert column(rows, "Cell") == list(layout.cells)
        assert sum(column(rows, "Yearly energy (GWh)")) == pytest.approx(layout.aep_gwh)
    inputs = {row["Item"]: row["Value"] for row in book["Inputs"]}
    assert inputs["Seed"] == "4711" and inputs["Blocked"] == "2 cells: 11, 12"
    assert column(book["Wind"], "From (°)") == list(range(0, 360, 45))
    assert sum(column(book["Wind"], "Time (%)")) == pytest.approx(90)


def test_a_layouts_workbook_has_its_totals_on_fine_directions_and_its_broken_rules(tmp_path):
    study = sites.run().study
    subject = Subject.by_hand(study, Layout(cells=(11, 20)), "Trial", None)
    book = sheets(write(subject, tmp_path / "layout.xlsx"))
    fine = replace(study, wind=replace(study.wind, subsectors=15))
    powers = [evaluate(one, [11, 20]).power_mw for one in (study, fine)]
    assert column(book["Farm"], "Power (MW)") == pytest.approx(powers)
    assert "A turbine stands in cell 11, which is blocked." in column(book["Inputs"], "Value")


def test_each_turbine_has_its_own_status_type_and_place(tmp_path):
    subject = sites.lease()
    rows = csv_rows(write(subject, tmp_path / "layout.csv"))
    assert column(rows, "status") == [*["existing"] * 2, "fixed", *["new"] * 2, *["neighbour"] * 2]
    assert column(rows, "type") == [*["Big"] * 2, *["Test 3 MW"] * 5]
    assert column(rows, "hub_height_m", float) == [120, 120, 90, 90, 90, 90, 90]
    assert column(rows, "group") == ["Phase 1", "Phase 1", None, None, None, "Big", "Big"]
    assert column(rows, "cell") == [None, None, "1", None, None, None, None]
    assert column(rows, "x_m", float)[3:] == [EAST + x for x in (300.125, 1000.25, 3500, 40_000)]
    assert column(rows, "aep_gwh", float) == [*subject.figures.turbine_aep_gwh, None, None]
    book = sheets(write(subject, tmp_path / "front.xlsx", front=True))
    assert column(book["Front"], "Cells") == [None]
    assert column(book["Turbines"], "y (m)")[3:] == [NORTH + 1700.5, NORTH + 200.75]


@pytest.mark.parametrize("make", [sites.on_grid, sites.lease])
def test_a_layout_reads_back_in(tmp_path, make):
    subject = make()
    path = write(subject, tmp_path / "layout.csv")
    assert evaluate_layout(subject.study, read_layout(path)) == subject.figures
    assert read_layout_into(subject.study, path, []) == subject.figures.layout


def test_a_neighbours_turbines_never_become_the_owners(tmp_path):
    subject, notes = sites.lease(), []
    path = write(subject, tmp_path / "layout.csv")
    alone = replace(subject.study, existing=())
    assert read_layout_into(alone, path, notes).x_m == tuple(
        EAST + x for x in (2700, 2100, 300.125, 1000.25)
    )
    assert "left out 2 turbines with the status 'neighbour'" in notes[0]


def test_a_front_is_not_read_as_a_layout(tmp_path):
    with pytest.raises(InputError, match="holds a whole front"):
        read_layout(write(sites.on_grid(), tmp_path / "front.csv", front=True))


def test_an_empty_layout_or_a_missing_front_is_refused(tmp_path):
    subject = Subject.by_hand(studies.study(), Layout(), "Trial", None)
    with pytest.raises(InputError, match="'Trial' has no turbines"):
        write(subject, tmp_path / "layout.csv")
    with pytest.raises(InputError, match="Optimise first"):
        write(subject, tmp_path / "front.xlsx", front=True)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", [*TRICKY, "{=A1}", "http://x", "<r><t>a</t></r>", "007", "风电场"])
def test_names_stay_text_in_a_workbook(tmp_path, name):
    book = sheets(write(sites.renamed(name), tmp_path / "layout.xlsx"))
    inputs = {row["Item"]: row["Value"].strip() for row in book["Inputs"]}
    assert inputs["Study"] == inputs["Layout"] == inputs["Run"] == name
    assert book["Turbines"][0]["Type"].strip() == book["Turbines"][-1]["Group"].strip() == name


@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("=SUM(1,2)", "'=SUM(1,2)"),
        ("\t@A1", "'@A1"),
        ("a;-1+2", "a;'-1+2"),
        ("<b>x</b>", "<b>x</b>"),
        ('风电场 "1"\n2', '风电场 "1" 2'),
    ],
)
def test_names_stay_text_in_a_csv(tmp_path, name, written):
    path = write(sites.renamed(name), tmp_path / "layout.csv")
    assert csv_rows(path)[0]["type"] == written
    assert path.read_bytes().startswith(b"\xef\xbb\xbf") != name.isascii()


@given(st.text(",;|\t\n\"' #=-.12ex风", min_size=1, max_size=10).filter(str.strip))
@example("V90;2;80|1|")
@example(";")
def test_no_name_keeps_a_layout_from_reading_back(tmp_path_factory, name):
    study = replace(studies.study(), turbine=studies.turbine(name=name))
    subject = Subject.by_hand(study, Layout(cells=(2, 7, 12)), name, None)
    path = write(subject, tmp_path_factory.mktemp("name") / "layout.csv")
    assert read_layout_into(study, path, []) == subject.layout


def test_a_workbook_of_a_long_front_lists_the_turbines_of_each_counts_best(tmp_path, monkeypatch):
    monkeypatch.setattr("wflo_app.files.export.xlsx_file._QUICK_ROWS", 100)
    run, notes = sites.run(), []
    best = run.front[-1]
    worse = replace(best, turbine_power_mw=tuple(0.9 * mw for mw in best.turbine_power_mw))
    long = replace(run, front=(*[worse] * 120, best))
    path = sites.write(Subject(study=run.study, run=long), tmp_path / "front.xlsx", True, notes)
    book = sites.sheets(path)
    assert len(book["Front"]) == 121
    assert [row["Layout"] for row in book["Turbines"]] == [121] * 6
    assert "lists 1 of the 121 layouts" in notes[0]
