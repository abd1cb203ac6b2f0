"""`wflo optimize`"""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any

import click

from wflo_app.cli import output, views, waiting
from wflo_app.files.project import Project
from wflo_app.files.project_file import add_run, check_can_add_run
from wflo_app.files.sources import open_source
from wflo_app.files.summaries import run_summary
from wflo_app.search.results import Run, Snapshot
from wflo_app.search.settings import ALGORITHMS, SearchSettings
from wflo_app.study import InputError, Study


@click.command()
@click.argument("source")
@click.option(
    "-o", "--output", "file", metavar="PROJECT.h5", help="Add the run to a new or existing project."
)
@click.option(
    "--algorithm",
    type=click.Choice(list(ALGORITHMS), case_sensitive=False),
    help=f"The evolutionary algorithm (default: {SearchSettings.algorithm}).",
)
@click.option(
    "--refine/--no-refine", default=None, help="--no-refine runs the published algorithm alone."
)
@click.option(
    "--off-grid/--on-grid", default=None, help="After the grid search, move the turbines freely."
)
@click.option("--seed", type=int, metavar="N", help="Repeat a run (default: a fresh seed).")
@click.option(
    "--population",
    type=int,
    metavar="N",
    help=f"Layouts in each generation (default: {SearchSettings.population}).",
)
@click.option("--evaluations", type=int, metavar="N", help="The budget of the evolutionary stage.")
@click.option("--seconds", type=float, metavar="S", help="The wall time of the whole search.")
@click.option("--threads", type=int, metavar="N", help="Threads to use (default: one a core).")
@output.json_option
def optimize(source: str, file: str | None, as_json: bool, **flags: Any) -> None:
    """Find the best layout for each turbine count.

    SOURCE is a project (.h5), a scenario (.toml) or an example. Options override the settings
    that a project holds. Ctrl-C stops the search, and the front so far is printed and saved.
    """
    with output.noting() as notes:
        project = open_source(source, notes)
    settings = _with_flags(project.settings, flags)
    if file is not None:
        check_can_add_run(Path(file))
    _prepare(project.study, settings, source)
    stop = Event()
    with waiting.on_ctrl_c(stop.set):  # to the end, so that a second press cannot spoil the save
        last = _search(project.study, settings, stop, source)
        run = Run.of(project.next_run_name(), project.study, settings, last)
        if run.stopped:
            output.tell("Stopped. This is the best front so far.")
        for text in last.notes:
            output.note(text)
        try:
            if file is not None:
                _save(Path(file), run, project)
        finally:
            if as_json:
                output.show_json(run_summary(run))
            else:
                views.show_run(run)


def _with_flags(stored: SearchSettings, flags: dict[str, Any]) -> SearchSettings:
    given = {name: value for name, value in flags.items() if value is not None}
    if given.get("refine") is False:
        given.setdefault("off_grid", False)
    elif given.get("off_grid"):
        given["refine"] = True
    try:
        settings = replace(stored, **given)
    except InputError as error:
        raise InputError(f"--{error.field.replace('_', '-')}: {error}") from error
    if stored.seconds and "seconds" not in given:
        output.note(f"The project sets a time of {stored.seconds:g} s, so a seed will not repeat.")
    return settings


def _prepare(study: Study, settings: SearchSettings, source: str) -> None:
    """Refuse impossible rules before the user waits for the compiler."""
    from wflo_app.search.feasibility import check_rules

    with _naming(source):
        check_rules(study)
    with waiting.compiling():
        from wflo_app.search.runner import warm_up

        warm_up(settings.off_grid)


def _search(study: Study, settings: SearchSettings, stop: Event, source: str) -> Snapshot:
    from wflo_app.search.runner import search

    with _naming(source), closing(search(study, settings)) as snapshots, waiting.progress() as show:
        for snapshot in snapshots:
            show(snapshot)
            if stop.is_set() and snapshot.front:
                break
    return snapshot


def _save(path: Path, run: Run, start: Project) -> None:
    try:
        saved = add_run(path, run, start)
    except InputError as error:
        with suppress(OSError, InputError):
            spare = Path(tempfile.mkdtemp(prefix="wflo-"), "run.h5")
            add_run(spare, run, start)
            error = InputError(f"{error} The run is kept in {spare} instead.")
        raise error from None
    output.tell(f"Saved as '{saved.runs[-1].name}' in {path}.")
    if not saved.study.asks_the_same(run.study):
        output.note(f"{path} keeps its own study. The run holds the inputs that it was made from.")


@contextmanager
def _naming(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{', '.join(filter(None, (source, error.field)))}: {error}") from error
