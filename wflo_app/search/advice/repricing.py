"""Rank a finished front by other costs and objectives, with no new search."""

from dataclasses import replace

import numpy as np

from wflo_app.energy.cable import cable_length_m, has_cable, substation
from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.energy.money import priced
from wflo_app.search.advice.bests import MONEY, demerit
from wflo_app.search.indicators import non_dominated
from wflo_app.search.results import Run
from wflo_app.study import Costs


def repriced(run: Run, costs: Costs | None) -> Run:
    """The run with its figures of money and its `pareto` marks at these costs.

    A run that aimed at money keeps its own costs if there are no others.
    """
    if costs == run.study.costs or (costs is None and set(MONEY) & set(run.study.objectives)):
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
    if front and {*MONEY, "cable"} & set(study.objectives):
        points = [[demerit(layout, name) for name in study.objectives] for layout in front]
        pareto = non_dominated(np.nan_to_num(points)).tolist()
        marked = zip(front, pareto, strict=True)
        front = [it if it.pareto == mark else replace(it, pareto=mark) for it, mark in marked]
    return replace(run, study=study, front=tuple(front))


def _whole(layout: Evaluation, run: Run) -> Evaluation:
    """A project may hold runs that do not record what the standing turbines give alone."""
    if len(layout.standing_alone_mw) == layout.standing:
        return layout
    return replace(evaluate_layout(run.study, layout.layout), pareto=layout.pareto)
