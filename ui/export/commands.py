"""The File menu's commands that export."""

import re
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from ui.export.jobs import ExportJobs
from ui.export.subjects import subject_for
from ui.model.document import Document
from ui.model.preferences import last_folder
from ui.model.selection import Selection
from ui.widgets.command import command
from ui.widgets.dialogs import (
    WindowCommands,
    commit_typing,
    may_replace,
    show_error,
    show_note,
)
from wflo_app.files.export.formats import FORMATS, OF_A_RUN, Content, Format
from wflo_app.files.export.subject import PlotAxes, Subject

# The entry, its icon, its shortcut and its tooltip
_ENTRIES = {
    Content.REPORT: (
        "Export re&port…",
        "file-pdf-box",
        "Ctrl+P",
        "A PDF report on the layout on the map, with the inputs and the front",
    ),
    Content.LAYOUT: (
        "&Layout as a table or for GIS…",
        "table-arrow-right",
        "Ctrl+Shift+E",
        "The turbines on the map, with their coordinates and figures",
    ),
    Content.MAP: ("&Map as a picture…", "map-outline", "", "The whole site with its turbines"),
    Content.FRONT: ("&Front as a table…", "table", "", "Every layout of the run on the plot"),
    Content.PLOT: ("Front as a &picture…", "chart-scatter-plot", "", "The plot, on the same axes"),
    Content.STUDY: (
        "Inputs as a &scenario…",
        "file-code-outline",
        "",
        "Grid, wind, turbine and rules as a text file that opens again",
    ),
}


class ExportCommands(WindowCommands):
    """`reported` carries a line for the status bar."""

    reported = Signal(str)

    def __init__(self, document: Document, selection: Selection, parent_widget: QWidget) -> None:
        super().__init__(parent_widget)
        self._document, self._selection = document, selection
        self._last_path: Path | None = None
        self._axes = Subject.axes
        self.jobs = ExportJobs(self)
        self.jobs.written.connect(self._written)
        self.jobs.failed.connect(self._failed)

        self.exports = {
            content: command(self, text, tip, self._export_chosen, picture, keys)
            for content, (text, picture, keys, tip) in _ENTRIES.items()
        }
        for content, action in self.exports.items():
            action.setData(content)
        report, *others = self.exports.values()
        menu = QMenu("E&xport", parent_widget)
        menu.setToolTipsVisible(True)
        menu.addActions(others)
        self.commands: dict[str, list[QAction | QMenu | None]] = {"File": [menu, report]}
        selection.runs_changed.connect(self._enable)
        selection.scene_changed.connect(self._enable)
        self._enable()

    def set_axes(self, axes: PlotAxes) -> None:
        self._axes = axes

    def export(self, content: Content) -> None:
        """What is shown now is written, whatever a search does while the dialog is open."""
        commit_typing()
        subject = subject_for(content, self._document.project, self._selection)
        stem = re.sub(r"[^\w-]+", " ", subject.study.name)[:60].strip() or "Untitled"
        if chosen := self._choose_file(content, f"{stem} {content.value}"):
            kind, path = chosen
            self._last_path = path
            self.reported.emit(f"Writing {path.name}…")
            self.jobs.start(replace(subject, axes=self._axes), kind, path)

    def _enable(self) -> None:
        run, scene = self._selection.run, self._selection.scene
        for content in OF_A_RUN:
            self.exports[content].setEnabled(bool(run and run.front))
        on_the_map = Subject(study=scene.study, layout=scene.layout)
        self.exports[Content.LAYOUT].setEnabled(on_the_map.has_turbines)

    def _export_chosen(self) -> None:
        action = self.sender()
        assert isinstance(action, QAction)
        self.export(action.data())

    def _choose_file(self, content: Content, stem: str) -> tuple[Format, Path] | None:
        """An extension that is typed wins over the dialog's file type."""
        kinds = {f"{one.name} (*{one.suffix})": one for one in FORMATS if one.content is content}
        folder = last_folder(self._last_path, self._document.path)
        title, offer = f"Export the {content.value}", str(folder / stem)
        name, picked = QFileDialog.getSaveFileName(self._window, title, offer, ";;".join(kinds))
        if not name:
            return None
        path = Path(name).absolute()
        for kind in kinds.values():
            if kind.suffix == path.suffix.lower():
                return kind, path
        kind = kinds.get(picked, next(iter(kinds.values())))
        path = path.with_name(path.name + kind.suffix)
        return (kind, path) if may_replace(self._window, path) else None

    def _written(self, path: Path, notes: list[str]) -> None:
        self.reported.emit(f"Exported {path}")
        if notes:
            show_note(self._window, "\n\n".join(dict.fromkeys(notes)))

    def _failed(self, path: Path, error: BaseException) -> None:
        self.reported.emit("")
        show_error(self._window, f"{path.name} was not written.", error)
