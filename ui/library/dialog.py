"""The turbine library: the shipped turbines and the user's own."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QVBoxLayout,
    QWidget,
)

from ui.importing.choosing import choose_files
from ui.library.actions import use_in_project
from ui.library.editor import TurbineEditor
from ui.model.document import Document
from ui.widgets.buttons import button
from ui.widgets.dialogs import Button, ask
from ui.widgets.message import Message
from wflo_app.files import library
from wflo_app.study import InputError, Turbine

_TITLE = "Turbine library"
_NEW = Turbine(
    name="New turbine",
    rotor_diameter_m=100,
    hub_height_m=100,
    speeds_ms=(3, 12, 25),
    power_kw=(0, 2000, 2000),
    thrust=0.8,
)


class LibraryDialog(QDialog):
    """Changes are kept in the dialog until they are saved, so a failed save loses none."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"{_TITLE}[*]")
        self._document = document
        self._shipped = library.shipped_turbines()
        self._unreadable = ""
        try:
            self._saved = library.load_library()
        except InputError as error:
            self._saved = ()
            self._unreadable = f"{error} Until then the library cannot be changed."
        self.own = list(self._saved)
        self._place = 0
        self.list = QListWidget()
        self.list.setAccessibleName("Turbines")
        self.list.setWordWrap(True)
        self.list.setSpacing(2)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.editor = TurbineEditor(self._shipped[0])
        self.message = Message()
        self.add_button = button("&Add", "Start a new turbine.", self.add)
        self.copy_button = button("C&opy", "Add a copy of this turbine.", self.copy)
        self.rename_button = button("&Rename", "Give this turbine another name.", self.rename)
        self.delete_button = button("&Delete", "Take this turbine out of the library.", self.delete)
        self.import_button = button("&Import…", "Add a turbine from a file.", self.import_file)
        self.use_button = button(
            "&Use in this project",
            "Save the library and give the project its own copy of this turbine.",
            self.use,
        )
        self.save_button = button("&Save", "Keep the changes for every later start.", self.save)
        self.spare_button = button(
            "Save a cop&y…", "Keep your turbines in a file somewhere else.", self.save_copy
        )
        self._lay_out()
        self.list.currentRowChanged.connect(self._on_chosen)
        self.editor.edited.connect(self._on_edited)
        names = [turbine.name for turbine in self.turbines]
        in_use = document.study.turbine.name
        self._select(names.index(in_use) if in_use in names else 0)

    @property
    def turbines(self) -> tuple[Turbine, ...]:
        return (*self._shipped, *self.own)

    def add(self) -> None:
        if self._may_leave():
            self._append(_NEW, _NEW.name)

    def copy(self) -> None:
        if self._may_leave():
            self._append(self.editor.turbine, f"{self.editor.turbine.name} copy")

    def import_file(self) -> None:
        from ui.importing.dialog import ImportDialog

        paths = choose_files(self, "turbine", self._document.path) if self._may_leave() else []
        for path in paths:
            preview = ImportDialog(self._document, path, "turbine", "library", self)
            preview.use.hide()
            accepted = preview.exec()
            preview.deleteLater()
            if accepted and preview.outlook and (turbine := preview.outlook.plan.for_library):
                self._append(turbine, turbine.name)

    def rename(self) -> None:
        self.editor.form.focus("turbine.name")

    def delete(self) -> None:
        question = f"Delete {self.editor.turbine.name}? Projects that use it keep their own copy."
        if ask(self, question, Button.Yes) == Button.Yes:
            del self.own[self._place - len(self._shipped)]
            self._select(min(self._place, len(self.turbines) - 1))

    def save(self) -> bool:
        return self._finish() and self._write()

    def save_copy(self) -> None:
        """For when the library itself cannot be saved."""
        path, offer = library.library_path(), Path.home() / library.library_path().name
        name, _ = QFileDialog.getSaveFileName(self, "Save a copy", str(offer), "Libraries (*.json)")
        if not name:
            return
        try:
            if Path(name).resolve() == path.resolve():
                raise InputError("That is the library itself. Choose another name or folder.")
            library.save_library_copy(self.own, Path(name))
        except InputError as error:
            self.message.error(str(error))
        else:
            self.message.note(f"Your turbines are in {name}. To use them, copy it to {path}.")

    def use(self) -> None:
        """The project gets the turbine even if the library cannot be saved."""
        if not self._finish():
            return
        try:
            use_in_project(self._document, self.editor.turbine)
        except InputError as error:
            if self._write():
                self.message.error(str(error))
            return
        notes: list[str] = []
        if not self._write(notes):
            self.message.error(f"{self.message.text()} The project has its copy of this turbine.")
        elif not notes:
            self.accept()

    def reject(self) -> None:
        if not self._may_leave():
            return
        if self.isWindowModified():
            answer = ask(self, "Save your changes?", Button.Save | Button.Discard)
            notes: list[str] = []  # which the user must get to read
            saved = answer == Button.Save and self._write(notes) and not notes
            if not saved and answer != Button.Discard:
                return
        super().reject()

    def _lay_out(self) -> None:
        left = QGridLayout()
        left.addWidget(self.list, 0, 0, 1, 2)
        tools = (self.add_button, self.copy_button, self.rename_button, self.delete_button)
        for place, tool in enumerate(tools):
            left.addWidget(tool, 1 + place // 2, place % 2)
        left.addWidget(self.import_button, 3, 0, 1, 2)
        both = QHBoxLayout()
        both.addLayout(left, 1)
        both.addWidget(self.editor, 3)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton(self.use_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.addButton(self.save_button, QDialogButtonBox.ButtonRole.ApplyRole)
        buttons.addButton(self.spare_button, QDialogButtonBox.ButtonRole.ActionRole)
        self.spare_button.hide()
        buttons.rejected.connect(self.reject)
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        column = QVBoxLayout(self)
        column.addLayout(both, 1)
        column.addWidget(self.message)
        column.addWidget(buttons)
        self.resize(1060, 580)

    def _finish(self) -> bool:
        if not (sound := self.editor.finish()):
            self.message.error("Nothing was saved. Correct the marked input first.")
        return sound

    def _write(self, notes: list[str] | None = None) -> bool:
        """`notes` are what there is to say about another copy's changes."""
        if not self.isWindowModified():
            return True
        notes = [] if notes is None else notes
        try:
            self._saved = library.save_library(self.own, self._saved, notes)
        except InputError as error:
            self.message.error(
                f"{error} Your changes are still here, and Save a copy keeps them elsewhere."
            )
            self.spare_button.show()
            return False
        self.spare_button.hide()
        if self._saved != tuple(self.own):
            self.own, shown = list(self._saved), self.editor.turbine
            with QSignalBlocker(self.list):
                self.list.clear()
            last = len(self.turbines) - 1
            self._select(self.turbines.index(shown) if shown in self.turbines else last)
        self._show_state()
        self.message.note(" ".join(["The library is saved.", *notes]))
        return True

    def _may_leave(self) -> bool:
        """Whether the editor holds no refused input, or the user gives that up."""
        if self.editor.finish():
            return True
        question = "Some input for this turbine is not valid. Discard that input?"
        if ask(self, question, Button.Discard) != Button.Discard:
            return False
        self.editor.show_turbine(self.editor.turbine)
        return True

    def _append(self, turbine: Turbine, name: str) -> None:
        self.own.append(replace(turbine, name=library.free_name(name, self.turbines)))
        self._select(len(self.turbines) - 1)
        self.rename()

    def _on_chosen(self, place: int) -> None:
        if place >= 0 and self._may_leave():
            self._select(place)
        else:  # the list is still handling the click, and would override a change made now
            QTimer.singleShot(0, self, self._show_list)

    def _on_edited(self) -> None:
        self.own[self._place - len(self._shipped)] = self.editor.turbine
        self.list.item(self._place).setText(self.editor.turbine.name)
        self._show_state()

    def _select(self, place: int) -> None:
        self._place = place
        others = self.turbines[:place] + self.turbines[place + 1 :]
        self.editor.taken_names = {turbine.name.casefold() for turbine in others}
        self.editor.show_turbine(self.turbines[place], read_only=place < len(self._shipped))
        self._show_list()
        self._show_state()

    def _show_list(self) -> None:
        captions = [f"{turbine.name} – shipped" for turbine in self._shipped]
        captions += [turbine.name for turbine in self.own]
        with QSignalBlocker(self.list):
            if len(captions) != self.list.count():
                self.list.clear()
                self.list.addItems(captions)
            self.list.setCurrentRow(self._place)

    def _show_state(self) -> None:
        is_own = self._place >= len(self._shipped)
        self.setWindowModified(tuple(self.own) != self._saved)
        self.save_button.setEnabled(is_own or self.isWindowModified())
        for tool in (self.rename_button, self.delete_button):
            tool.setEnabled(is_own)
        for tool in (self.add_button, self.copy_button, self.import_button):
            tool.setEnabled(not self._unreadable)
        if self._unreadable:
            self.message.error(self._unreadable)
        else:
            self.message.note("" if is_own else "Shipped turbines are read-only: copy one to edit.")
