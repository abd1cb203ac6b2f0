"""`wflo export`"""

from pathlib import Path

import click

from wflo_app.cli import output, waiting
from wflo_app.files.export import choice, formats
from wflo_app.files.export.formats import OF_A_RUN, Content
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.ranking import at_present_costs
from wflo_app.files.projects.project import Project
from wflo_app.files.sources import open_source
from wflo_app.study import InputError
from wflo_app.study.objectives import OBJECTIVES


@click.command()
@click.argument("source", metavar="PROJECT.h5")
@click.option("-o", "--output", "file", metavar="FILE", required=True, help="The file to write.")
@click.option("--turbines", type=int, metavar="N", help="The run's layout of N turbines in all.")
@click.option(
    "--by",
    type=click.Choice(list(OBJECTIVES), case_sensitive=False),
    help="The run's best layout on this, or its best of N turbines (default: its first objective).",
)
@click.option("--layout", metavar="NAME", help=f"A named layout, or {choice.HAND_MADE_KEY}.")
@click.option("--run", metavar="NAME", help="A run's name or number (default: the newest).")
def export(
    source: str,
    file: str,
    turbines: int | None,
    by: str | None,
    layout: str | None,
    run: str | None,
) -> None:
    """Write a report, table, picture, GIS file or scenario.

    \b
    FILE ends in   Holds               With --turbines, --by or --layout
    .csv, .xlsx    the front           that layout, by turbine
    .png, .svg     the front's plot    that layout's map
    .pdf           a report            a report on that layout
    .toml          the study as a scenario
    .geojson, .kml                     that layout, in degrees
    .yaml                              that layout, as a windIO farm
    """
    if turbines is not None and layout is not None:
        raise click.UsageError("Choose the layout with either --turbines or --layout.")
    if by is not None and layout is not None:
        raise click.UsageError("Choose the layout with either --by or --layout.")
    path = Path(file)
    with output.noting() as notes:
        project = open_source(source, notes)
        whole_front = (turbines, by, layout) == (None, None, None) and bool(project.runs)
        kind = formats.format_for(path, whole_front)
        if _is_same_file(path, Path(source)):
            raise InputError(f"{path} is the file that is being read. Choose another name.")
        try:
            subject = _choose(project, kind.content, turbines, by, layout, run, notes)
        except InputError as error:
            raise InputError(f"{source}: {error}") from error
        if not subject.study.asks_the_same(project.study):
            notes.append("The project's inputs differ from this run's. The run's own are used.")
        if kind.content not in (*OF_A_RUN, Content.STUDY) and subject.has_turbines:
            _prepare()
        formats.export(subject, kind, path, notes)
    output.tell(f"Wrote the {kind.content.value} to {path}.")


def _choose(
    project: Project,
    content: Content,
    turbines: int | None,
    by: str | None,
    layout: str | None,
    run_name: str | None,
    notes: list[str],
) -> Subject:
    run = choice.find_run(project, run_name)
    if layout is not None:
        return choice.named_layout(project, layout, run)
    picks = turbines is not None or by is not None
    if run is None:
        if picks or (content is Content.LAYOUT and not project.layout):
            raise InputError("There is no run to export. Make one with wflo optimize -o.")
        if content is not Content.STUDY:
            notes.append("There is no run, so the site is exported with its hand-made layout.")
        return choice.named_layout(project, choice.HAND_MADE_KEY, None)
    stored, run = run, at_present_costs(run, project.study)
    if run is not stored:
        notes.append(f"{run.name} is priced at the project's present costs.")
    if picks:
        subject = choice.best(run, turbines, by)
        if subject.reason and by is None:
            notes.append(f"{subject.reason} Choose by another figure with --by.")
    elif content in (Content.REPORT, Content.LAYOUT):
        subject = choice.compromise(run)
        what = "report shows" if content is Content.REPORT else "file holds"
        notes.append(f"The {what} the {subject.layout_name}. Choose with --turbines or --by.")
    else:
        subject = Subject(study=run.study, run=run)
    return subject.named_as(project.study)


def _prepare() -> None:
    """Ahead of the writing, so that the user hears of any wait for the compiler."""
    with waiting.compiling():
        from wflo_app.energy.evaluator import warm_up

        warm_up()


def _is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False
