"""Make the manual's pictures: `python -m tests.ui.screenshots [NAME ...]`.

Without a desktop, put `xvfb-run -a -s "-screen 0 1366x768x24"` in front.
"""

import gc
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from ui.map.layers.gain import GainLayer
from ui.map.layers.hover import HoverLayer
from ui.map.layers.loss import LossLayer
from ui.window.main_window import MainWindow
from wflo_app.files.examples import load_example
from wflo_app.files.project import Project
from wflo_app.search.settings import SearchSettings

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


PICTURES = {"window": whole_window, "what-ifs": what_ifs}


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
