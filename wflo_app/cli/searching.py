"""What the commands that search share: their options, the search itself and saving its run."""

import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any

import click

from wflo_app.cli import output, waiting
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import add_run
from wflo_app.search.results import Run, Snapshot
from wflo_app.search.settings import ALGORITHMS, SearchSettings
from wflo_app.study import InputError, Study
from wflo_app.study.objectives import OBJECTIVES

objectives_option = click.option(
    "--objectives",
    metavar="A,B[,C]",
    help=f"Two or three of {', '.join(OBJECTIVES)} (default: the study's).",
)
_OPTIONS = (
    objectives_option,
    click.option(
        "--algorithm",
        type=click.Choice(list(ALGORITHMS), case_sensitive=False),
        help=f"The evolutionary algorithm (default: {SearchSettings.algorithm}).",
    ),
    click.option(
        "--refine/--no-refine", default=None, help="--no-refine runs the published algorithm alone."
    ),
    click.option(
        "--off-grid/--on-grid",
        default=None,
        help="After the grid search, move the turbines freely.",
    ),
    click.option("--seed", type=int, metavar="N", help="Repeat a run (default: a fresh seed)."),
    click.option(
        "--population",
        type=int,
        metavar="N",
        help=f"Layouts in each generation (default: {SearchSettings.population}).",
    ),
    click.option(
        "--evaluations", type=int, metavar="N", help="The budget of the evolutionary stage."
    ),
    click.option("--seconds", type=float, metavar="S", help="The wall time of a whole search."),
    click.option("--threads", type=int, metavar="N", help="Threads to use (default: one a core)."),
)


def search_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


@contextmanager
def naming_options() -> Iterator[None]:
    """Bad input is blamed on the option that has its field's name."""
    try:
        yield
    except InputError as error:
        option = error.field.removeprefix("search.").replace("_", "-")
        raise InputError(f"--{option}: {error}") from error


@contextmanager
def naming(source: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{', '.join(filter(None, (source, error.field)))}: {error}") from error


def with_objectives(study: Study, typed: str | None) -> Study:
    if typed is None:
        return study
    with naming_options():
        return replace(study, objectives=tuple(re.findall(r"[^,;\s]+", typed.replace("-", "_"))))


def with_flags(stored: SearchSettings, flags: dict[str, Any]) -> SearchSettings:
    given = {name: value for name, value in flags.items() if value is not None}
    if given.get("refine") is False:
        given.setdefault("off_grid", False)
    elif given.get("off_grid"):
        given["refine"] = True
    with naming_options():
        settings = replace(stored, **given)
    if stored.seconds and "seconds" not in given:
        output.note(f"The project sets a time of {stored.seconds:g} s, so a seed will not repeat.")
    return settings


def compile_kernels(off_grid: bool = False) -> None:
    with waiting.compiling():
        from wflo_app.search.runner import warm_up

        warm_up(off_grid)


def search_until(stop: Event, study: Study, settings: SearchSettings) -> Snapshot:
    from wflo_app.search.runner import search

    with closing(search(study, settings)) as snapshots, waiting.progress() as show:
        for snapshot in snapshots:
            show(snapshot)
            if stop.is_set() and snapshot.front:
                break
    return snapshot


def save(path: Path, run: Run, start: Project) -> Project:
    """What the file then holds. If it cannot be written, the error names another that was."""
    try:
        saved = add_run(path, run, start)
    except InputError as error:
        with suppress(OSError, InputError):
            spare = Path(tempfile.mkdtemp(prefix="wflo-"), "run.h5")
            add_run(spare, run, start)
            error = InputError(f"{error} The run is kept in {spare} instead.")
        raise error from None
    output.tell(f"Saved as '{saved.runs[-1].name}' in {path}.")
    return saved
