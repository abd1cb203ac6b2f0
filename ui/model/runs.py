"""The project's runs and the one in progress, as the present study sees them."""

from collections.abc import Sequence
from dataclasses import dataclass

from ui.model.document import Document
from ui.model.successors import run_after
from ui.work.kernels import Kernels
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


class Runs:
    """A run is priced when first asked for, and is the same object until the costs change.

    The stored ones never change. Either form may be passed to any method.
    """

    def __init__(self, document: Document, kernels: Kernels) -> None:
        self._document, self._kernels = document, kernels
        self._views: dict[int, _View] = {}
        self._overlaid: tuple[Run, ...] = ()
        self.live: Run | None = None

    @property
    def all(self) -> tuple[Run, ...]:
        """The project's, then the one in progress."""
        stored = self._document.project.runs
        return stored if self.live is None else (*stored, self.live)

    @property
    def newest(self) -> Run | None:
        return self.all[-1] if self.all else None

    def priced(self, run: Run) -> Run:
        """At the present costs, as soon as the evaluator is loaded."""
        if not self._kernels.evaluator_ready:
            return run
        view = self._view(run)
        view.priced = view.priced or at_present_costs(view.stored, view.study)
        return view.priced

    def stored(self, run: Run) -> Run:
        return next((it.stored for it in self._views.values() if it.priced is run), run)

    def out_of_date(self, run: Run) -> bool:
        return not self._view(run).current

    def alternative(self, run: Run) -> str:
        """What to call a run that only tries something else on this site. Empty for others."""
        if not (view := self._view(run)).alternative:
            return ""
        return "Another spacing" if run.study.turbine == view.study.turbine else "Another turbine"

    def is_overlaid(self, run: Run) -> bool:
        """Whether it stays on the plot beside the chosen one."""
        stored = self.stored(run)
        return any(other is stored for other in self._overlaid)

    def overlay(self, runs: Sequence[Run], on: bool) -> None:
        runs = list(map(self.stored, runs))
        others = tuple(it for it in self._overlaid if not any(it is run for run in runs))
        self._overlaid = (*others, *runs) if on else others

    def follow(self, before: Sequence[Run]) -> None:
        """After an edit of a project that held these. Overlays last through a renaming."""
        overlaid = (run_after(run, before, self.all) for run in self._overlaid)
        self._overlaid = tuple(filter(None, overlaid))
        self.forget_others()

    def forget_others(self, *kept: Run | None) -> None:
        """Drop the prices of the runs that are gone."""
        keys = map(id, (*self.all, *kept))
        self._views = {key: self._views[key] for key in keys if key in self._views}

    def clear(self) -> None:
        self.live, self._overlaid = None, ()

    def _view(self, run: Run) -> _View:
        run, study = self.stored(run), self._document.study
        old = self._views.get(id(run))
        if old is not None and old.study is study:
            return old
        alternative = is_alternative(run, study)
        view = _View(run, study, alternative, alternative or run.study.asks_the_same(study))
        if old is not None and (old.current, old.study.costs) == (view.current, study.costs):
            view.priced = old.priced
        self._views[id(run)] = view
        return view
