"""Small farms for the map's tests, and their figures worked out the slow way."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests import studies
from tests.files.export.sites import at, lease
from tests.ui.planner import LEFT, QUICK
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import Project
from wflo_app.study import Existing, Layout
from wflo_app.study.geometry import covering_grid


def farm(*cells, **rules):
    """On 6 × 4 cells: 1 to 6 is the lowest row."""
    return Project(study=studies.study(6, 4, **rules), layout=Layout(cells=cells), settings=QUICK)


def expansion():
    """A neighbour, two old turbines, a fixed one, one on the grid and one off it."""
    old = Existing(name="<b>Old</b>", x_m=(300, 1300), y_m=(1200, 1200))
    big = studies.turbine(rotor_diameter_m=140, hub_height_m=110)
    other = Existing(x_m=(-300,), y_m=(500,), turbine=big, neighbour=True)
    project = farm(fixed=(6,))
    study = replace(project.study, existing=(old, other))
    return replace(project, study=study, layout=Layout(cells=(1,), x_m=(820,), y_m=(530,)))


def power(project, cells):
    return evaluate(project.study, sorted(cells)).power_mw


def change(old, new, decimals, unit):
    return f"{new - old:+.{decimals}f} {unit}".replace("-", "−")


def on_lease():
    """Of `lease`, with a grid of 200 m cells that covers it, turned by 20°."""
    subject = lease()
    study = replace(subject.study, constraints=replace(subject.study.constraints, fixed=()))
    grid = covering_grid(study.site.boundary, (200, 200), 20)
    return Project(study=replace(study, grid=grid), settings=QUICK)


class Hand:
    """The mouse, in metres from the lease's corner."""

    def __init__(self, planner):
        self.view = planner.window.map.view

    def pixel(self, place):
        return self.view.pixel_of(*at(place)[0])

    def click(self, *places):
        for place in places:
            QTest.mouseClick(self.view.viewport(), LEFT, pos=self.pixel(place))

    def hold(self, start, end, keys=Qt.KeyboardModifier.NoModifier):
        QTest.mousePress(self.view.viewport(), LEFT, keys, self.pixel(start))
        to, kind = QPointF(self.pixel(end)), QEvent.Type.MouseMove
        move = QMouseEvent(kind, to, to, Qt.MouseButton.NoButton, LEFT, keys)
        QApplication.sendEvent(self.view.viewport(), move)

    def release(self, end):
        QTest.mouseRelease(self.view.viewport(), LEFT, pos=self.pixel(end))

    def drag(self, start, end, keys=Qt.KeyboardModifier.NoModifier):
        self.hold(start, end, keys)
        self.release(end)


def near(*places):
    """To within two pixels."""
    return pytest.approx(np.array(at(*places)), abs=15, rel=0)
