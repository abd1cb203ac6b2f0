"""`wflo inspect`"""

import click

from wflo_app.cli import output, views
from wflo_app.files.project import Project
from wflo_app.files.sources import open_source, source_kind
from wflo_app.files.summaries import run_summary, study_summary


@click.command()
@click.argument("file")
@output.json_option
def inspect(file: str, as_json: bool) -> None:
    """Show what a project, scenario or example holds."""
    with output.noting() as notes:
        project = open_source(file, notes)
    if source_kind(file) == "project":
        _project(project, as_json)
    elif as_json:
        output.show_json({"kind": "scenario"} | study_summary(project.study))
    else:
        views.show_study(project.study)


def _project(project: Project, as_json: bool) -> None:
    if as_json:
        runs = [
            {"name": run.name, "created": run.created} | run_summary(run) for run in project.runs
        ]
        output.show_json({"kind": "project"} | study_summary(project.study) | {"runs": runs})
        return
    views.show_study(project.study)
    layout = views.counted(len(project.layout), "new turbine")
    output.show(f"\n{views.counted(len(project.runs), 'run')}; a hand-made layout of {layout}.")
    for run in project.runs:
        stale = "" if run.study.asks_the_same(project.study) else ", made from other inputs"
        output.show(f"\n{run.name} ({run.created}{stale})")
        views.show_run(run)
