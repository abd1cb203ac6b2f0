"""Commands on the chosen turbines and cells, or else on those under the keyboard's cursor."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from ui.map.editing import edits
from ui.map.editing.editor import MapEditor
from ui.map.state import MapState
from ui.map.turbines import Role
from ui.widgets.command import command
from wflo_app.files.projects.project import Project
from wflo_app.study import InputError
from wflo_app.study.locking import locked_off_grid
from wflo_app.wording import counted


class ChosenCommands(QObject):
    """Their keys work while `view` has the focus."""

    def __init__(self, state: MapState, editor: MapEditor, view: QWidget) -> None:
        super().__init__(view)
        self._state, self._editor = state, editor
        self.all = command(
            self, "&Select all turbines", "Select them all", self._all, "select-all", "Ctrl+A"
        )
        self.lock = command(
            self,
            "",
            "Fix the selected turbines in every layout, or free them",
            self._lock,
            "lock",
            "L",
        )
        self.block = command(
            self,
            "",
            "Keep the selected cells free of turbines, or open them",
            self._block,
            "block",
            "B",
        )
        self.delete = command(
            self,
            "&Delete selected",
            "Remove the selected turbines",
            self._delete,
            "delete-outline",
            "Del",
        )
        self.delete.setShortcuts([QKeySequence("Del"), QKeySequence("Backspace")])
        self.delete.setIconText("Delete")
        self.existing = command(
            self,
            "Make selected e&xisting",
            "Turn the selected turbines into an existing group, which keeps their type",
            self._make_existing,
            "square",
            "E",
        )
        self.existing.setIconText("Existing")
        self.edits = [self.lock, self.block, self.existing, self.delete]
        for action in (self.all, *self.edits):
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            view.addAction(action)
        state.changed.connect(self._enable)
        state.pointed.connect(self._enable)
        self._study = state.selection.document.study
        state.selection.document.replaced.connect(self._note_study)
        state.selection.document.changed.connect(self._tell_of_type)
        self._enable()

    def summary(self) -> str:
        state = self._state
        counts = {"turbine": len(state.chosen), "cell": len(state.chosen_cells)}
        parts = [counted(count, noun) for noun, count in counts.items() if count]
        return " and ".join(parts)

    def _note_study(self) -> None:
        self._study = self._state.selection.document.study

    def _tell_of_type(self) -> None:
        """Existing groups keep their type when the study takes another, and fixed ones cannot."""
        before = self._study
        self._note_study()
        count = len(self._study.constraints.fixed) + len(locked_off_grid(self._study))
        if count and replace(before.turbine, name=self._study.turbine.name) != self._study.turbine:
            self._state.said.emit(
                f"The change of turbine also holds for {counted(count, 'fixed turbine')}. To keep "
                "a turbine as it was, undo, select it and press E, which makes it an existing one."
            )

    def _targets(self) -> tuple[list[int], set[int]]:
        """The turbines, and the cells with theirs."""
        state, grid = self._state, self._state.scene.study.grid
        turbines, cells = state.chosen, set(state.chosen_cells)
        if not (turbines or cells) and state.by_keys and state.pointer and not state.shaping.active:
            ours = state.turbines.having(Role.NEW, Role.FIXED)
            turbines = [turbine for turbine in ours if turbine == state.hovered]
            cells = {int(grid.cells_at(*state.pointer))}
        if turbines:
            cells.update(grid.cells_at(*state.turbines.xy_m[turbines].T).tolist())
        return turbines, cells - {0}

    def _unlocks(self, turbines: list[int]) -> bool:
        return {self._state.turbines.roles[turbine] for turbine in turbines} == {Role.FIXED}

    def _unblocks(self, cells: set[int]) -> bool:
        """Whether all that can be blocked are."""
        rules = self._state.scene.study.constraints
        others = cells.difference(rules.fixed)
        return bool(others) and others.issubset(rules.blocked)

    def _enable(self) -> None:
        if self._state.busy:
            return
        turbines, cells = self._targets()
        for action, text, verb, possible in (
            (self.lock, "Loc&k", "Unloc&k" * self._unlocks(turbines), turbines),
            (self.block, "Bl&ock", "Unbl&ock" * self._unblocks(cells), cells),
        ):
            action.setText(f"{verb or text} selected")
            action.setIconText((verb or text).replace("&", ""))
            action.setEnabled(bool(possible))
        self.delete.setEnabled(bool(turbines))
        self.existing.setEnabled(bool(turbines))

    def _all(self) -> None:
        turbines = self._state.turbines
        self._state.choose(turbines.places(range(len(turbines))))

    def _lock(self) -> None:
        turbines, _ = self._targets()
        if self._unlocks(turbines):
            self._change("Unlock {}", edits.unlock_at, turbines)
        else:
            new = [one for one in turbines if self._state.turbines.roles[one] is Role.NEW]
            self._change("Lock {}", edits.lock_at, new)

    def _block(self) -> None:
        _, cells = self._targets()
        self._apply(edits.unblock if self._unblocks(cells) else edits.block, cells)
        if cells & edits.locked_cells(self._state.selection.editable()):
            self._state.said.emit("The cell of a fixed turbine cannot be blocked. Unlock it first.")

    def _delete(self) -> None:
        self._change("Delete {}", edits.delete, self._targets()[0], keep_chosen=False)

    def _make_existing(self) -> None:
        self._change("Make {} existing", edits.make_existing, self._targets()[0], keep_chosen=False)

    def _change(
        self,
        label: str,
        edit: Callable[..., Project],
        turbines: list[int],
        keep_chosen: bool = True,
    ) -> None:
        state, places = self._state, self._state.turbines.places(turbines)
        with self._editor.refusing():
            self._prepare()
            label = label.format(counted(len(places), "turbine"))
            state.selection.editing.change(label, partial(edit, places=places))
            if not keep_chosen:
                state.choose_none()

    def _apply(self, edit: edits.CellEdit, cells: set[int]) -> None:
        selection = self._state.selection
        with self._editor.refusing():
            self._prepare()
            label = edits.label(edit, selection.editable(), cells)
            selection.editing.change(label, lambda project: edit(project, cells))

    def _prepare(self) -> None:
        if self._state.busy:
            raise InputError("Let go of the mouse button first.")
        self._state.check_editable()
        self._state.selection.editing.ensure_start()
