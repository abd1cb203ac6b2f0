"""What an export is about."""

from dataclasses import dataclass, replace
from functools import cached_property

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import Quantity, Step
from wflo_app.files.figures.ranking import at_present_costs
from wflo_app.search.results import Run
from wflo_app.study import InputError, Layout, Study
from wflo_app.study.standing import standing_in

HAND_MADE = "Hand-made layout"

PlotAxes = tuple[Quantity | Step, ...]


@dataclass(frozen=True, kw_only=True)
class Subject:
    """A study, with a run that was made from it and one layout in it.

    `layout` is an entry of the run's front, turbines that are evaluated when first needed, or
    `None` where no layout is chosen.
    `reason` is a sentence that says how the program chose it, if the user did not.
    `axes` are those of a picture of the front: across, up and any that is shown as colour.
    With none, they are the run's objectives.
    """

    study: Study
    run: Run | None = None
    layout: Evaluation | Layout | None = None
    layout_name: str = HAND_MADE
    reason: str = ""
    axes: PlotAxes = ()

    @classmethod
    def on_front(cls, run: Run, layout: Evaluation, reason: str = "") -> "Subject":
        name = f"{layout.turbines}-turbine layout of {run.name}"
        return cls(study=run.study, run=run, layout=layout, layout_name=name, reason=reason)

    @classmethod
    def by_hand(cls, study: Study, layout: Layout, name: str, run: Run | None) -> "Subject":
        """A run that was made from other inputs is left out: its figures do not compare."""
        comparable = (
            at_present_costs(run, study) if run and run.study.asks_the_same(study) else None
        )
        return cls(study=study, run=comparable, layout=layout, layout_name=name)

    def named_as(self, present: Study) -> "Subject":
        """Under the project's present name, if the run is up to date."""
        if self.study.name == present.name or not self.study.asks_the_same(present):
            return self
        return replace(self, study=replace(self.study, name=present.name))

    @property
    def front(self) -> tuple[Evaluation, ...]:
        if self.run is None or not self.run.front:
            raise InputError("There is no front to export. Optimise first.")
        return self.run.front

    @property
    def has_turbines(self) -> bool:
        if isinstance(self.layout, Evaluation):
            return self.layout.turbines > 0
        owned = [group for group in self.study.existing if not group.neighbour]
        return self.layout is not None and bool(
            self.layout or self.study.constraints.fixed or owned
        )

    @cached_property
    def figures(self) -> Evaluation:
        """A stored run may not record what the standing turbines give alone."""
        if not isinstance(layout := self.layout, Evaluation):
            return _evaluate(self.study, layout or Layout())
        alone = len(layout.standing_alone_mw) + len(layout.neighbour_alone_mw)
        whole = alone == len(standing_in(self.study))
        return layout if whole else _evaluate(self.study, layout.layout)

    @cached_property
    def fine_study(self) -> Study:
        return replace(self.study, wind=self.study.wind.refined())

    @cached_property
    def fine_figures(self) -> Evaluation | None:
        """The layout on fine directions, or `None` if the study's own are fine."""
        if self.fine_study == self.study:
            return None
        return _evaluate(self.fine_study, self.figures.layout)

    @cached_property
    def figures_by_model(self) -> dict[str, Evaluation]:
        from wflo_app.energy.models import under_every_model

        return under_every_model(self.study, self.figures.layout)


def _evaluate(study: Study, layout: Layout) -> Evaluation:
    from wflo_app.energy.evaluator import evaluate_layout

    return evaluate_layout(study, layout)
