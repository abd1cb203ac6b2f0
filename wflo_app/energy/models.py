"""One layout under every wake model, to show how much the choice of model matters."""

from dataclasses import replace

from wflo_app.energy.evaluation import Evaluation
from wflo_app.energy.evaluator import evaluate_layout
from wflo_app.study import Layout, Study, Wake
from wflo_app.study.wake import MODELS


def under_every_model(study: Study, layout: Layout) -> dict[str, Evaluation]:
    """By the keys of `MODELS`. The study's own model keeps its settings; the rest have defaults."""
    wakes = {model: Wake(model=model) for model in MODELS} | {study.wake.model: study.wake}
    return {
        model: evaluate_layout(replace(study, wake=wake), layout) for model, wake in wakes.items()
    }
