import threading
from dataclasses import replace
from unittest.mock import patch

import pytest
from PySide6.QtWidgets import QFileDialog

from tests.files.export import sites
from tests.files.export.sites import csv_rows, pdf_text, svg_texts
from tests.ui.front.choosing import STUDY, TALLER, choose, named, project, run
from tests.ui.importing.previews import accept
from ui.export import jobs
from ui.export.subjects import subject_for
from ui.map.editing.tools import Tool
from ui.widgets.dialogs import Button
from wflo_app.files.export.formats import Content
from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.files.scenario import read_scenario


@pytest.fixture
def planner(open_window):
    return open_window(project(run("Run 1"), layouts=[named("<b>x</b>", 5, 20)]))


def finish(planner):
    planner.qtbot.waitUntil(lambda: not planner.window.exports.jobs.busy)


def export(planner, content, path):
    with planner.choosing(path):
        planner.window.exports.exports[content].trigger()
    finish(planner)
    return path


def bring_in(planner, path):
    with planner.choosing(path):
        planner.window.importer.action.trigger()
    accept(planner)


def subject(planner, content):
    return subject_for(content, planner.project, planner.window.selection)


def test_a_picked_layout_is_exported_imported_and_undone(planner, tmp_path):
    planner.click_row(2)
    figures = planner.figures()
    with planner.choosing(path := tmp_path / "layout.csv"):
        planner.keys("Ctrl+Shift+E")
    finish(planner)
    assert planner.window.statusBar().currentMessage() == f"Exported {path}"
    assert [row["cell"] for row in csv_rows(path)] == ["1", "24", "6", "19"]
    planner.click_row(0)
    bring_in(planner, path)
    assert planner.project.layout.cells == (24, 6, 19) and planner.figures() == figures
    planner.keys("Ctrl+Z")
    assert not planner.project.layout and not planner.boxes()


def test_a_layout_off_the_grid_comes_back_without_the_standing_turbines(open_window, tmp_path):
    lease = sites.lease()
    planner = open_window(project(lease.run, study=lease.study))
    planner.click_row(0)
    bring_in(planner, export(planner, Content.LAYOUT, tmp_path / "layout.csv"))
    assert planner.project.layout == lease.figures.layout


def test_the_report_is_on_the_named_layout_on_the_map(planner, tmp_path):
    assert subject(planner, Content.REPORT).reason.startswith("The layout was chosen")
    planner.window.selection.show_named(planner.project.layouts[0])
    with planner.choosing(path := tmp_path / "report.pdf"):
        planner.keys("Ctrl+P")
    finish(planner)
    text = pdf_text(path)
    assert "Layout <b>x</b>" in text and "3 turbines (1 fixed, 2 new)" in text
    assert "Run Run 1" in text and "compromise" not in text


def test_the_pictures_follow_the_map_and_the_plots_axes(planner, tmp_path):
    planner.draw(Tool.PLACE, 8)
    assert "New turbines (1)" in svg_texts(export(planner, Content.MAP, tmp_path / "map.svg"))
    choose(planner.window.front.axes.up, "Yearly energy")
    texts = svg_texts(export(planner, Content.PLOT, tmp_path / "front.svg"))
    assert {"Yearly energy (GWh)", "Chosen: Hand-made layout"} <= set(texts)


def test_a_run_that_is_out_of_date_keeps_its_own_inputs(planner, tmp_path):
    planner.click_row(1)
    planner.window.document.edit("Raise", planner.project.with_study(TALLER))
    assert subject(planner, Content.FRONT).study == STUDY
    report = subject(planner, Content.REPORT)
    assert report.study == TALLER and report.run is None and "edited inputs" in report.layout_name
    assert read_scenario(export(planner, Content.STUDY, tmp_path / "site.toml")) == TALLER


def test_a_run_is_exported_under_the_projects_new_name(planner):
    planner.click_row(1)
    planner.window.document.edit("Rename", planner.project.with_study(replace(STUDY, name="New")))
    assert {subject(planner, content).study.name for content in Content} == {"New"}


def test_only_what_exists_can_be_exported(open_window):
    planner = open_window()

    def disabled():
        return {key for key, one in planner.window.exports.exports.items() if not one.isEnabled()}

    assert disabled() == {Content.LAYOUT, Content.FRONT, Content.PLOT}
    planner.draw(Tool.PLACE, 8)
    assert disabled() == {Content.FRONT, Content.PLOT}
    planner.optimise()
    assert not disabled()


def test_the_file_type_completes_the_name_and_replaces_nothing_unasked(planner, tmp_path):
    (old := tmp_path / "v1.2.xlsx").write_bytes(b"old")
    typed = str(tmp_path / "v1.2"), "Excel workbook (*.xlsx)"
    for answer in (Button.No, Button.Yes):
        assert old.read_bytes() == b"old"
        with patch.object(QFileDialog, "getSaveFileName", return_value=typed):  # noqa: SIM117
            with planner.answering(answer):
                planner.window.exports.exports[Content.FRONT].trigger()
        finish(planner)
    assert len(sites.sheets(old)["Front"]) == 5


def test_failures_are_told_and_change_nothing(planner, tmp_path):
    before = planner.project
    export(planner, Content.FRONT, tmp_path / "missing" / "front.csv")
    assert "front.csv was not written" in planner.message()
    assert planner.project is before


def test_editing_goes_on_while_what_was_asked_for_is_written(planner, tmp_path, monkeypatch):
    go, write = threading.Event(), jobs.export
    monkeypatch.setattr(jobs, "export", lambda *given: go.wait(30) and write(*given))
    for cell, name in ((8, "first.csv"), (9, "last.csv"), (10, "last.csv")):
        planner.draw(Tool.PLACE, cell)
        with planner.choosing(tmp_path / name):
            planner.window.exports.exports[Content.LAYOUT].trigger()
    assert not list(tmp_path.iterdir())
    go.set()
    finish(planner)
    assert [len(csv_rows(tmp_path / name)) for name in ("first.csv", "last.csv")] == [2, 4]


@pytest.mark.parametrize("suffix", ["geojson", "kml", "yaml"])
def test_a_layout_is_exported_for_other_programs(open_window, tmp_path, suffix):
    lease = sites.lease()
    planner = open_window(project(lease.run, study=lease.study))
    planner.click_row(0)
    path = export(planner, Content.LAYOUT, tmp_path / f"layout.{suffix}")
    assert read_layout(path, [], lease.study).x_m == pytest.approx(lease.figures.x_m, abs=1e-6)
