"""A layout together with the study that it is seen in."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.projects.project import Project
from wflo_app.study import Layout, Study
from wflo_app.study.locking import coordinates, places_of, with_locked
from wflo_app.study.regridding import carried
from wflo_app.study.standing import standing_in


@dataclass(frozen=True)
class Scene:
    """What the map draws."""

    study: Study
    layout: Layout

    @classmethod
    def of(cls, project: Project) -> "Scene":
        """Its hand-made layout."""
        return cls(project.study, project.layout)


def carry(layout: Evaluation, old: Study, new: Study) -> Layout:
    """The same turbines in another study, locked or not."""
    return unfixed(carried(with_locked(old, layout.layout), old, new), new)


def unfixed(layout: Layout, study: Study) -> Layout:
    """Without the turbines that stand in every layout of the study."""
    standing = standing_in(study)
    cells = compress(layout.cells, ~standing.holds(*study.grid.centres(layout.cells)))
    loose = ~standing.holds(np.array(layout.x_m), np.array(layout.y_m))
    x_m, y_m = coordinates(compress(places_of(layout), loose))
    return Layout(cells=tuple(cells), x_m=x_m, y_m=y_m)
