"""File → Import, and files that are dropped on the window."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from ui.importing.choosing import choose_files
from ui.importing.drops import Drops
from ui.model.selection import Selection
from ui.projects.files import FileCommands
from ui.widgets.command import command
from ui.widgets.dialogs import commit_typing, show_error
from ui.work.latest import Latest
from wflo_app.study import InputError

if TYPE_CHECKING:
    from ui.importing.dialog import ImportDialog
    from ui.importing.uses.plan import Plan

_BESIDE_A_SHAPEFILE = {".shx", ".dbf", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd"}


class Importer(QObject):
    """Previews files one after another. Each that is accepted is one undo step.

    `kind` is "wind", "turbine", "layout" or "boundary"; `None` leaves it to the file. `use` is
    what the preview proposes: "own", "neighbour" or "hand-made" for a layout, "boundary" or
    "exclusions" for shapes, and for a turbine "new", "library" or an existing group's index.
    """

    reported = Signal(str)

    def __init__(self, selection: Selection, files: FileCommands, window: QWidget) -> None:
        super().__init__(window)
        self._selection, self._document, self._files = selection, selection.document, files
        self.dialog: ImportDialog | None = None
        self._waiting: list[Path] = []
        self._count = 0
        self._wanted: tuple[str | None, str | None] = (None, None)
        self._sorting = Latest(self)
        self._sorting.done.connect(self._begin)
        self._sorting.failed.connect(self._unsorted)
        tip = "Read a wind, a turbine, a layout or a boundary from another program's file"
        self.action = command(self, "&Import…", tip, self._choose_any, "import", "Ctrl+I")
        self.commands: dict[str, list[QAction | QMenu | None]] = {"File": [self.action]}
        self.drops = Drops(window)
        self.drops.dropped.connect(self.open_all)

    def choose(self, kind: str | None = None, use: str | None = None) -> None:
        commit_typing()
        self.open_all(choose_files(self._window, kind, self._document.path), kind, use)

    def open(self, path: Path, kind: str | None = None, use: str | None = None) -> None:
        self.open_all([path], kind, use)

    def open_all(
        self, paths: Sequence[Path], kind: str | None = None, use: str | None = None
    ) -> None:
        """A project or a scenario among them opens first, and the others go into it."""
        if self.dialog is not None or not paths:
            return
        commit_typing()
        paths = list(dict.fromkeys(map(_main_file, paths)))
        whole = [path for path in paths if kind is None and _is_a_study(path)]
        if len(whole) > 1:
            error = InputError("The window holds one project at a time. Choose one of them.")
            show_error(self._window, f"{len(whole)} projects or scenarios were given.", error)
            return
        if whole and not self._files.open(whole[0]):
            return
        self._wanted, self._waiting = (kind, use), [path for path in paths if path not in whole]
        self._sorting.cancel()
        if len(self._waiting) > 1:
            self.reported.emit(f"Looking at {len(self._waiting)} files…")
            self._sorting.submit(partial(_in_order, tuple(self._waiting), kind))
        else:
            self._begin(self._waiting)

    def _choose_any(self) -> None:
        self.choose()

    def _unsorted(self) -> None:
        self._begin(self._waiting)

    def _begin(self, paths: list[Path]) -> None:
        if len(paths) > 1:
            self.reported.emit("")
        self._waiting, self._count = paths, len(paths)
        self._next()

    def _next(self) -> None:
        if not self._waiting:
            return
        from ui.importing.dialog import ImportDialog

        path = self._waiting.pop(0)
        self.dialog = dialog = ImportDialog(self._document, path, *self._wanted, self._window)
        if self._count > 1:
            dialog.one_of_several(self._count - len(self._waiting), self._count)
        dialog.skipped.connect(self._skip)
        dialog.finished.connect(self._finished)
        dialog.open()

    def _skip(self) -> None:
        rest = self._waiting
        if self.dialog is not None:
            self.dialog.reject()
        self._waiting = rest
        self._next()

    def _finished(self, accepted: int) -> None:
        dialog, self.dialog = self.dialog, None
        assert dialog is not None
        dialog.deleteLater()
        if accepted and dialog.outlook is not None:
            self._apply(dialog.outlook.plan)
            self._next()
        else:
            self._waiting = []

    def _apply(self, plan: Plan) -> None:
        from ui.library.actions import store_in_library

        now, said = self._document.project, f"Imported {plan.path.name}."
        if plan.shows_layout or plan.study.grid != now.study.grid:
            self._selection.pick(None)
        self._document.edit(f"Import {plan.path.name}", replace(plan.project, runs=now.runs))
        if plan.for_library is not None:
            try:
                said += f" {store_in_library(plan.for_library, self._window)}"
            except InputError as error:
                show_error(self._window, "The turbine was not added to the library.", error)
        self.reported.emit(said)

    @property
    def _window(self) -> QWidget:
        window = self.parent()
        assert isinstance(window, QWidget)
        return window


def _in_order(paths: Sequence[Path], kind: str | None) -> list[Path]:
    from ui.importing.work import in_order

    return in_order(paths, kind)


def _main_file(path: Path) -> Path:
    """A shapefile is several files, and any of them stands for the whole."""
    path = path.absolute()
    if path.suffix.lower() not in _BESIDE_A_SHAPEFILE:
        return path
    shapefiles = (path.with_suffix(suffix) for suffix in (".shp", ".SHP"))
    return next((one for one in shapefiles if one.is_file()), path)


def _is_a_study(path: Path) -> bool:
    from wflo_app.files.sources import source_kind

    try:
        source_kind(path)
    except InputError:
        return False
    return True
