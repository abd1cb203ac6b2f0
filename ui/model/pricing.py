"""Runs as the present costs rank them. The stored ones never change."""

from collections.abc import Sequence
from dataclasses import dataclass

from wflo_app.files.figures.ranking import at_present_costs
from wflo_app.search.advice.variants import is_alternative
from wflo_app.search.results import Run
from wflo_app.study import Study


@dataclass
class _View:
    stored: Run
    study: Study
    alternative: bool
    current: bool
    priced: Run | None = None


class Pricing:
    """A run is priced when first asked for, and is the same object until the costs change."""

    def __init__(self) -> None:
        self._views: dict[int, _View] = {}

    def priced(self, run: Run, study: Study) -> Run:
        view = self._view(run, study)
        view.priced = view.priced or at_present_costs(run, study)
        return view.priced

    def is_alternative(self, run: Run, study: Study) -> bool:
        return self._view(run, study).alternative

    def stored(self, run: Run) -> Run:
        return next((it.stored for it in self._views.values() if it.priced is run), run)

    def keep(self, runs: Sequence[Run]) -> None:
        self._views = {id(run): self._views[id(run)] for run in runs if id(run) in self._views}

    def _view(self, run: Run, study: Study) -> _View:
        old = self._views.get(id(run))
        if old is not None and old.study is study:
            return old
        alternative = is_alternative(run, study)
        view = _View(run, study, alternative, alternative or run.study.asks_the_same(study))
        if old is not None and (old.current, old.study.costs) == (view.current, study.costs):
            view.priced = old.priced
        self._views[id(run)] = view
        return view
