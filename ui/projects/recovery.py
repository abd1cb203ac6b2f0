"""The offer to recover the work that a crash left unsaved."""

from PySide6.QtWidgets import QMessageBox, QWidget

from ui.model.document import Document
from ui.projects.autosave import Autosave
from ui.projects.files import FileCommands
from ui.widgets.dialogs import Choice, WindowCommands, offer, show_error, show_note
from wflo_app.files.projects.recovery import Shelter, abandoned
from wflo_app.study import InputError

Role = QMessageBox.ButtonRole


class Recovery(WindowCommands):
    """Offers one project at a time, the newest first. Only Discard deletes one."""

    def __init__(
        self, document: Document, files: FileCommands, autosave: Autosave, window: QWidget
    ) -> None:
        super().__init__(window)
        self._document, self._files, self._autosave = document, files, autosave
        self._found: list[Shelter] = []
        autosave.failed.connect(self._warn)

    def look(self) -> None:
        """Say nothing if there is nothing to recover."""
        if not self._found:
            self._found = abandoned()
            self._offer()

    def look_and_tell(self) -> None:
        self.look()
        if not self._found:
            show_note(self._window, "There is no unsaved work to recover.")

    def _offer(self, trouble: str = "") -> None:
        if not self._found:
            return
        shelter, others = self._found[0], len(self._found) - 1
        origin, written = shelter.origin(), shelter.written()
        lines = [f"WFLO ended before “{origin.name}” was saved."]
        if trouble:
            lines.append(f"It cannot be recovered. {trouble}")
        elif written:
            lines.append(f"Recover your work as it was on {written:%Y-%m-%d at %H:%M}?")
        if origin.path:
            lines.append(f"{origin.path} stays as it is until you save.")
        if others:
            lines.append(f"Older unsaved projects: {others}. Later or Discard shows the next.")
        choices = [
            Choice("&Recover", Role.AcceptRole, self._recover),
            Choice("&Later", Role.RejectRole, self._later),
            Choice("&Discard", Role.DestructiveRole, self._discard),
        ]
        offer(self._window, QMessageBox.Icon.Question, "\n\n".join(lines), choices[bool(trouble) :])

    def _recover(self) -> None:
        from wflo_app.files.projects.project_file import load_project

        shelter = self._found[0]
        try:
            project = load_project(shelter.file)
        except InputError as error:
            self._offer(str(error))
            return
        if self._files.may_drop():
            origin = self._found.pop(0).origin()
            self._document.replace_project(project, origin.path, origin.stamp, modified=True)
            self._autosave.adopt(shelter)
            more = " File → Recover unsaved work has more." if self._found else ""
            self._files.reported.emit(f"Recovered {origin.name}. Save it to keep it.{more}")
        while self._found:
            self._found.pop().leave()

    def _later(self) -> None:
        self._found.pop(0).leave()
        self._files.reported.emit("File → Recover unsaved work offers it again.")
        self._offer()

    def _discard(self) -> None:
        self._found.pop(0).clear()
        self._offer()

    def _warn(self, error: BaseException) -> None:
        show_error(self._window, "Autosave does not work, so save your work yourself.", error)
