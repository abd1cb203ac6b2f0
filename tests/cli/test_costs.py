import json
from dataclasses import replace
from pathlib import Path

import pytest

from tests.files.export.sites import csv_rows
from tests.files.export.test_costs import expansion, lost_gwh
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import save_project


def save(**changes):
    study = replace(expansion().study, **changes)
    save_project(Project(study=study, runs=(expansion(),)), Path("farm.h5"))
    return study


def new_cells(name):
    return tuple(int(row["cell"]) for row in csv_rows(Path(name)) if row["status"] == "new")


def test_a_run_is_priced_at_the_present_costs_and_stays_as_stored(wflo):
    study = save(costs=replace(expansion().study.costs, price_per_mwh=40, substation_m=(0, 0)))
    before, last = Path("farm.h5").read_bytes(), evaluate(study, expansion().front[-1].cells)
    assert "present costs" in wflo("export farm.h5 -o front.csv").stderr
    [run] = json.loads(wflo("inspect farm.h5 --json").stdout)["runs"]
    assert float(csv_rows(Path("front.csv"))[-1]["npv"]) == pytest.approx(last.npv)
    assert run["front"][-1]["npv"] == pytest.approx(last.npv)
    assert Path("farm.h5").read_bytes() == before


def test_a_run_that_is_out_of_date_keeps_its_own_costs(wflo):
    save(costs=None, existing=())
    assert "The run's own are used" in wflo("export farm.h5 -o front.csv").stderr
    assert float(csv_rows(Path("front.csv"))[-1]["npv"]) == expansion().front[-1].npv


def test_one_of_several_layouts_of_a_count_is_chosen_openly(wflo):
    save()
    alike = [layout for layout in expansion().front if layout.turbines == 4]
    told = wflo("export farm.h5 -o a.csv --turbines 4").stderr
    assert "36 layouts of 4 turbines, this one has the lowest cost of energy" in told
    assert new_cells("a.csv") == min(alike, key=lambda it: it.lcoe_per_mwh).layout.cells
    wflo("export farm.h5 -o a.csv --turbines 4 --by existing_loss")
    assert new_cells("a.csv") == min(alike, key=lambda it: it.existing_loss).layout.cells
    wflo("export farm.h5 -o a.csv --by npv")
    assert new_cells("a.csv") == max(expansion().front, key=lambda it: it.npv).layout.cells


def test_a_figure_that_the_run_lacks_cannot_choose(wflo):
    wflo("optimize site.toml -o plain.h5 --no-refine --evaluations 100 --population 10")
    assert "have no net present value" in wflo("export plain.h5 -o a.csv --by npv", 2).stderr


def test_tables_show_money_and_harm(wflo):
    study = save()
    told = wflo("inspect farm.h5").stdout
    best = max(expansion().front, key=lambda it: it.npv)
    assert f"Highest value: {best.npv / 1e6:.2f} million, with {best.turbines} turbines" in told
    assert "Of 128 layouts" in told and "LCOE (per MWh)" in told
    told = " ".join(wflo("evaluate farm.h5 --cells 7,12,20").stdout.split())
    _, (gwh, share), _ = lost_gwh(study, (7, 12, 20))
    assert f"=Next -300.0 500.0 {100 * share:.2f} {gwh:.3f}" in told
    assert "Turbines (million) 11.70" in told
