"""The calls that scripts use. Each imports its machinery when first called, to start quickly."""

from collections.abc import Generator, Iterable
from os import PathLike
from pathlib import Path
from warnings import warn

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.results import Snapshot
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Study


def load(source: str | PathLike[str]) -> Study:
    """The study of a project (`.h5`), a scenario (`.toml`) or an example's name.

    What the reader had to assume comes as a `UserWarning`.
    """
    from wflo_app.files.sources import open_source

    notes: list[str] = []
    project = open_source(source if isinstance(source, str) else Path(source), notes)
    for note in notes:
        warn(note, stacklevel=2)
    return project.study


def evaluate(
    study: Study,
    cells: Iterable[int] | None = None,
    *,
    x_m: Iterable[float] | None = None,
    y_m: Iterable[float] | None = None,
) -> Evaluation:
    """The figures of the turbines given together with those that stand already."""
    from wflo_app.energy import evaluator

    return evaluator.evaluate(study, cells, x_m, y_m)


def optimize(
    study: Study,
    *,
    algorithm: str = SearchSettings.algorithm,
    refine: bool = True,
    off_grid: bool = False,
    seed: int | None = None,
    population: int = SearchSettings.population,
    evaluations: int | None = None,
    seconds: float | None = None,
    threads: int | None = None,
) -> Generator[Snapshot, None, None]:
    """Search for the best layouts. The last snapshot is the result; stop iterating to stop."""
    from wflo_app.search.runner import search

    settings = SearchSettings(
        algorithm=algorithm,
        refine=refine,
        off_grid=off_grid,
        seed=seed,
        population=population,
        evaluations=evaluations,
        seconds=seconds,
        threads=threads,
    )
    return search(study, settings)
