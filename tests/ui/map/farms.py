"""Small farms for the map's tests, and their figures worked out the slow way."""

from dataclasses import replace

from tests import studies
from tests.ui.planner import QUICK
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.project import Project
from wflo_app.study import Existing, Layout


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
