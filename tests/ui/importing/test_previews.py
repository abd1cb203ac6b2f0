from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtTest import QTest

from tests import studies
from tests.ui.importing.previews import CURVE, FARM, MAST, ROSE, accept, box, drop, preview, written
from tests.ui.planner import QUICK
from tests.ui.widgets import driving as do
from ui.importing.dialog import ImportDialog
from ui.library.dialog import LibraryDialog
from ui.widgets.buttons import ImportButton
from wflo_app.files import library
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import save_project

ROTOR = {"rotor_diameter_m": "120", "hub_height_m": "110"}


def fill_in(dialog, **answers):
    do.activate(dialog)
    for key, text in answers.items():
        do.enter(dialog.corrections, key, text)


def test_four_dropped_files_lead_from_a_new_project_to_a_front(planner, tmp_path):
    planner.window.menus.new.trigger()
    start = planner.project
    files = {"farm.csv": FARM, "mast.tab": MAST, "curve.csv": CURVE, "lease.geojson": box()}
    drop(planner, planner.window.map.view, *(written(tmp_path, *it) for it in files.items()))
    for name in reversed(files):
        assert name in preview(planner).windowTitle()
        if name == "curve.csv":
            fill_in(preview(planner), **ROTOR)
        accept(planner)
    study = planner.project.study
    assert (study.site.crs, study.wake.model, study.wind.step_deg) == ("EPSG:32632", "park", 3)
    assert (study.grid.cell_m, study.constraints.min_spacing_m) == ((120, 120), 480)
    (farm,) = study.existing
    assert farm.turbine.hub_height_m == 110 and farm.x_m[0] == pytest.approx(500_128, abs=1)
    assert planner.window.document.undo_stack.count() == 4

    planner.set_settings(QUICK)
    front = planner.optimise().front
    assert front and all(3 <= it.turbines <= 11 and not it.violations for it in front)
    planner.window.document.undo_stack.setIndex(0)
    assert planner.project.study == start.study


def test_what_is_lacking_is_asked_for_and_what_was_typed_last_counts(planner, tmp_path):
    (dock := planner.window.docks["Wind"]).raise_()
    with planner.choosing(written(tmp_path, "rose.csv", ROSE)):
        planner.click(dock.widget().import_button)
    dialog = preview(planner)
    planner.click(dialog.import_button)
    assert dialog.isVisible() and "height" in dialog.picture.words.text()
    fill_in(dialog, height_m="5000")
    assert not preview(planner).outlook.ready and dialog.problem.is_error
    do.enter(dialog.corrections, "height_m", "120", end=None)
    accept(planner)
    assert planner.project.study.wind.height_m == 120
    assert planner.project.study.wind.mean_speed_ms == pytest.approx(9)


def test_a_correction_redraws_the_preview(planner, tmp_path):
    planner.window.importer.open(written(tmp_path, "rose.csv", ROSE))
    fill_in(dialog := preview(planner), height_m="100")
    assert "9 m/s" in preview(planner).findings.toPlainText()
    do.box(dialog.corrections, "speed_unit").setCurrentText("km/h")
    dialog.corrections.form.finish()
    assert "2.5 m/s" in preview(planner).findings.toPlainText()
    assert dialog.picture.currentWidget() is dialog.picture.rose


def test_a_bad_file_is_explained_and_can_be_skipped(planner, tmp_path):
    before = planner.project
    bad = written(tmp_path, "a&b.csv", "x_m,y_m\n100,200\n300,north\n")
    planner.window.importer.open_all([bad, tmp_path / "gone.tab", tmp_path / "also gone.tab"])
    planner.click((dialog := preview(planner)).import_button)
    assert dialog.isVisible() and "a&b.csv, line 3" in dialog.problem.text()
    do.click(dialog, "Skip")
    dialog = preview(planner)
    assert "gone.tab" in dialog.problem.text()
    QTest.keyClick(dialog, do.Key.Key_Escape)
    assert planner.window.importer.dialog is None and planner.project is before


def test_a_dropped_project_opens_before_the_other_files(planner, tmp_path):
    save_project(Project(study=replace(studies.study(), name="Other")), tmp_path / "other.h5")
    planner.window.docks["Wind"].raise_()
    field = do.box(planner.window.docks["Wind"].widget(), "study.wind.height_m")
    drop(planner, field, written(tmp_path, "mast.tab", MAST), tmp_path / "other.h5")
    accept(planner)
    assert (planner.project.study.name, planner.project.study.wind.height_m) == ("Other", 100)


def test_a_run_that_ends_during_the_preview_is_kept(planner, tmp_path):
    planner.start_endless_search()
    planner.window.importer.open(written(tmp_path, "mast.tab", MAST))
    preview(planner)
    planner.window.search.stop()
    accept(planner)
    assert len(planner.project.runs) == 1 and planner.project.study.wind.height_m == 100


def test_a_turbine_goes_into_the_library_too_if_wished(planner, tmp_path):
    planner.window.importer.open(written(tmp_path, "Mine.csv", CURVE))
    fill_in(dialog := preview(planner), **ROTOR)
    QTest.keyClick(do.box(dialog.use, "store"), do.Key.Key_Space)
    accept(planner)
    assert library.load_library() == (planner.project.study.turbine,)


def test_the_library_imports_and_leaves_the_project_alone(planner, tmp_path):
    before, dialog = planner.project, LibraryDialog(planner.window.document, planner.window)
    dialog.open()

    def answer():
        shown = dialog.findChild(ImportDialog)
        planner.qtbot.waitUntil(lambda: not shown.reading)
        fill_in(shown, **ROTOR)
        planner.click(shown.import_button)

    QTimer.singleShot(0, answer)
    with planner.choosing(written(tmp_path, "Mine.csv", CURVE)):
        dialog.import_file()
    dialog.save()
    assert [(one.name, one.rated_kw) for one in library.load_library()] == [("Mine", 4000)]
    assert planner.project is before


def test_the_site_and_existing_docks_import_a_boundary_and_a_farm(planner, tmp_path):
    for name, file in (("Site", ("lease.geojson", box())), ("Existing", ("farm.csv", FARM))):
        (dock := planner.window.docks[name]).raise_()
        with planner.choosing(written(tmp_path, *file)):
            planner.click(dock.findChild(ImportButton))
        accept(planner)
    study = planner.project.study
    (farm,) = study.existing
    assert study.site.boundary and (len(farm.x_m), farm.neighbour) == (2, False)
