"""Everything that one project file holds."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import count

from wflo_app.search.results import Run
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Grid, InputError, Layout, Study, checks
from wflo_app.study.locking import is_locked
from wflo_app.study.regridding import carried, regridded


@dataclass(frozen=True, kw_only=True)
class NamedLayout:
    """`layout` may list fixed cells too, so that unlocking one takes no turbine out of it."""

    name: str
    layout: Layout

    def __post_init__(self) -> None:
        check_name(self.name, ())


@dataclass(frozen=True, kw_only=True)
class Project:
    """`layout` is the hand-made layout. `layouts` and `runs` are in the order made."""

    study: Study
    settings: SearchSettings = field(default_factory=SearchSettings)
    layout: Layout = field(default_factory=Layout)
    layouts: tuple[NamedLayout, ...] = ()
    runs: tuple[Run, ...] = ()

    def __post_init__(self) -> None:
        self.study.grid.check_cells(self.layout.cells, "cells")
        names: set[str] = set()
        for named in self.layouts:
            self.study.grid.check_cells(named.layout.cells, "cells")
            if named.name in names:
                check_name(named.name, names)
            names.add(named.name)

    def with_study(self, study: Study) -> "Project":
        """On another grid, hand-made and named turbines go along, as `regridding` says."""
        if study.grid == self.study.grid:
            return replace(self, study=study)

        def moved(layout: Layout) -> Layout:
            return carried(layout, self.study, study)

        layouts = tuple(replace(named, layout=moved(named.layout)) for named in self.layouts)
        return replace(self, study=study, layout=moved(self.layout), layouts=layouts)

    def with_grid(self, grid: Grid) -> "Project":
        """With its fixed turbines and blocked cells too."""
        return self.with_study(regridded(self.study, grid))

    def keeping_types_of(self, before: Study) -> "Project":
        """Existing groups that were of the study's type keep it when the study takes another."""
        study = self.study
        if study.turbine == before.turbine or any(study.asks_the_same(r.study) for r in self.runs):
            return self
        groups = tuple(
            replace(group, turbine=before.turbine)
            if group.turbine is None and group in before.existing and not is_locked(group)
            else group
            for group in study.existing
        )
        return replace(self, study=replace(study, existing=groups))

    def next_group_name(self) -> str:
        groups = self.study.existing
        return _numbered("Group", len(groups) + 1, {group.name for group in groups})

    def next_run_name(self, former: Iterable[Run] = ()) -> str:
        """`former` are runs that may come back, and whose names are not free."""
        taken = {run.name for run in (*self.runs, *former)}
        return _numbered("Run", len(self.runs) + 1, taken)

    def free_run_name(self, wanted: str) -> str:
        """With a number after it, if a run has that name."""
        taken = {run.name for run in self.runs}
        return _numbered(f"{wanted}, run", 2, taken) if wanted in taken else wanted

    def next_layout_name(self) -> str:
        return _numbered("Layout", len(self.layouts) + 1, {named.name for named in self.layouts})


def check_name(name: str, taken: Iterable[str]) -> None:
    """For a layout or a run."""
    if not checks.text(name, "name", "The name").strip():
        raise InputError("The name is empty. Type one.", "name")
    if name in taken:
        raise InputError(f"The name '{name}' is taken. Choose another.", "name")


def _numbered(stem: str, first: int, taken: set[str]) -> str:
    return next(name for number in count(first) if (name := f"{stem} {number}") not in taken)
