"""A scenario and a project of our own making."""

from dataclasses import replace

from tests import studies
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.projects.project import Project
from wflo_app.search.results import Run
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Layout

SCENARIO = """\
name = "Højby Süd"

[grid]
columns = 4
rows = 3
cell_m = [250.5, 320]

[wind]
height_m = 70
roughness_m = 0.05
speeds_ms = [6.5, 10]
frequency = [[0.1, 0.2], [0.3, 0.25]]

[turbine]
library = "Linear 2 MW"
hub_height_m = 90

[constraints]
fixed = [1]
turbines = [2, 8]
"""


def scenario(folder, old="", new=""):
    assert old in SCENARIO
    path = folder / "site.toml"
    path.write_text(SCENARIO.replace(old, new, 1), encoding="utf-8")
    return path


def project():
    """Every optional part is in use, and the first run was made from another study."""
    first = studies.study()
    study = studies.study(curve=True, fixed=(1,), blocked=(7,), turbines=(1, 9), min_spacing_m=260)
    study = replace(
        study,
        name="<b>Højby</b> 风 =SUM(1,2)",
        grid=replace(study.grid, origin_m=(423_974.123456, 6_151_447.654321), rotation_deg=12.5),
        wake=replace(study.wake, expansion=0.06),
    )
    front = (
        evaluate(study, cells=[]),
        evaluate(study, cells=[2, 7]),  # breaks two rules
        replace(evaluate(study, [3, 12], x_m=[424_400.25], y_m=[6_151_900.5]), pareto=False),
    )
    return Project(
        study=study,
        settings=SearchSettings(algorithm="igd-ns", refine=False, population=12, seconds=2.5),
        layout=Layout(cells=(12, 3), x_m=(424_400.25,), y_m=(6_151_900.5,)),
        runs=(
            run("Run 1", first, (evaluate(first, cells=[5]),), seed=0),
            replace(run("Früh", study, front, seed=2**63 - 1), stopped=True),
        ),
    )


def run(name, study, front, seed):
    return Run(
        name=name,
        study=study,
        settings=SearchSettings(seed=seed, evaluations=300),
        front=front,
        evaluations=300,
        seconds=0.25,
        stopped=False,
        created="2026-01-02T03:04:05+00:00",
        version="1.0.0",
    )


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}
