"""Rank a finished front by other costs and objectives, with no new search."""

from dataclasses import replace

from wflo_app.energy.cable import cable_length_m, has_cable, substation
from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.energy.money import priced
from wflo_app.search.indicators import non_dominated
from wflo_app.search.results import Run
from wflo_app.study import Costs
from wflo_app.study.objectives import OBJECTIVES

_WORST = 1e300


def repriced(run: Run, costs: Costs | None) -> Run:
    """The run with its figures of money and its `pareto` marks at these costs.

    A run that aimed at money keeps its own costs if there are no others.
    """
    if costs == run.study.costs or (costs is None and {"lcoe", "npv"} & set(run.study.objectives)):
        return run
    study = replace(run.study, costs=costs)
    same_tree = has_cable(run.study) and substation(study) == substation(run.study)

    def cable_m(layout: Evaluation) -> float | None:
        if not has_cable(study):
            return None
        new = slice(layout.standing, None)
        return (
            layout.cable_m if same_tree else cable_length_m(study, layout.x_m[new], layout.y_m[new])
        )

    front = [priced(_whole(layout, run), costs, cable_m(layout)) for layout in run.front]
    if front and {"lcoe", "npv", "cable"} & set(study.objectives):
        pareto = non_dominated([_minimised(layout, study.objectives) for layout in front]).tolist()
        front = [replace(layout, pareto=mark) for layout, mark in zip(front, pareto, strict=True)]
    return replace(run, study=study, front=tuple(front))


def _whole(layout: Evaluation, run: Run) -> Evaluation:
    """A project may hold runs that do not record what the standing turbines give alone."""
    if len(layout.standing_alone_mw) == layout.standing:
        return layout
    return replace(evaluate_layout(run.study, layout.layout), pareto=layout.pareto)


def _minimised(layout: Evaluation, objectives: tuple[str, ...]) -> list[float]:
    point = []
    for objective in map(OBJECTIVES.__getitem__, objectives):
        value = getattr(layout, objective.attribute)
        point.append(_WORST if value is None else -value if objective.maximised else value)
    return point
