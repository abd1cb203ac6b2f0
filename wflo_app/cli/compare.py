"""`wflo compare`"""

from __future__ import annotations

from contextlib import closing, suppress
from statistics import fmean
from typing import TYPE_CHECKING, Any

import click

from wflo_app.cli import output, searching, waiting
from wflo_app.files.sources import open_source
from wflo_app.search.comparison.trials import METHODS, ComparisonSettings
from wflo_app.search.results import Snapshot
from wflo_app.study import Study
from wflo_app.wording import counted

if TYPE_CHECKING:
    from wflo_app.search.comparison.runner import Comparison
    from wflo_app.search.comparison.scores import Scores


@click.command()
@click.argument("sources", nargs=-1, required=True, metavar="SOURCE...")
@click.option(
    "--seeds",
    type=int,
    default=ComparisonSettings.seeds,
    metavar="N",
    help=f"Run each algorithm with the seeds 1 to N (default: {ComparisonSettings.seeds}).",
)
@click.option(
    "--evaluations",
    type=int,
    metavar="N",
    help="The budget of each evolution (default: 50,000, and the default search's own).",
)
@click.option(
    "--scheduler",
    default="",
    metavar="ADDRESS",
    help="Run on the Dask cluster at tcp://HOST:PORT (default: this computer's cores).",
)
@searching.objectives_option
@output.json_option
def compare(sources: tuple[str, ...], objectives: str | None, as_json: bool, **flags: Any) -> None:
    """Compare the three published algorithms and the default search.

    Each SOURCE is a project (.h5), a scenario (.toml) or an example. Ctrl-C stops the comparison,
    and the seeds that every algorithm has finished are printed.
    """
    with searching.naming_options():
        settings = ComparisonSettings(**flags)
    with output.noting() as notes:
        studies = {
            source: searching.with_objectives(open_source(source, notes).study, objectives)
            for source in sources
        }
        if len(studies) < len(sources):
            notes.append("A source that is named more than once is compared once.")
    last = _run(studies, settings)
    if not last.complete:
        output.tell("Stopped. These are the seeds that every algorithm has finished.")
    for scores in last.sources:
        for text in scores.notes:
            output.note(f"{scores.source}: {text}")
    if as_json:
        listed = [_summary(scores, studies[scores.source]) for scores in last.sources]
        output.show_json({"sources": listed, "seconds": last.seconds, "stopped": not last.complete})
    else:
        _show(last, studies)


def _run(studies: dict[str, Study], settings: ComparisonSettings) -> Comparison:
    from wflo_app.search.comparison import runner

    runner.check_studies(studies)
    if not settings.scheduler:
        searching.compile_kernels()
    last = None
    states = runner.compare(studies, settings)
    with suppress(KeyboardInterrupt), closing(states), waiting.progress() as show:
        for last in states:
            show(_as_snapshot(last))
    if last is None or not last.sources:
        raise KeyboardInterrupt
    return last


def _as_snapshot(state: Comparison) -> Snapshot:
    """As much of one as the progress bar shows."""
    return Snapshot(
        front=(),
        progress=state.progress,
        stage=state.status,
        evaluations=0,
        seconds=state.seconds,
        seed=0,
    )


def _summary(scores: Scores, study: Study) -> dict[str, Any]:
    def by_run(name: str) -> dict[str, list[Any]]:
        outcomes = scores.outcomes.items()
        return {method: [getattr(run, name) for run in runs] for method, runs in outcomes}

    return {
        "source": scores.source,
        "name": study.name,
        "seeds": scores.seeds,
        "hypervolume": scores.hypervolume,
        "c_metric": {
            method: {other: fmean(shares) for other, shares in covers.items()}
            for method, covers in scores.c_metric.items()
        },
        "c_metric_by_seed": scores.c_metric,
        "objectives": [objective.attribute for objective in scores.objectives],
        "reference_point": scores.reference_point,
        "fronts": by_run("front"),
        "evaluations": by_run("evaluations"),
        "seconds": by_run("seconds"),
    }


def _show(comparison: Comparison, studies: dict[str, Study]) -> None:
    from wflo_app.search.comparison.scores import C_METRIC_MEANING, HYPERVOLUME_MEANING, SPREAD

    for scores in comparison.sources:
        seeds = counted(len(scores.seeds), "seed")
        study = studies[scores.source]
        output.show(f"{scores.source}: {study.name}, {seeds}")
        output.show(f"Objectives: {', '.join(study.objectives)}\n")
        rows = [
            (method, *scores.hypervolume_row(method), f"{fmean(one.seconds for one in runs):.1f}")
            for method, runs in scores.outcomes.items()
        ]
        output.show_table(("Hypervolume", *SPREAD, "Time a run (s)"), rows, text=1)
        output.show()
        rows = [(method, *scores.c_metric_row(method)) for method in METHODS]
        output.show_table(("C-metric", *METHODS), rows, text=1)
        output.show()
    output.show(f"Hypervolume: {HYPERVOLUME_MEANING}\nC-metric: {C_METRIC_MEANING}")
