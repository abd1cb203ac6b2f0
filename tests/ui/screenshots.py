"""Make the manual's pictures: `python -m tests.ui.screenshots [NAME ...]`.

Without a desktop, put `xvfb-run -a -s "-screen 0 1366x768x24"` in front.
"""

import gc
import os
import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from tests.files.export.sites import group, lease
from ui.map.layers.gain import GainLayer
from ui.map.layers.hover import HoverLayer
from ui.map.layers.loss import HarmLayer, LossLayer
from ui.window.main_window import MainWindow
from wflo_app.files.examples import load_example
from wflo_app.files.projects.project import Project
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


def optimised(example: str) -> MainWindow:
    window = MainWindow(Project(study=load_example(example), settings=SearchSettings(seed=1)))
    window.resize(1366, 768)
    window.show()
    window.search_bar.optimise.trigger()
    settle(lambda: not window.search.running)
    return window


def whole_window() -> QWidget:
    window = optimised("case2")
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
    window = MainWindow(project)
    window.resize(1366, 768)
    window.show()
    settle(lambda: window.kernels.evaluator_ready)
    for _ in range(9):
        window.map.advice.add.trigger()
    settle(lambda: not window.map.advice.busy and window.kernels.search_ready.is_set())
    window.statusBar().clearMessage()
    return window


def costs() -> QWidget:
    study = load_example("hornsrev1-expansion")
    x_m, y_m = zip(*product((421_175, 422_375), range(6_147_000, 6_154_000, 1200)), strict=True)
    cells = study.grid.cells_at((*x_m, 423_775, 425_175, 426_575), (*y_m, *[6_153_400] * 3))
    window = MainWindow(Project(study=study, layout=Layout(cells=tuple(cells.tolist()))))
    window.resize(1366, 768)
    window.show()
    window.docks["Costs"].raise_()
    window.map.layer(HarmLayer).switch.setChecked(True)
    settle(lambda: window.figures.shown.current and window.kernels.search_ready.is_set())
    return window


PICTURES = {"costs": costs, "sites": real_site, "window": whole_window, "what-ifs": what_ifs}


def main(names: list[str]) -> None:
    gc.disable()  # it could destroy a widget on a worker thread
    QApplication([])
    with tempfile.TemporaryDirectory() as data:
        os.environ["WFLO_DATA"] = data
        for name in names or PICTURES:
            widget = PICTURES[name]()
            settle()
            widget.grab().save(str(FOLDER / f"{name}.png"))
            widget.window().hide()


if __name__ == "__main__":
    main(sys.argv[1:])
