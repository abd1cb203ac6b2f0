from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from tests import studies
from tests.ui.front.choosing import project, rows
from tests.ui.planner import ENDLESS, LEFT, figures_of
from ui.which_turbine.dialog import WhichTurbineDialog
from wflo_app.study import Costs

STUDY = replace(studies.study(6, 4, fixed=(1,)), costs=Costs())


@pytest.fixture
def planner(open_window):
    return open_window(project(study=STUDY))


@pytest.fixture
def dialog(planner):
    planner.window.menus.which_turbine.trigger()
    dialog = planner.window.findChild(WhichTurbineDialog)
    (item,) = dialog.choice.list.findItems("IEA 3.4 MW", Qt.MatchFlag.MatchExactly)
    item.setCheckState(0, Qt.CheckState.Checked)
    yield dialog
    dialog.close()


def start(planner, dialog, **typed):
    for name, text in typed.items():
        dialog.choice.form.rows[name].field.box.setText(text)
    planner.click(dialog.start_button)


def test_the_fronts_are_overlaid_and_one_click_adopts_a_turbine(planner, dialog):
    window = planner.window
    start(planner, dialog, heights="60, 110", spacing="3")
    planner.qtbot.waitUntil(lambda: not window.search.running)
    names = ["Test 3 MW, 60 m, 3 D", "Test 3 MW, 110 m, 3 D", "IEA 3.4 MW, 110 m, 3 D"]
    assert rows(window.runs) == [[it, "Another turbine"] for it in names]
    assert "IEA 3.4 MW, 60 m, 3 D is left out. A 130 m rotor" in dialog.notes.toPlainText()
    assert len(window.front.plot.others) == 2 and planner.project.study is STUDY

    big, table = planner.project.runs[2], dialog.results
    cheapest = min(
        (it for it in big.front if it.lcoe_per_mwh), key=lambda layout: layout.lcoe_per_mwh
    )
    assert rows(table)[2][2] == f"{cheapest.lcoe_per_mwh:.2f} ({cheapest.turbines})"
    y = table.visualItemRect(table.topLevelItem(2)).center().y()
    QTest.mouseClick(table.viewport(), LEFT, pos=QPoint(table.columnViewportPosition(2) + 9, y))
    assert planner.figures() == figures_of(cheapest)

    window.document.edit_study("Price", replace(STUDY, costs=Costs(turbine_per_kw=2600)))
    assert rows(table)[2][2] == f"{2 * cheapest.lcoe_per_mwh:.2f} ({cheapest.turbines})"
    planner.click(window.front.heading.adopt_button)
    study = planner.project.study
    assert (study.turbine.name, study.constraints.min_spacing_m) == ("IEA 3.4 MW", 390)
    assert study.existing[0].turbine == STUDY.turbine and study.costs.turbine_per_kw == 2600
    assert [row[-1] for row in rows(window.runs)] == [*["Another turbine"] * 2, "Complete"]
    assert planner.figures() == figures_of(cheapest)
    window.document.edit_study("Wind", replace(study, wind=studies.wind(1)))
    assert {row[-1] for row in rows(window.runs)} == {"Out of date"} and not rows(table)


def test_stop_keeps_the_front_so_far_and_starts_no_other(planner, dialog):
    planner.set_settings(ENDLESS)
    start(planner, dialog)
    planner.qtbot.waitUntil(lambda: planner.window.selection.runs.live is not None)
    assert dialog.status.text() == "1 of 2: Test 3 MW, 90 m"
    planner.click(dialog.stop_button)
    (run,) = planner.project.runs
    assert run.stopped and not planner.window.search.running and dialog.start_button.isEnabled()


def test_bad_input_is_explained_beside_its_field_and_starts_nothing(planner, dialog):
    start(planner, dialog, heights="100, high", spacing="400")
    assert dialog.choice.form.refused() == ["heights", "spacing"]
    assert not planner.window.search.running
