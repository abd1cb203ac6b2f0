from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QDialog, QDockWidget, QTabBar

from tests import studies
from tests.files.export.sites import at
from tests.ui.map.farms import Hand, on_lease
from tests.ui.planner import figures_of
from tests.ui.widgets.driving import activate, click_item, click_ok, enter, paste_table, shown
from ui.model.document import Document
from ui.panels.grid import GridPanel
from ui.panels.rules import RulesPanel
from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.files.projects.project import NamedLayout
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.study import Ellipse, Layout
from wflo_app.study.locking import places_of


def owner_of(form):
    return type("Owner", (), {"form": form})


def places(project, layout):
    result = evaluate_layout(project.study, layout)
    return np.array(sorted(zip(result.x_m, result.y_m, strict=True)))


def test_on_a_real_site_no_change_of_grid_moves_a_turbine(qtbot, compiled):
    project = on_lease()
    grid = project.study.grid
    new, named, fixed, blocked = grid.cells_at(
        *np.transpose(at((500, 500), (900, 1500), (2000, 1200), (300, 1300)))
    ).tolist()
    rules = replace(project.study.constraints, fixed=(fixed,), blocked=(blocked,))
    start = replace(
        project,
        study=replace(project.study, constraints=rules),
        layout=Layout(cells=(new,)),
        layouts=(NamedLayout(name="A", layout=Layout(cells=(named, fixed))),),
    )
    document = Document(start)
    panel = shown(qtbot, GridPanel(document))
    for path, text in (("cell_m", "70"), ("rotation_deg", "-33"), ("columns", "5")):
        enter(panel, f"study.grid.{path}", text)
        now = document.project
        assert "keeps its coordinates" in panel.notice.text()
        for one, other in ((start, now), (start.layouts[0], now.layouts[0])):
            assert places(now, other.layout) == pytest.approx(
                places(start, one.layout), abs=0.01, rel=0
            )
        corners = now.study.grid.cells_at(*np.transpose(now.study.site.boundary[0].outline_m))
        assert corners.all() == panel.cover.isHidden() == (path != "columns")
        if path == "cell_m":
            centres = now.study.grid.centres(now.study.constraints.blocked)
            assert set(grid.cells_at(*centres).tolist()) == {blocked}
    back = document.project.with_grid(grid)
    assert (back.layout, back.study.constraints.fixed) == (start.layout, (fixed,))
    panel.align.click()
    assert (document.study.grid.rotation_deg, document.study.grid.rows) == (0, 10)


def test_the_spacing_becomes_an_ellipse_and_a_circle_again(qtbot):
    project = replace(on_lease(), study=studies.study(min_spacing_m=300))
    document = Document(project)
    panel = shown(qtbot, RulesPanel(document))
    tick = panel.ellipse.rows["elliptical"].field.box
    tick.click()
    enter(owner_of(panel.ellipse), "direction_deg", "250")
    ellipse = Ellipse(along_m=500, across_m=300, direction_deg=250)
    assert document.study.constraints.spacing_ellipse == ellipse
    assert "5.0 × 3.0 rotor diameters" in panel.spacing.text()
    tick.click()
    assert document.project == project


def test_types_and_hub_heights_stay_with_their_turbines_through_edits(open_window, tmp_path):
    planner = open_window(start := on_lease())
    window, panel = planner.window, planner.window.docks["Existing"].widget()
    own, big = start.study.turbine, start.study.existing[0].turbine
    Hand(planner).click((500, 500))
    (placed,) = window.map.state.turbines.places([2])
    planner.type("Ctrl+A", "E")
    window.docks["Existing"].raise_()
    enter(owner_of(panel.group), "hub_height_m", "105")

    planner.click(panel.add)
    activate(dialog := panel.findChild(QDialog))
    paste_table(dialog, "Name\tNorthing\tEasting\nA\t6101500,25\t500400\nB\t6101500,25\t500400\n")
    click_ok(dialog)
    assert "already" in dialog.message.text()
    paste_table(dialog, "Name\tNorthing\tEasting\nA\t6101500,25\t500400\n")
    click_ok(dialog)
    activate(window)
    panel.menu.aboutToShow.emit()
    next(one for one in panel.menu.actions() if one.text() == "Big, hub 120 m").trigger()
    click_item(panel.list, 0)
    planner.click(panel.delete)
    window.docks["Turbine"].raise_()
    enter(window.docks["Turbine"].widget(), "study.turbine.hub_height_m", "140")

    expected = {
        **dict.fromkeys(at((3500, 600), (40_000, 0)), own),
        placed: replace(own, hub_height_m=105),
        (500_400, 6_101_500.25): big,
    }
    save_project(planner.project, tmp_path / "farm.h5")
    study, turbines = load_project(tmp_path / "farm.h5").study, window.map.state.turbines
    assert {it: group.turbine for group in study.existing for it in places_of(group)} == expected
    assert dict(zip(turbines.places(range(4)), turbines.types, strict=True)) == expected
    unchanged = evaluate_layout(replace(study, turbine=own), Layout())
    assert planner.figures() == figures_of(unchanged)
    window.document.undo_stack.setIndex(0)
    assert planner.project == start


def test_a_change_of_turbine_tells_of_the_fixed_ones(open_window):
    planner = open_window(replace(on_lease(), study=studies.study(fixed=(1, 2))))
    taller = replace(planner.project.study, turbine=studies.turbine(hub_height_m=120))
    planner.window.document.edit_study("Raise", taller)
    assert "also holds for 2 fixed turbines" in planner.status


def test_every_tab_and_tool_fits_a_small_screen(planner, qapp):
    window = planner.window
    qapp.processEvents()
    bars = [bar for bar in window.findChildren(QTabBar) if bar.isVisible()]
    assert sum(bar.count() for bar in bars) >= len(window.findChildren(QDockWidget))
    assert all(bar.rect().contains(bar.tabRect(bar.count() - 1)) for bar in bars)
    assert window.map.toolbar.sizeHint().width() <= window.map.width()
