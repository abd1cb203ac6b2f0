"""A layout together with the study that it is seen in."""

from dataclasses import dataclass, replace

from wflo_app.energy.evaluation import Evaluation
from wflo_app.study import Layout, Study


@dataclass(frozen=True)
class Scene:
    """What the map draws."""

    study: Study
    layout: Layout


@dataclass(frozen=True)
class Start:
    """The layout from which changes are measured. Only one that was picked has a `title`."""

    scene: Scene
    title: str = ""


def carry(layout: Evaluation, old: Study, new: Study) -> Layout:
    """The same turbines in another study: each keeps its column and row, locked or not."""
    cells = old.grid.renumber(filter(None, layout.turbine_cells), new.grid)
    return unfixed(replace(layout.layout, cells=cells), new)


def unfixed(layout: Layout, study: Study) -> Layout:
    fixed = set(study.constraints.fixed)
    return replace(layout, cells=tuple(cell for cell in layout.cells if cell not in fixed))
