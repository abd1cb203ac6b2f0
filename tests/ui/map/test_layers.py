import threading
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from PySide6.QtTest import QTest

from tests import studies
from tests.ui.map.farms import change, expansion, farm, power
from tests.ui.planner import LEFT
from tests.ui.window import eyes
from ui.look import ramps
from ui.look.theme import colours
from ui.map.editing.tools import Tool
from ui.map.layers.gain import GainLayer
from ui.map.layers.hover import HoverLayer
from ui.map.layers.loss import LossLayer
from ui.map.layers.rules import RulesLayer
from ui.map.layers.wakes import WakeLayer
from ui.widgets.rose import Rose
from ui.work.inquiry import Inquiry
from wflo_app.energy.evaluator import evaluate


def switch_on(planner, kind):
    layer = planner.window.map.layer(kind)
    planner.use(layer.switch)
    return layer


def test_the_overlay_colours_free_cells_by_their_net_gain(open_window, qtbot):
    planner = open_window(project := farm(8, 15, blocked=(24,), min_spacing_m=300))
    layer = switch_on(planner, GainLayer)
    qtbot.waitUntil(lambda: layer.field.current)
    closed = {7, 8, 9, 14, 15, 16, 24}
    now = power(project, [8, 15])
    gains = {cell: power(project, [8, 15, cell]) - now for cell in set(range(1, 25)) - closed}
    ranked = sorted(gains, key=gains.get)
    greys = [planner.colour_at(cell).lightness() for cell in ranked]
    assert greys == sorted(greys, reverse=True) and greys[0] > greys[-1] + 80
    assert planner.colour_at(9).name() == colours().ground
    low, high = (change(0, gains[ranked[end]], 3, "MW") for end in (0, -1))
    assert layer.legend()[0].ends == (low.removesuffix(" MW"), high)
    planner.point_at(ranked[-1])
    qtbot.waitUntil(lambda: f"net gain {high}" in planner.window.map.readout.text())

    planner.hold(Tool.PLACE, 15, 18)  # now for the farm without the dragged turbine
    qtbot.waitUntil(lambda: layer.field.current)
    alone = power(project, [8, 16]) - power(project, [8])
    assert layer.field.answer.gain_mw.flat[15] == pytest.approx(alone)
    planner.release(18)


def test_a_full_site_says_so(open_window, qtbot):
    planner = open_window(farm(*range(1, 25)))
    layer = switch_on(planner, GainLayer)
    qtbot.waitUntil(lambda: "no room" in layer.legend()[0].name)
    planner.use(planner.window.map.advice.add)
    qtbot.waitUntil(lambda: "no room" in planner.status)


def test_turbines_darken_with_their_wake_loss(open_window):
    planner = open_window(project := farm(1, 2, 3, 9, 24, fixed=(8,)))
    planner.figures()
    layer, result = switch_on(planner, LossLayer), evaluate(project.study, [1, 2, 3, 9, 24])
    ranked = [cell for _, cell in sorted(zip(result.turbine_efficiency, result.cells, strict=True))]
    greys = [planner.colour_at(cell).lightness() for cell in ranked]
    assert greys == sorted(greys) and greys[0] < greys[-1] - 50
    assert layer.losses()[0] == pytest.approx(100 - 100 * np.array(result.turbine_efficiency))


def test_the_card_names_those_that_take_most(open_window, qtbot):
    cells = [2, 8, 9, 10, 15, 21]
    planner = open_window(project := farm(*cells))
    layer = planner.window.map.layer(HoverLayer)

    def energy(without):
        result = evaluate(project.study, [cell for cell in cells if cell != without])
        return result.turbine_aep_gwh[result.cells.index(9)]

    planner.figures()
    planner.point_at(9)
    qtbot.waitUntil(lambda: layer.taken.current)
    worst = sorted(set(cells) - {9}, key=energy, reverse=True)[:3]
    lines = layer.card().lines
    assert lines[:2] == ["New turbine in cell 9", f"Yearly energy  {energy(0):.2f} GWh"]
    assert lines[-3:] == [
        f"{rank}  New in cell {cell}  {energy(cell) - energy(0):.3f} GWh"
        for rank, cell in enumerate(worst, 1)
    ]
    assert planner.colour_at(worst[0]).name() != colours().new  # it bears its number
    planner.point_at(6)
    assert layer.card() is None


def test_cards_know_existing_turbines_and_neighbours(open_window, qtbot):
    pane = open_window(expansion()).window.map
    layer, view = pane.layer(HoverLayer), pane.view
    QTest.mouseMove(view.viewport(), view.pixel_of(300, 1200))
    qtbot.waitUntil(lambda: layer.card() is not None)
    assert layer.card().lines[:2] == ["Existing turbine at (300, 1200)", "<b>Old</b>"]
    QTest.mouseMove(view.viewport(), view.pixel_of(-300, 500))
    qtbot.waitUntil(lambda: layer.taken.current)
    assert layer.card().lines[:2] == ["Neighbour's turbine at (-300, 500)", "Test 3 MW, hub 110 m"]
    assert not view.grab().isNull()


def test_the_wake_map_follows_the_rose(open_window, qtbot):
    project = farm(9)
    wind = studies.wind(height_m=90, speeds_ms=(6, 11), frequency=[[0.1, 0.1]] * 4)
    study = replace(project.study, wind=wind, wake=replace(project.study.wake, expansion=0.05))
    planner = open_window(project.with_study(study))
    gain, layer = switch_on(planner, GainLayer), switch_on(planner, WakeLayer)
    rose = layer.choice.rose
    assert rose.isVisible() and not gain.on

    def speed_in(cell):
        qtbot.waitUntil(lambda: layer.flow.current)
        planner.point_at(cell)
        return float(planner.window.map.readout.text().split("wind ")[1].split()[0])

    def jensen(behind_m):
        return 1 - (1 - 0.25**0.5) / (1 + 0.05 * behind_m / (50 * 1.5**0.5)) ** 2

    QTest.mouseClick(rose, LEFT, pos=rose.point_at(265, 0.8).toPoint())
    assert (layer.choice.direction.value(), layer.choice.speed.value()) == (270, 11)
    assert [speed_in(7), speed_in(11)] == pytest.approx([11, 11 * jensen(500)], abs=0.1)
    planner.point_at(24)
    assert planner.colour_at(7).name() == colours().ground != planner.colour_at(11).name()
    QTest.mouseClick(rose, LEFT, pos=rose.point_at(180, 0.3).toPoint())
    assert [speed_in(11), speed_in(21)] == pytest.approx([6, 6 * jensen(640)], abs=0.1)
    QTest.mousePress(rose, LEFT, pos=rose.point_at(180, 0.3).toPoint())
    QTest.mouseMove(rose, rose.point_at(37, 3).toPoint())
    QTest.mouseRelease(rose, LEFT)
    assert layer.choice.direction.value() == pytest.approx(37, abs=1)
    assert planner.window.document.undo_stack.count() == 0


def test_the_wind_docks_rose_opens_the_wake_map_and_knows_turned_sectors(open_window):
    project = farm(9)
    study = replace(project.study, wind=studies.wind(offset_deg=30))
    window = open_window(project.with_study(study)).window
    rose, layer = window.docks["Wind"].findChild(Rose), window.map.layer(WakeLayer)
    QTest.mouseClick(rose, LEFT, pos=rose.point_at(350, 0.9).toPoint())
    assert layer.on and layer.choice.direction.value() == 345


def test_a_broken_rule_and_its_reason_show_during_a_drag(open_window):
    planner = open_window(farm(1, 4, min_spacing_m=300, turbines=(3, 9)))
    layer, view = planner.window.map.layer(RulesLayer), planner.window.map.view
    planner.figures()
    assert "The turbine count is 2" in layer.reason()
    planner.hold(Tool.PLACE, 4, 2)
    planner.figures()
    assert "250 m apart; the minimum spacing is 300 m. (and 1 more)" in layer.reason()
    image, between = view.grab().toImage(), (planner.pixel(1) + planner.pixel(2)) / 2
    line = [image.pixelColor(between.x(), between.y() + dy).name() for dy in (-1, 0, 1)]
    assert colours().error in line
    planner.release(2)


def test_late_answers_come_in_order_and_never_count_as_current(planner, qtbot):
    gate, seen = threading.Semaphore(0), []
    inquiry = Inquiry(lambda number: gate.acquire(timeout=120) and number, planner.window.kernels)
    inquiry.changed.connect(lambda: seen.append((inquiry.answer, inquiry.current)))
    for number in (1, 2, 3):
        inquiry.ask(number)
    gate.release(2)
    qtbot.waitUntil(lambda: inquiry.current)
    assert seen[-2:] == [(1, False), (3, True)]
    inquiry.ask(4)
    inquiry.forget()
    inquiry.ask(5)
    gate.release(2)
    qtbot.waitUntil(lambda: inquiry.current)
    assert seen[-2:] == [(None, False), (5, True)]


@pytest.mark.parametrize("ramp", [ramps.GAIN, ramps.LOSS, ramps.WAKE], ids=["gain", "loss", "wake"])
def test_every_eye_can_read_each_scale(ramp):
    for stops in (ramp.light, ramp.dark):
        opaque = [f"#{stop[-6:]}" for stop in stops]
        steps = np.diff([eyes.contrast(stop, "#000000") for stop in opaque])
        assert (steps > 0).all() or (steps < 0).all()
        for eye in eyes.EYES:
            assert min(eyes.difference(*pair, eye) for pair in pairwise(opaque)) >= 12
