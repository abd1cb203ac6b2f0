"""How a run was made, and by which program."""

from datetime import UTC, datetime

from wflo_app.files.figures.quantities import quantity_for
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Study
from wflo_app.version import __version__
from wflo_app.wording import counted

PROGRAM = f"WFLO {__version__}"


def search_facts(run: Run) -> dict[str, str]:
    settings = run.settings
    seed = "Not recorded" if settings.seed is None else str(settings.seed)
    if settings.seconds or run.stopped:
        seed += " (the clock or a stop ended this run, so the seed does not repeat it exactly)"
    return {
        "Run": run.name,
        "Made": f"{_moment(run.created)}, by WFLO {run.version}",
        "Objectives": objectives(run.study).capitalize(),
        "Algorithm": f"{ALGORITHMS[settings.algorithm]}, population {settings.population:,}"
        + ", then refinement" * settings.refine
        + " on and off the grid" * settings.off_grid,
        "Effort": f"{counted(run.evaluations, 'layout')} tried in {run.seconds:.1f} s"
        + ", stopped early" * run.stopped,
        "Seed": seed,
    }


def objectives(study: Study) -> str:
    *first, last = (quantity_for(name).name.lower() for name in study.objectives)
    return f"{', '.join(first)} and {last}"


def _moment(stamp: str) -> str:
    try:
        return f"{datetime.fromisoformat(stamp).astimezone(UTC):%Y-%m-%d %H:%M} UTC"
    except (ValueError, OverflowError, OSError):
        return stamp
