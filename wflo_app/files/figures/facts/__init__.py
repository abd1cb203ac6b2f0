"""A study and its runs in words, by item, for reports, workbooks and the terminal."""

from wflo_app.files.figures.facts.physics import (
    assumptions,
    directions,
    turbine_facts,
    wake_facts,
    wind_facts,
)
from wflo_app.files.figures.facts.search import PROGRAM, objectives, search_facts
from wflo_app.files.figures.facts.site import (
    coordinate_system,
    cost_facts,
    existing_facts,
    group_title,
    site_facts,
)
from wflo_app.study import Study

__all__ = [
    "PROGRAM",
    "assumptions",
    "coordinate_system",
    "cost_facts",
    "directions",
    "existing_facts",
    "group_title",
    "input_facts",
    "objectives",
    "search_facts",
    "site_facts",
    "turbine_facts",
    "wake_facts",
    "wind_facts",
]


def input_facts(study: Study) -> dict[str, str]:
    parts = site_facts, existing_facts, wind_facts, turbine_facts, wake_facts, cost_facts
    return {item: text for part in parts for item, text in part(study).items()}
