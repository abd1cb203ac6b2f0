from dataclasses import replace

import numpy as np
import pytest
import shapely

from tests.files.export.sites import EAST, NORTH, at
from tests.ui.map.farms import Hand, near, on_lease
from tests.ui.widgets.driving import click_item, enter, error
from ui.map.editing.tools import Tool
from ui.map.layers.site import SiteLayer
from ui.map.shapes.outlines import Handle, outlines_of
from ui.map.shapes.shaping import Figure
from wflo_app.study import Layout, Polygon, Site


@pytest.fixture
def planner(open_window):
    planner = open_window(on_lease())
    planner.use(planner.window.map.tools[Tool.SHAPES])
    return planner


def steps(planner):
    stack = planner.window.document.undo_stack
    return [stack.text(step) for step in range(stack.index())]


def test_shapes_are_drawn_in_one_step_each_and_escape_drops_one(planner):
    hand, figures = Hand(planner), planner.window.map.shapes.figures
    corners = (200, 200), (800, 200), (500, 700)
    planner.use(figures[Figure.EXCLUSION])
    hand.click(*corners)
    planner.type("Esc")
    assert planner.project == on_lease()
    planner.use(figures[Figure.EXCLUSION])
    hand.click(*corners, (100, 900))
    planner.type("Backspace")
    hand.click(corners[0])
    planner.use(figures[Figure.ROUND_BOUNDARY])
    hand.drag((3200, 1400), (3200, 1700))
    planner.use(figures[Figure.HOLE])
    hand.click((200, 1500), (600, 1500), (600, 1800))
    planner.type("Return")
    site = planner.project.study.site
    assert site.exclusions[1].outline_m == near(*corners)
    assert [site.boundary[1].centre_m] == near((3200, 1400))
    assert site.boundary[1].radius_m == pytest.approx(300, abs=15)
    assert site.boundary[0].holes_m[1] == near((200, 1500), (600, 1500), (600, 1800))
    assert steps(planner) == ["Draw exclusion", "Draw round boundary", "Draw hole"]
    assert planner.project.study.grid.cells_at(EAST + 3480, NORTH + 1400)


def test_corners_are_moved_added_and_deleted_and_no_turbine_moves(planner):
    hand, window = Hand(planner), planner.window
    cell = int(planner.project.study.grid.cells_at(*at((600, 600))[0]))
    window.document.edit("Place", replace(planner.project, layout=Layout(cells=(cell,))))
    before = window.map.state.turbines.xy_m
    hand.drag((3000, 2000), (3400, 2300))
    hand.drag((1500, 0), (1500, 300))
    hand.click((0, 2000))
    planner.type("Del")
    outline = planner.project.study.site.boundary[0].outline_m
    assert outline == near((0, 0), (1500, 300), (3000, 0), (3400, 2300), (0, 2000))
    assert "hole would lie outside" in planner.status
    hand.click((1500, 800))
    planner.type("Del")
    hand.click((1500, 300))
    planner.type("Del")
    hand.hold((0, 0), (500, 500))
    planner.type("Esc")
    hand.release((500, 500))
    (boundary,) = planner.project.study.site.boundary
    assert boundary.outline_m == near((0, 0), (3000, 0), (3400, 2300), (0, 2000))
    assert steps(planner)[1:] == ["Move corner", "Add corner", "Delete hole", "Delete corner"]
    assert window.map.state.turbines.xy_m == pytest.approx(before, abs=1e-6, rel=0)
    assert planner.project.layout.cells and planner.project.study.grid != on_lease().study.grid


def test_a_circle_is_edited_on_the_map_and_in_the_dock(planner, qtbot):
    hand, panel = Hand(planner), planner.window.docks["Site"].widget()
    click_item(panel.list, 1)
    hand.drag((2400, 500), (2200, 600))
    hand.drag((2400, 600), (2500, 600))
    (circle,) = planner.project.study.site.exclusions
    assert [circle.centre_m] == near((2200, 600))
    assert circle.radius_m == pytest.approx(300, abs=20)
    exact = type("Owner", (), {"form": panel.exact})
    enter(exact, "radius_m", "400")
    enter(panel, "study.site.setback_m", "0")
    qtbot.waitUntil(
        lambda: f"{5.84 - np.pi * 0.16:.2f} of the boundary's 5.84" in panel.area.text()
    )
    enter(panel, "study.site.crs", "4326")
    assert "not metres" in error(panel, "study.site.crs")
    planner.click(panel.delete)
    assert not planner.project.study.site.exclusions


def test_cells_without_room_follow_the_outline_and_not_its_box(open_window, qtbot):
    project = on_lease()
    site = Site(boundary=(Polygon(outline_m=at((0, 0), (3000, 0), (0, 2000))),), setback_m=100)
    study = replace(project.study, site=site, existing=())
    layer = open_window(replace(project, study=study)).window.map.layer(SiteLayer)
    qtbot.waitUntil(lambda: layer.ground.current)
    x, y = np.subtract(study.grid.centres(range(1, study.grid.size + 1)), [[EAST], [NORTH]])
    room = np.min([x, y, (6000 - 2 * x - 3 * y) / 13**0.5], axis=0) >= 100
    assert (layer.ground.answer.closed.ravel() == ~room).all()


def test_the_shape_under_a_point_is_shapelys():
    rng, turns = np.random.default_rng(1), np.linspace(0, 2 * np.pi, 3000, endpoint=False)
    ring = np.column_stack([np.cos(turns), np.sin(turns)]) * rng.uniform(600, 1000, (3000, 1))
    outline, hole = at(*ring.tolist()), at((-200, -200), (200, -200), (0, 300))
    outlines = outlines_of(Site(boundary=(Polygon(outline_m=outline, holes_m=[hole]),)))
    area = shapely.Polygon(outline, [hole])
    for point in at(*rng.uniform(-1000, 1000, (100, 2)).tolist()):
        assert bool(outlines.around(point)) == area.contains(shapely.Point(point))
    assert outlines.handle_at(outline[1234], 1) == Handle("boundary", 0, 0, 1234)
    assert outlines.area_m2(Handle("boundary", 0)) == pytest.approx(area.area)
