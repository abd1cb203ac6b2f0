"""What became of a run or a named layout in an edit, and what follows a search."""

from collections.abc import Iterable, Sequence

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.projects.project import NamedLayout, Project
from wflo_app.search.advice.bests import MONEY, best_on
from wflo_app.search.results import Run


def run_after(run: Run, before: Sequence[Run], now: Sequence[Run]) -> Run | None:
    """The same run, perhaps under a new name, or `None` if it was deleted."""
    if any(other is run for other in now):
        return run
    old = set(map(id, before))
    return next((it for it in now if id(it) not in old and it.front is run.front), None)


def brought_back(before: Sequence[Run], now: Sequence[Run], former: Iterable[Run]) -> Run | None:
    """The run whose deletion was just undone. `former` are those that the project once held."""
    if len(now) <= len(before):
        return None
    returned = set(map(id, former)) - set(map(id, before))
    return next((run for run in now if id(run) in returned), None)


def named_after(named: NamedLayout, before: Project, now: Project) -> NamedLayout | None:
    """Only a renaming or a new grid changes a named layout, and both leave it in its place."""
    if len(now.layouts) == len(before.layouts):
        return now.layouts[before.layouts.index(named)]
    return named if named in now.layouts else None


def first_pick(run: Run) -> Evaluation | None:
    """What an empty map shows of a run: the best in money, or the middle of the front."""
    if (first := run.study.objectives[0]) in MONEY:
        return best_on(run.front, first)
    front = [layout for layout in run.front if layout.pareto] or run.front
    return front[len(front) // 2]
