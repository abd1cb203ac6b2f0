"""New, open and save. Nothing is dropped without a question, and a failure changes nothing."""

import re
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from ui.document import Document
from ui.window.messages import Button, ask, commit_typing, show_error, show_note
from ui.window.preferences import recent_files, remember_file
from ui.work.search import Search
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.project import Project
from wflo_app.study import InputError, Study

_SUFFIX = ".h5"
_PROJECTS = "WFLO projects (*.h5)"
_OPENABLE = f"Projects and scenarios (*.h5 *.toml);;{_PROJECTS};;Scenarios (*.toml);;All files (*)"


def first_example() -> Project:
    return Project(study=load_example(next(iter(EXAMPLES))))


class FileCommands(QObject):
    reported = Signal(str)

    def __init__(self, document: Document, search: Search, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._search = document, search

    @property
    def name(self) -> str:
        path = self._document.path
        return path.name if path else self._document.study.name

    def new(self) -> None:
        """An empty site, with the first example's wind and turbine to start from."""
        if self.may_drop():
            old = first_example().study
            study = Study(
                grid=old.grid, wind=replace(old.wind, subsectors=None), turbine=old.turbine
            )
            self._document.replace_project(Project(study=study))

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._window, "Open", str(self._folder()), _OPENABLE)
        if name:
            self.open(Path(name))

    def open(self, source: str | Path) -> None:
        """A project, a scenario or an example. It is read first, so a bad one costs nothing."""
        from wflo_app.files.sources import open_source, source_kind

        notes: list[str] = []
        try:
            kind, project = source_kind(source), open_source(source, notes)
            unsaved = self._document.modified or self._search.running
            if not self.may_drop():
                return
            if unsaved:  # the answer may have been to save to this very file
                project = open_source(source, notes := [])
        except InputError as error:
            show_error(self._window, "The file could not be opened.", error)
            return
        path = Path(source).absolute()
        self._document.replace_project(project, path if kind == "project" else None)
        if kind != "example":
            remember_file(path)
        self.reported.emit(f"Opened {self.name}")
        if notes:
            show_note(self._window, "\n\n".join(notes))

    def save(self) -> bool:
        path = self._document.path
        return self.save_as() if path is None else self._write(path)

    def save_as(self) -> bool:
        stem = re.sub(r"[^\w.-]+", " ", self._document.study.name)[:60].strip(" .") or "Untitled"
        offer = self._document.path or self._folder() / f"{stem}{_SUFFIX}"
        name, _ = QFileDialog.getSaveFileName(self._window, "Save as", str(offer), _PROJECTS)
        if not name:
            return False
        path = Path(name).absolute()
        if path.suffix.lower() != _SUFFIX:
            path = path.with_name(path.name + _SUFFIX)  # a name that the dialog did not check
            question = f"{path.name} exists already. Replace it?"
            both = Button.Yes | Button.No
            if path.exists() and ask(self._window, question, both, Button.No) != Button.Yes:
                return False
        return self._write(path)

    def may_drop(self) -> bool:
        """Whether the project may be closed. If so, its search has been stopped."""
        commit_typing()
        if self._search.snapshot is not None:
            question = f"A search is running. Stop it and save “{self.name}” with the front so far?"
        elif self._document.modified:
            question = f"Save the changes to “{self.name}”?"
        else:
            self._search.stop()
            return True
        answer = ask(
            self._window, question, Button.Save | Button.Discard | Button.Cancel, Button.Save
        )
        if answer not in (Button.Save, Button.Discard):
            return False
        self._search.stop()
        return answer == Button.Discard or self.save()

    @property
    def _window(self) -> QWidget:
        window = self.parent()
        assert isinstance(window, QWidget)
        return window

    def _folder(self) -> Path:
        known = [self._document.path, *recent_files()]
        return next((path.parent for path in known if path and path.parent.is_dir()), Path.home())

    def _write(self, path: Path) -> bool:
        from wflo_app.files.project_file import save_project

        commit_typing()
        try:
            save_project(self._document.project, path)
        except InputError as error:
            show_error(self._window, "The project was not saved. Your work is still open.", error)
            return False
        self._document.mark_saved(path)
        remember_file(path)
        self.reported.emit(f"Saved {path}")
        return True
