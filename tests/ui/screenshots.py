"""Make the manual's pictures: `python -m tests.ui.screenshots [NAME ...]`.

Without a desktop, put `xvfb-run -a -s "-screen 0 1366x768x24"` in front. The report's picture
needs Poppler's `pdftoppm`.
"""

import gc
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from tests.files.export.sites import group, lease
from ui.map.editing.tools import Tool
from ui.map.layers.gain import GainLayer
from ui.map.layers.hover import HoverLayer
from ui.map.layers.loss import HarmLayer, LossLayer
from ui.window.main_window import MainWindow
from ui.work.threads import any_running
from wflo_app.files.examples import load_example
from wflo_app.files.export.choice import best
from wflo_app.files.export.formats import export, format_for
from wflo_app.files.figures.quantities import EXISTING_LOSS
from wflo_app.files.projects.project import NamedLayout, Project
from wflo_app.search.results import Run
from wflo_app.search.runner import search
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Layout
from wflo_app.study.geometry import covering_grid

FOLDER = Path(__file__).parents[2] / "docs" / "images"


def settle(done: Callable[[], bool] = lambda: True) -> None:
    """Run the event loop until `done`, and then once more for the painting."""
    loop, finished = QEventLoop(), False
    while not finished:
        finished = done()
        QTimer.singleShot(200, loop.quit)
        loop.exec()


def opened(project: Project) -> MainWindow:
    window = MainWindow(project)
    window.resize(1366, 768)
    window.show()
    settle(window.kernels.search_ready.is_set)
    return window


@cache
def optimised(project: Callable[[], Project], seconds: float | None = None) -> Project:
    start, settings = project(), SearchSettings(seed=1, seconds=seconds)
    *_, last = search(start.study, settings)
    return replace(start, runs=(Run.of("Run 1", start.study, settings, last),))


def case2() -> Project:
    return Project(study=load_example("case2"))


def whole_window() -> MainWindow:
    window = opened(optimised(case2))
    front = window.document.project.runs[-1].front
    window.selection.pick(min(front, key=lambda layout: abs(layout.turbines - 30)))
    window.docks["Wind"].raise_()
    return window


def what_ifs() -> QWidget:
    window = whole_window()
    pane, turbines = window.map, window.map.state.turbines
    for kind in (GainLayer, LossLayer):
        pane.layer(kind).switch.setChecked(True)
    pane.state.point_at(turbines.place(turbines.nearest((3000, 1000), 1000)), 1, by_keys=True)
    settle(lambda: pane.layer(GainLayer).field.current and pane.layer(HoverLayer).taken.current)
    return pane


def real_site() -> QWidget:
    subject = lease("Big 3 MW")
    study = replace(subject.study, existing=subject.study.existing[:1])
    other = group("Next door", (3300, 400), (3300, 1000), (3300, 1600), neighbour=True)
    project = Project(study=replace(study, existing=(*study.existing, other)))
    project = project.with_grid(covering_grid(study.site.boundary, (100, 100), 20))
    window = opened(project)
    for _ in range(9):
        window.map.advice.add.trigger()
    settle(lambda: not window.map.advice.busy)
    window.statusBar().clearMessage()
    return window


def costs() -> QWidget:
    study = load_example("hornsrev1-expansion")
    x_m, y_m = zip(*product((421_175, 422_375), range(6_147_000, 6_154_000, 1200)), strict=True)
    cells = study.grid.cells_at((*x_m, 423_775, 425_175, 426_575), (*y_m, *[6_153_400] * 3))
    window = opened(Project(study=study, layout=Layout(cells=tuple(cells.tolist()))))
    window.docks["Costs"].raise_()
    window.map.layer(HarmLayer).switch.setChecked(True)
    return window


def expansion() -> Project:
    """The walk-through's study, with two turbines locked and a corridor blocked."""
    study = load_example("hornsrev1-expansion")
    fixed = study.grid.cells_at((425_875, 426_875), (6_153_400, 6_153_400))
    lane = product(range(419_875, 423_900, 200), (6_149_600, 6_149_800))
    blocked = study.grid.cells_at(*zip(*lane, strict=True))
    rules = replace(study.constraints, fixed=tuple(fixed.tolist()), blocked=tuple(blocked.tolist()))
    return Project(study=replace(study, constraints=rules, objectives=("npv", "existing_loss")))


def walk_site() -> QWidget:
    window = opened(expansion())
    window.docks["Rules"].raise_()
    window.map.tools[Tool.BLOCK].trigger()
    return window


def walk_front() -> MainWindow:
    window = opened(optimised(expansion, 30))
    window.docks["Search"].raise_()
    window.front.filters.switch.trigger()
    window.front.filters.sliders[EXISTING_LOSS].moved.emit(1, 0.6)
    window.front.bests.commands["npv"].trigger()
    return window


def walk_what_if() -> MainWindow:
    window = walk_front()
    window.front.filters.switch.trigger()
    project = window.document.project
    named = NamedLayout(name="Best value", layout=window.selection.editable().layout)
    window.document.edit("Name", replace(project, layouts=(named,)))
    for dock in ("Costs", "Layouts"):
        window.docks[dock].raise_()
    window.map.advice.add.trigger()
    settle(lambda: not window.map.advice.busy)
    window.map.layer(GainLayer).switch.setChecked(True)
    settle(lambda: window.map.layer(GainLayer).field.current)
    return window


PICTURES = {
    "window": whole_window,
    "walk-site": walk_site,
    "walk-front": walk_front,
    "walk-what-if": walk_what_if,
    "what-ifs": what_ifs,
    "sites": real_site,
    "costs": costs,
}


def report(path: Path) -> None:
    """Its first pages, side by side."""
    run = optimised(expansion, 30).runs[-1]
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "report.pdf")
        export(best(run, None, "npv"), format_for(pdf, whole_front=False), pdf)
        subprocess.run(["pdftoppm", "-png", "-r", "55", "-l", "3", pdf, pdf], check=True)
        pages = [np.array(Image.open(page)) for page in sorted(Path(folder).glob("*.png"))]
    framed = [np.pad(page, ((3, 3), (3, 3), (0, 0)), constant_values=200) for page in pages]
    Image.fromarray(np.hstack(framed)).save(path)


def grab(widget: QWidget, path: Path) -> None:
    window = widget.window()
    settle(lambda: window.figures.shown.current and not any_running())
    widget.grab().save(str(path))
    window.hide()


def take(name: str) -> None:
    path = FOLDER / f"{name}.png"
    report(path) if name == "report" else grab(PICTURES[name](), path)
    with Image.open(path) as picture:
        colours = picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=3)
    colours.save(path, optimize=True)


def main(names: list[str]) -> None:
    gc.disable()  # it could destroy a widget on a worker thread
    QApplication([])
    with tempfile.TemporaryDirectory() as data:
        os.environ["WFLO_DATA"] = data
        for name in names or (*PICTURES, "report"):
            take(name)


if __name__ == "__main__":
    main(sys.argv[1:])
