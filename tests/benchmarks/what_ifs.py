"""What-ifs on the map."""

import os
import statistics
import tempfile
import time

import numpy as np

import wflo_app as wflo
from tests.benchmarks import sites
from tests.benchmarks.bench import CASES
from tests.benchmarks.machine import in_new_process
from tests.benchmarks.report import met, table
from tests.benchmarks.window import need_display
from wflo_app.search.room.candidates import find_candidates
from wflo_app.study import Layout

EDITS = 40
TURBINES = 80


def run(bench):
    need_display()
    studies = {name: wflo.load(name) for name in CASES} | {"large": sites.large()}
    edits = max(3, round(EDITS * bench.scale))
    with tempfile.TemporaryDirectory() as data:
        times = in_new_process(measure, data, studies, edits, bench.seed)
    rows = []
    for name, (drags, redos, _) in times.items():
        target = 0.05 if name == "large" else 0.016
        (drag, dragged), (redo, redone) = np.transpose(drags), np.transpose(redos)
        kept = (np.percentile(each, 90) <= target for each in (drag, redo))
        spreads = [_spread(each) for each in (drag, redo, dragged, redone)]
        rows.append((name, *spreads[:2], f"{1000 * target:.0f} ms", met(*kept), *spreads[2:]))
    yield table(
        (
            "Site",
            "Drag to figures",
            "Redo to figures",
            "Target",
            "Met",
            "Drag, painted",
            "Redo, painted",
        ),
        rows,
    )
    gains = times["large"][-1]
    yield table(
        ("Site", "Edit to gain overlay", "Slowest", "Target", "Met"),
        [
            (
                "large",
                _spread(gains),
                f"{1000 * max(gains):.0f} ms",
                "300 ms",
                met(max(gains) <= 0.3),
            )
        ],
    )


def _spread(seconds):
    """The median, and the time that nine in ten keep."""
    return f"{1000 * statistics.median(seconds):.1f} ms ({1000 * np.percentile(seconds, 90):.1f})"


def _layout(study, rng):
    """As many turbines as fit at random, up to `TURBINES`, and the cells that are left."""
    places, chosen = find_candidates(study), []
    free = np.ones(len(places), bool)
    while free.sum() > 3 and len(chosen) + len(study.constraints.fixed) < TURBINES:
        chosen.append(rng.choice(np.flatnonzero(free)))
        free &= ~places.conflicts(chosen[-1])
    return Layout(cells=tuple(sorted(places.cells[chosen].tolist()))), places.cells[free].tolist()


def measure(data, studies, edits, seed):
    from tests.ui.screenshots import settle
    from ui.app import start
    from wflo_app.files.projects.project import Project

    os.environ["WFLO_DATA"] = data
    app, window = start()
    settle(window.kernels.search_ready.is_set)
    rng, times = np.random.default_rng(seed), {}
    for name, study in studies.items():
        layout, free = _layout(study, rng)
        window.document.replace_project(Project(study=study, layout=layout))
        settle(lambda: window.figures.shown.current)
        times[name] = _edit(app, window, layout.cells[0], np.resize(free, edits).tolist())
    return times


def _edit(app, window, held, cells):
    """Seconds from an edit until the figures are new, and until the window is painted."""
    from PySide6.QtTest import QTest

    from tests.ui.planner import LEFT, Planner
    from tests.ui.screenshots import settle
    from ui.map.editing.tools import Tool
    from ui.map.layers.gain import GainLayer

    planner, viewport = Planner(window, None), window.map.view.viewport()
    gain, drags, redos, gains = window.map.layer(GainLayer), [], [], []

    def figures_after(began, cell):
        while not window.figures.shown.current:
            app.processEvents()
        known = time.perf_counter()
        app.processEvents()
        painted = time.perf_counter()
        assert cell in window.figures.shown.result.cells
        return known - began, painted - began

    def click(cell):
        pixel, began = planner.pixel(cell), time.perf_counter()
        QTest.mouseClick(viewport, LEFT, pos=pixel)
        return began

    def undo():
        window.document.undo_stack.undo()
        settle(lambda: not gain.on or gain.field.current)

    planner.hold(Tool.PLACE, held)
    for cell in cells:
        pixel, began = planner.pixel(cell), time.perf_counter()
        QTest.mouseMove(viewport, pixel)
        drags.append(figures_after(began, cell))
    planner.release(cells[-1])
    undo()
    for cell in cells[:20]:
        click(cell)
        undo()
        began = time.perf_counter()
        window.document.undo_stack.redo()
        redos.append(figures_after(began, cell))
        undo()
    gain.switch.setChecked(True)
    for cell in cells[:10]:
        began = click(cell)
        while not gain.field.current:
            app.processEvents()
            time.sleep(0.001)
        viewport.repaint()
        gains.append(time.perf_counter() - began)
        undo()
    gain.switch.setChecked(False)
    return drags, redos, gains
