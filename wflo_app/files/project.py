"""Everything that one project file holds."""

from dataclasses import dataclass, field

from wflo_app.search.results import Run
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Layout, Study


@dataclass(frozen=True, kw_only=True)
class Project:
    """`layout` is the hand-made layout. `runs` are in the order made, the newest last."""

    study: Study
    settings: SearchSettings = field(default_factory=SearchSettings)
    layout: Layout = field(default_factory=Layout)
    runs: tuple[Run, ...] = ()

    def __post_init__(self) -> None:
        self.study.grid.check_cells(self.layout.cells, "cells")

    def next_run_name(self) -> str:
        taken = {run.name for run in self.runs}
        number = len(self.runs) + 1
        while f"Run {number}" in taken:
            number += 1
        return f"Run {number}"
