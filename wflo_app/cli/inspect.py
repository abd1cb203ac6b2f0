"""`wflo inspect`"""

import os
from pathlib import Path

import click

from wflo_app.cli import output, views
from wflo_app.cli.settings import set_option
from wflo_app.files.figures.ranking import at_present_costs
from wflo_app.files.figures.summaries import run_summary, study_summary
from wflo_app.files.imports.importing import check_answers, import_file
from wflo_app.files.imports.preview import preview, summary
from wflo_app.files.projects.project import Project
from wflo_app.files.sources import open_source, source_kind
from wflo_app.study import InputError
from wflo_app.wording import counted


@click.command()
@click.argument("file")
@set_option
@output.json_option
def inspect(file: str, answers: dict[str, str], as_json: bool) -> None:
    """Show what a file or an example holds.

    FILE is a project, a scenario, or a wind, turbine, layout or boundary from another program.
    """
    if _is_foreign(file):
        _foreign(Path(file), answers, as_json)
        return
    if answers:
        raise click.UsageError("--set is for other programs' files, not for a study.")
    with output.noting() as notes:
        project = open_source(file, notes)
    if source_kind(file) == "project":
        _project(project, as_json)
    elif as_json:
        output.show_json({"kind": "scenario"} | study_summary(project.study))
    else:
        views.show_study(project.study)


def _is_foreign(file: str) -> bool:
    try:
        source_kind(file)
    except InputError:  # a bare word that names no file is more likely a misspelt example
        return bool(Path(file).suffix) or os.path.exists(file)  # noqa: PTH110 - it never raises
    return False


def _foreign(path: Path, answers: dict[str, str], as_json: bool) -> None:
    """What was understood is shown before an error too, as it tells what to set."""
    imported = import_file(path, answers)
    if as_json:
        for note in imported.notes:
            output.note(note)
    elif imported.questions or imported.notes or not imported.problem:
        views.show_import(preview(imported))
    check_answers(imported, answers)
    if as_json:
        output.show_json(summary(imported))


def _project(project: Project, as_json: bool) -> None:
    runs = [at_present_costs(run, project.study) for run in project.runs]
    for stored, run in zip(project.runs, runs, strict=True):
        if run is not stored:
            output.note(f"{run.name} is priced at the project's present costs.")
    if as_json:
        told = [{"name": run.name, "created": run.created} | run_summary(run) for run in runs]
        output.show_json({"kind": "project"} | study_summary(project.study) | {"runs": told})
        return
    views.show_study(project.study)
    layout = counted(len(project.layout), "new turbine")
    output.show(f"\n{counted(len(project.runs), 'run')}; a hand-made layout of {layout}.")
    for run in runs:
        stale = "" if run.study.asks_the_same(project.study) else ", made from other inputs"
        output.show(f"\n{run.name} ({run.created}{stale})")
        views.show_run(run)
