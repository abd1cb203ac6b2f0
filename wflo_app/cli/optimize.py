"""`wflo optimize`"""

from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any

import click

from wflo_app.cli import output, searching, views, waiting
from wflo_app.files.figures.summaries import run_summary
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import check_can_add_run
from wflo_app.files.sources import open_source
from wflo_app.search.results import Run


@click.command()
@click.argument("source")
@click.option(
    "-o", "--output", "file", metavar="PROJECT.h5", help="Add the run to a new or existing project."
)
@searching.search_options
@output.json_option
def optimize(
    source: str, file: str | None, objectives: str | None, as_json: bool, **flags: Any
) -> None:
    """Find the best layouts for each turbine count.

    SOURCE is a project (.h5), a scenario (.toml) or an example. Options override the settings
    that a project holds. Ctrl-C stops the search, and the front so far is printed and saved.
    """
    from wflo_app.search.room.feasibility import check_rules

    with output.noting() as notes:
        project = open_source(source, notes)
    study = searching.with_objectives(project.study, objectives)
    settings = searching.with_flags(project.settings, flags)
    if file is not None:
        check_can_add_run(Path(file))
    with searching.naming(source):
        check_rules(study)  # before the user waits for the compiler
    searching.compile_kernels(settings.off_grid)
    stop = Event()
    with waiting.on_ctrl_c(stop.set):  # to the end, so that a second press cannot spoil the save
        with searching.naming(source):
            last = searching.search_until(stop, study, settings)
        run = Run.of(project.next_run_name(), study, settings, last)
        if run.stopped:
            output.tell("Stopped. This is the best front so far.")
        for text in last.notes:
            output.note(text)
        try:
            if file is not None:
                _save(Path(file), run, replace(project, study=study))
        finally:
            if as_json:
                output.show_json(run_summary(run))
            else:
                views.show_run(run)


def _save(path: Path, run: Run, start: Project) -> None:
    if not searching.save(path, run, start).study.asks_the_same(run.study):
        output.note(f"{path} keeps its own study. The run holds the inputs that it was made from.")
