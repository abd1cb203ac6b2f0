"""New, open and save. Nothing is dropped without a question, and a failure changes nothing."""

import os
import re
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from ui.model.document import Document
from ui.model.preferences import last_folder, recent_files, remember_file
from ui.projects.saving import Saver
from ui.searching.search import Search
from ui.widgets.dialogs import (
    Button,
    Choice,
    WindowCommands,
    ask,
    commit_typing,
    may_replace,
    offer,
    show_error,
    show_note,
)
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.projects.project import Project
from wflo_app.search.advice.proposal import proposed_counts, proposed_spacing_m
from wflo_app.study import Constraints, InputError, Study, Wake

Role = QMessageBox.ButtonRole
_SUFFIX = ".h5"
_PROJECTS = "WFLO projects (*.h5)"
_OPENABLE = f"Projects and scenarios (*.h5 *.toml);;{_PROJECTS};;Scenarios (*.toml);;All files (*)"


def first_example() -> Project:
    return Project(study=load_example(next(iter(EXAMPLES))))


class FileCommands(WindowCommands):
    reported = Signal(str)

    def __init__(self, document: Document, search: Search, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._search = document, search
        self._leaving = False
        self.saver = Saver(document, self)
        self.saver.saved.connect(self._saved)
        self.saver.failed.connect(self._failed)

    def new(self) -> None:
        """An empty site, with the first example's wind and turbine to start from."""
        if self.may_drop():
            old = first_example().study
            study = Study(
                grid=old.grid,
                wind=replace(old.wind, subsectors=None),
                turbine=old.turbine,
                wake=Wake(model="park"),
                constraints=Constraints(min_spacing_m=proposed_spacing_m(old.turbine)),
            )
            rules = replace(study.constraints, turbines=proposed_counts(study))
            self._document.replace_project(Project(study=replace(study, constraints=rules)))
            self.reported.emit("Drop your boundary, turbine, wind and layout files on the window.")

    def choose_and_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open", str(last_folder(self._document.path)), _OPENABLE
        )
        if name:
            self.open(Path(name))

    def open(self, source: str | Path) -> bool:
        """Whether a project, scenario or example opened. One that is bad costs nothing."""
        from wflo_app.files.sources import source_kind

        if not self.saver.wait():
            return False
        notes: list[str] = []
        try:
            kind = source_kind(source)
            project, stamp = _read(source, kind, notes)
            unsaved = self._document.modified or self._search.running
            if not self.may_drop():
                return False
            if unsaved:  # the answer may have been to save to this very file
                project, stamp = _read(source, kind, notes := [])
        except InputError as error:
            show_error(self._window, "The file could not be opened.", error)
            return False
        path = Path(source).absolute()
        self._document.replace_project(project, path if kind == "project" else None, stamp)
        if kind != "example":
            remember_file(path)
        self.reported.emit(f"Opened {self._document.name}")
        if notes:
            show_note(self._window, "\n\n".join(notes))
        return True

    def save(self) -> bool:
        """Whether a save has begun. It goes on in the background."""
        path = self.saver.path
        return self.save_as() if path is None else self._write(path)

    def save_as(self) -> bool:
        stem = re.sub(r"[^\w.-]+", " ", self._document.study.name)[:60].strip(" .") or "Untitled"
        return self._choose_and_write(
            self.saver.path or last_folder(self._document.path) / f"{stem}{_SUFFIX}"
        )

    def may_drop(self) -> bool:
        """Whether the project may be closed. If so, its search is stopped and its save complete."""
        if self._leaving:
            return False  # asked again, by a signal say, before the first has its answer
        self._leaving = True
        try:
            commit_typing()
            return self.saver.wait() and self._settle()
        finally:
            self._leaving = False

    def _settle(self) -> bool:
        name = self._document.name
        if self._search.snapshot is not None:
            question = f"A search is running. Stop it and save “{name}” with the front so far?"
        elif self._document.modified:
            question = f"Save the changes to “{name}”?"
        else:
            self._search.stop()
            return True
        answer = ask(
            self._window, question, Button.Save | Button.Discard | Button.Cancel, Button.Save
        )
        if answer not in (Button.Save, Button.Discard):
            return False
        self._search.stop()
        while answer == Button.Save and self._document.modified:  # a result may land meanwhile
            if not (self.save() and self.saver.wait()):
                return False
        return True

    def _choose_and_write(self, proposal: Path) -> bool:
        name, _ = QFileDialog.getSaveFileName(self._window, "Save as", str(proposal), _PROJECTS)
        if not name:
            return False
        path = Path(name).absolute()
        if path.suffix.lower() != _SUFFIX:
            path = path.with_name(path.name + _SUFFIX)
            if not may_replace(self._window, path):
                return False
        return self._write(path)

    def _write(self, path: Path, overwrite: bool = False) -> bool:
        commit_typing()
        self.reported.emit(f"Saving {path}…")
        self.saver.save(path, overwrite)
        return True

    def _write_elsewhere(self, refused: Path) -> None:
        """Propose a free name, in a folder that takes it."""
        folders = (refused.parent, *(path.parent for path in recent_files()))
        usable = (it for it in folders if os.access(it, os.W_OK) and it.is_dir())
        folder, stem = next(usable, Path.home()), refused.stem[:60]
        names = (folder / f"{stem} {number}{_SUFFIX}" for number in count(2))
        self._choose_and_write(next(path for path in names if not os.path.lexists(path)))

    def _saved(self, path: Path) -> None:
        remember_file(path)
        self.reported.emit(f"Saved {path}")

    def _failed(self, path: Path, error: BaseException) -> None:
        from wflo_app.files.projects.project_file import ChangedError, NewerVersionError

        self.reported.emit("")
        if not isinstance(error, InputError):
            show_error(self._window, "The project was not saved.", error)
            return
        choices = [Choice("Save &as…", Role.AcceptRole, partial(self._write_elsewhere, path))]
        if isinstance(error, ChangedError):
            overwrite = partial(self._write, path, overwrite=True)
            choices.append(Choice("&Overwrite those changes", Role.DestructiveRole, overwrite))
        elif not isinstance(error, NewerVersionError):
            choices.append(Choice("&Try again", Role.AcceptRole, partial(self._write, path)))
        choices.append(Choice("Cancel", Role.RejectRole))
        text = f"The project was not saved. Your work is still open.\n\n{error}"
        offer(self._window, QMessageBox.Icon.Warning, text, choices)


def _read(source: str | Path, kind: str, notes: list[str]) -> tuple[Project, str | None]:
    from wflo_app.files.projects.project_file import open_project
    from wflo_app.files.sources import open_source

    return open_project(source) if kind == "project" else (open_source(source, notes), None)
