"""Save, rename, delete, edit and compare named layouts."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from ui.layouts.choice import on_the_map, rival
from ui.model.document import Document
from ui.model.selection import Selection
from ui.widgets.command import command
from ui.widgets.dialogs import commit_typing, show_error
from ui.widgets.naming import ask_name
from wflo_app.files.projects.project import NamedLayout
from wflo_app.study import InputError
from wflo_app.study.locking import locked_off_grid, with_locked

if TYPE_CHECKING:
    from ui.layouts.side_by_side import SideBySide


class LayoutCommands(QObject):
    """All act on the layout on the map."""

    saved = Signal()

    def __init__(self, document: Document, selection: Selection, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._selection, self._widget = document, selection, parent
        self.side_by_side: SideBySide | None = None
        self.save = command(
            self,
            "&Save layout under a name…",
            "Keep the layout on the map in the project, under a name",
            self._save,
            "bookmark-plus-outline",
            "Ctrl+Shift+N",
        )
        self.compare = command(
            self,
            "&Compare layouts…",
            "Show where two layouts differ, and their figures side by side",
            self._compare,
            "compare-horizontal",
            "Ctrl+Shift+C",
        )
        self.edit = command(
            self,
            "&Edit a copy",
            "Copy the named layout to the hand-made one",
            selection.editing.copy_pick,
            "pencil-outline",
        )
        self.rename = command(
            self, "Re&name layout…", "Rename the named layout", self._rename, "rename-outline"
        )
        self.delete = command(
            self, "De&lete named layout", "Delete the named layout", self._delete, "delete-outline"
        )
        self.save.setIconText("Name")
        self.compare.setIconText("Compare")
        selection.scene_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        scene = self._selection.scene
        locked = scene.study.constraints.fixed or locked_off_grid(scene.study)
        self.save.setEnabled(bool(scene.layout or locked))
        for action in (self.edit, self.rename, self.delete):
            action.setEnabled(self._selection.named is not None)

    def _names(self) -> set[str]:
        return {named.name for named in self._document.project.layouts}

    def _set(self, label: str, layouts: list[NamedLayout]) -> None:
        self._document.edit(label, replace(self._document.project, layouts=tuple(layouts)))

    def _save(self) -> None:
        commit_typing()
        shown = self._selection.editable()  # before the question: a search may move on meanwhile
        try:
            layout = with_locked(shown.study, shown.layout)
        except InputError as error:
            show_error(self._widget, "This layout cannot be saved.", error)
            return
        if name := ask_name(self._widget, "Save layout", shown.next_layout_name(), self._names()):
            self._set(f"Save {name}", [*shown.layouts, NamedLayout(name=name, layout=layout)])
            self.saved.emit()

    def _rename(self) -> None:
        if (old := self._selection.named) is None:
            return
        if name := ask_name(self._widget, "Rename layout", old.name, self._names() - {old.name}):
            new, layouts = replace(old, name=name), self._document.project.layouts
            self._set(f"Rename {old.name}", [new if it == old else it for it in layouts])

    def _delete(self) -> None:
        if (old := self._selection.named) is not None:
            layouts = self._document.project.layouts
            self._set(f"Delete {old.name}", [it for it in layouts if it != old])

    def _compare(self) -> None:
        from ui.layouts.side_by_side import SideBySide

        commit_typing()
        if self.side_by_side is None:
            self.side_by_side = SideBySide(self._selection, self._widget.window())
        shown = on_the_map(self._selection)
        self.side_by_side.compare(rival(self._selection, shown), shown)
        self.side_by_side.raise_()
        self.side_by_side.activateWindow()
