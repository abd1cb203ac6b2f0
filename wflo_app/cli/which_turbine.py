"""`wflo which-turbine`"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any

import click

from wflo_app.cli import output, searching, waiting
from wflo_app.files.figures.quantities import quantity_for
from wflo_app.files.figures.ranking import BEST
from wflo_app.files.figures.summaries import Summary, run_summary, totals_summary
from wflo_app.files.library import find_turbine
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import check_can_add_run
from wflo_app.files.sources import open_source
from wflo_app.search.advice.bests import best_on, headline_objectives
from wflo_app.search.advice.variants import Variant, variants_of
from wflo_app.search.results import Run
from wflo_app.search.settings import SearchSettings
from wflo_app.study import InputError, Study, Turbine


@click.command("which-turbine")
@click.argument("source")
@click.option(
    "--turbine",
    "names",
    multiple=True,
    metavar="NAME",
    help="A library turbine, or the study's. Repeat it for each (default: the study's).",
)
@click.option(
    "--hub-height",
    "heights",
    type=float,
    multiple=True,
    metavar="M",
    help="Try every turbine at this height. Repeat it for each (default: the turbine's own).",
)
@click.option(
    "--spacing-diameters",
    "spacing",
    type=float,
    metavar="D",
    help="The minimum spacing in rotor diameters (default: the study's, in metres).",
)
@click.option(
    "-o",
    "--output",
    "file",
    metavar="PROJECT.h5",
    help="Add the runs to a new or existing project.",
)
@searching.search_options
@output.json_option
def which_turbine(
    source: str,
    names: tuple[str, ...],
    heights: tuple[float, ...],
    spacing: float | None,
    file: str | None,
    objectives: str | None,
    as_json: bool,
    **flags: Any,
) -> None:
    """Optimise one site for several turbines and hub heights.

    SOURCE is a project (.h5), a scenario (.toml) or an example. Turbines that stand keep their
    type. Ctrl-C stops, and the fronts so far are printed and saved.
    """
    with output.noting() as notes:
        project = open_source(source, notes)
    project = replace(project, study=searching.with_objectives(project.study, objectives))
    settings = searching.with_flags(project.settings, flags)
    turbines = [_turbine(name, project.study) for name in names] or [project.study.turbine]
    with searching.naming_options():
        variants = variants_of(turbines, heights, spacing)
    if file is not None:
        check_can_add_run(Path(file))
    trial = _Trial(project, settings, variants)
    if trial.studies:
        searching.compile_kernels(settings.off_grid)
    with waiting.on_ctrl_c(trial.stop.set):
        try:
            trial.search(None if file is None else Path(file))
        finally:
            if trial.runs:
                output.show_json(trial.summary()) if as_json else _show(project.study, trial.runs)
    if not trial.runs:
        raise InputError(f"{source}: No turbine could be tried, for the reasons above.")


def _turbine(name: str, study: Study) -> Turbine:
    if name.strip().casefold() == study.turbine.name.casefold():
        return study.turbine
    try:
        return find_turbine(name)
    except InputError as error:
        raise InputError(f"--turbine: {error}") from error


class _Trial:
    """Every variant is checked before the first search, so that nobody waits for bad news."""

    def __init__(
        self, project: Project, settings: SearchSettings, variants: Sequence[Variant]
    ) -> None:
        from wflo_app.search.room.feasibility import check_rules

        self._project, self._settings = project, settings
        self.stop = Event()
        self.studies: dict[Variant, Study] = {}
        self.runs: list[Run] = []
        self._skipped: list[Summary] = []
        for variant in variants:
            try:
                check_rules(study := variant.study(project.study))
                self.studies[variant] = study
            except InputError as error:
                self._skip(variant, error)

    def search(self, path: Path | None) -> None:
        for number, (variant, study) in enumerate(self.studies.items(), 1):
            output.tell(f"{number} of {len(self.studies)}: {variant.name}")
            try:
                last = searching.search_until(self.stop, study, self._settings)
            except InputError as error:
                self._skip(variant, error)
                continue
            for text in last.notes:
                output.note(f"{variant.name}: {text}")
            self.runs.append(variant.run(study, self._settings, last, variant.name))
            if path is not None:
                self.runs[-1] = searching.save(path, self.runs[-1], self._project).runs[-1]
            if self.stop.is_set():
                output.tell("Stopped. These are the fronts so far.")
                return

    def summary(self) -> Summary:
        runs = list(map(_summary, self.runs))
        return {"runs": runs, "skipped": self._skipped, "stopped": self.stop.is_set()}

    def _skip(self, variant: Variant, error: InputError) -> None:
        self._skipped.append({"name": variant.name, "reason": str(error)})
        output.note(f"{variant.name} is left out. {error}")


def _summary(run: Run) -> Summary:
    bests = {name: best_on(run.front, name) for name in headline_objectives([run])}
    return {
        "name": run.name,
        "turbine": run.study.turbine.name,
        "hub_height_m": run.study.turbine.hub_height_m,
        "min_spacing_m": run.study.constraints.min_spacing_m,
        "best": {name: totals_summary(best) for name, best in bests.items() if best},
    } | run_summary(run)


def _show(study: Study, runs: Sequence[Run]) -> None:
    objectives = headline_objectives(runs)
    headings = [f"{BEST[it]}\n{quantity_for(it).unit}" for it in objectives]
    rows = [
        (run.name + " (stopped)" * run.stopped, *(_best(run, it) for it in objectives))
        for run in runs
    ]
    output.show(f"{study.name}: the best figures of each front\n")
    output.show_table(("Turbine, hub height", *headings), rows, text=1)
    output.show("\nIn brackets is the number of turbines. Each figure may be another layout's.")


def _best(run: Run, objective: str) -> str:
    best = best_on(run.front, objective)
    return f"{quantity_for(objective).number(best)} ({best.turbines})" if best else "-"
