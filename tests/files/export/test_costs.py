"""Money and harm in tables, pictures and the report."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest

from tests import studies
from tests.files import samples
from tests.files.export.sites import csv_rows, pdf_text, sheets, svg_texts, write
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.export.choice import compromise
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.accounts import breakdown
from wflo_app.files.figures.ranking import worth_listing
from wflo_app.files.figures.summaries import totals_summary
from wflo_app.study import Costs, Existing
from wflo_app.study.costs import EXAMPLE_COSTS


@cache
def expansion():
    """An old turbine, a fixed one and a neighbour's, with 128 layouts of one to three new ones."""
    old = Existing(name="Old", x_m=(300,), y_m=(1500,))
    other = Existing(name="=Next", x_m=(-300,), y_m=(500,), neighbour=True)
    study = replace(
        studies.study(6, 4, fixed=(6,), max_capacity_mw=30, max_existing_loss=0.5),
        existing=(old, other),
        costs=replace(EXAMPLE_COSTS, price_per_mwh=95, substation_m=(700, -100)),
        objectives=("lcoe", "power", "existing_loss"),
    )
    places = (1, 3, 7, 9, 12, 14, 17, 20, 24)
    layouts = [cells for count in (1, 2, 3) for cells in combinations(places, count)][1:]
    return samples.run("Run 1", study, tuple(evaluate(study, it) for it in layouts), seed=1)


def lost_gwh(study, cells):
    """Of the old, the neighbour's and the fixed turbine, as if all were the owner's."""
    owned = replace(study, existing=tuple(replace(it, neighbour=False) for it in study.existing))
    before, after = (evaluate(owned, given).turbine_aep_gwh[:3] for given in ((), cells))
    return [(was - now, 1 - now / was) for was, now in zip(before, after, strict=True)]


def test_the_breakdown_is_that_of_the_manual():
    costs = Costs(
        fixed=1e6,
        turbine_per_kw=1200,
        cable_per_m=200,
        operation_per_kw_year=40,
        other_losses=0.1,
        lifetime_years=20,
    )
    layout = replace(evaluate(studies.study(), (1, 4)), turbine_power_mw=(1.2, 1.2), cable_m=1000)
    assert list(breakdown(layout, costs).values()) == pytest.approx(
        [1, 7.2, 0.2, 8.4, 18.9216, 1.135296, 0.24, 10.268975, 1.868975, 51.39], rel=1e-4
    )


def test_tables_keep_the_units_of_the_json(tmp_path):
    run = replace(expansion(), front=expansion().front[::40])
    subject = Subject(study=run.study, run=run)
    rows = csv_rows(write(subject, tmp_path / "front.csv", front=True))
    book = sheets(write(subject, tmp_path / "front.xlsx", front=True))
    for layout, row, cells in zip(run.front, rows, book["Front"], strict=True):
        told = totals_summary(layout)
        assert {key: float(row[key]) for key in told} == pytest.approx(told)
        assert (cells["Cable (m)"], cells["Net present value"]) == pytest.approx(
            (told["cable_m"], told["npv"])
        )
    inputs = {row["Item"]: row["Value"] for row in book["Inputs"]}
    assert inputs["Price"] == "95 per MWh" and "an example" in inputs["Cost of cable"]


def test_each_standing_turbine_has_its_loss(tmp_path):
    study, cells = expansion().study, (7, 12, 20)
    subject = Subject(study=study, layout=evaluate(study, cells))
    rows = csv_rows(write(subject, tmp_path / "layout.csv"))
    found = {row["status"]: (row["lost_gwh"], row["existing_loss"]) for row in rows}
    assert found["new"] == ("", "")
    for status, lost in zip(
        ("existing", "neighbour", "fixed"), lost_gwh(study, cells), strict=True
    ):
        assert tuple(map(float, found[status])) == pytest.approx(lost) and lost[0] > 0


def test_a_run_that_does_not_record_the_harm_gives_it_too(tmp_path):
    layout = expansion().front[-1]
    bare = replace(layout, standing_alone_mw=(), neighbour_alone_mw=(), neighbour_power_mw=())
    assert Subject.on_front(expansion(), bare).figures.existing_loss == layout.existing_loss


def test_a_long_front_lists_the_best_of_each_count():
    front = expansion().front
    listed = [front[place] for place in worth_listing(expansion(), front[50])]
    assert len(listed) <= 12 and front[50] in listed
    for count in (3, 4, 5):
        alike = [layout for layout in front if layout.turbines == count]
        assert min(alike, key=lambda it: it.lcoe_per_mwh) in listed
        assert min(alike, key=lambda it: it.existing_loss) in listed


def test_pictures_show_the_cable_the_objectives_and_the_best_for_money(tmp_path):
    subject = Subject.on_front(expansion(), layout := expansion().front[-1])
    on_map = svg_texts(write(subject, tmp_path / "map.svg"))
    assert {"Substation", f"Cable ({layout.cable_m / 1000:.2f} km)"} <= set(on_map)
    assert set(svg_texts(write(subject, tmp_path / "front.svg", front=True))) >= {
        "Cost of energy (per MWh)",
        "Power (MW)",
        "Existing loss (%)",
        "Lowest cost of energy",
        "Highest value",
    }


def test_the_report_has_the_costs_the_harm_and_the_objectives(tmp_path):
    subject, front = compromise(expansion()), expansion().front
    layout, text = subject.figures, pdf_text(write(subject, tmp_path / "report.pdf"))
    capital = 5 + 3.9 * (layout.turbines - 2) + 250e-6 * layout.cable_m
    _, (gwh, share), _ = lost_gwh(subject.study, layout.layout.cells)
    cheapest = min(front, key=lambda it: it.lcoe_per_mwh)
    for words in (
        "Cost of turbines 1,300 per kW (an example, and no market's data)",
        "Price 95 per MWh Discount rate",
        "rest on 7 example values",
        f"Capital {capital:.2f} million",
        f"Net present value {layout.npv / 1e6:.2f} million",
        f"{gwh:.3f} {100 * share:.2f} {100 * share:.2f} All 3",
        "The objectives were cost of energy, power and existing loss",
        f"Lowest cost of energy {cheapest.turbines} {cheapest.power_mw:.3f}",
        "Greatest capacity 30 MW",
        "Greatest existing loss 50 %",
        "Of the front's 128 layouts",
    ):
        assert words in text
    assert "Group 2 (a neighbour) =Next: 1 ×" in text.split("The share of each standing")[0]
