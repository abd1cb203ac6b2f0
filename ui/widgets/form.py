"""A form declared as rows, over a tree of frozen dataclasses.

    Form([Row("grid.rows", "Rows", NumberField(whole=True), "Cells from south to north.")], apply)

The form reads each row's value by its path. When the user changes one, it calls
`apply(label, {path: value})`; the owner makes the edit (usually with `assign`) and shows the
result. An InputError appears under the row, which keeps what was typed.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from operator import attrgetter
from typing import Any

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from ui.widgets.fields import Field
from ui.widgets.glossary import explained
from ui.widgets.message import Message
from wflo_app.study import InputError

Changes = Mapping[str, Any]


@dataclass(frozen=True)
class Row:
    """`name` is the undo step's word for the value, where the label alone would not do.

    The tooltip gives `tip`, then the glossary's meaning of each of `terms`.
    """

    path: str
    label: str
    field: Field
    tip: str
    _: KW_ONLY
    unit: str = ""
    name: str = ""
    terms: tuple[str, ...] = ()


def assign(model: Any, changes: Changes) -> Any:
    """A copy of a dataclass with new values at dotted paths, checked once they are all in."""
    own: dict[str, Any] = {}
    inner: dict[str, dict[str, Any]] = defaultdict(dict)
    for path, value in changes.items():
        head, _, rest = path.partition(".")
        if rest:
            inner[head][rest] = value
        else:
            own[head] = value
    own |= {head: assign(getattr(model, head), part) for head, part in inner.items()}
    return replace(model, **own)


def heading(text: str) -> QLabel:
    label = QLabel(text)
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    label.setContentsMargins(0, 6, 0, 0)
    return label


class Form(QWidget):
    """A text among `rows` is a heading, and a widget takes the whole width."""

    def __init__(
        self, rows: Sequence[Row | QWidget | str], apply: Callable[[str, Changes], None]
    ) -> None:
        super().__init__()
        self.rows = {row.path: row for row in rows if isinstance(row, Row)}
        self.messages = {path: Message() for path in self.rows}
        self._labels: dict[str, QLabel] = {}
        self._apply = apply
        self._model: Any = None
        self._applying = False
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        for row in rows:
            if isinstance(row, Row):
                self._add(row)
            else:
                self._add_wide(heading(row) if isinstance(row, str) else row)

    def show_model(self, model: Any) -> bool:
        """Show the values that differ from those shown, and say whether any did."""
        first, self._model = self._model is None, model
        stale = [
            path
            for path, row in self.rows.items()
            if first or _differs(attrgetter(path)(model), row.field.shown)
        ]
        # After an undo or another project, refused input no longer applies.
        for path in [*stale, *self.refused()] if stale and not self._applying else stale:
            self._reset(path)
        return bool(stale)

    def refused(self) -> list[str]:
        """The rows that hold input which the model does not."""
        return [path for path, message in self.messages.items() if message.is_error]

    def finish(self) -> bool:
        """Apply whatever is still being typed, and say whether every row was accepted."""
        for path in self.rows:
            self._commit(path)
        return not self.refused()

    def revert(self) -> None:
        for path in self.rows:
            self._reset(path)

    def set_read_only(self, read_only: bool) -> None:
        for row in self.rows.values():
            row.field.set_read_only(read_only)

    def focus(self, path: str) -> None:
        """Move to a row as the Tab key would, so that typing replaces its text."""
        self.rows[path].field.setFocus(Qt.FocusReason.TabFocusReason)

    def show_row(self, path: str, visible: bool) -> None:
        """Hide a row that does not apply at present, or bring it back."""
        if not visible:
            self._reset(path)
        self._labels[path].setVisible(visible and bool(self.rows[path].label))
        self.rows[path].field.setVisible(visible)

    def _add(self, row: Row) -> None:
        caption = f"{row.label} ({row.unit})" if row.unit else row.label
        label = self._labels[row.path] = QLabel(caption, self)
        label.setBuddy(row.field)
        control = row.field.focusProxy()
        if control is not None and not control.accessibleName():
            control.setAccessibleName(caption or row.name)
        for widget in (label, row.field):
            widget.setToolTip(explained(row.tip, *row.terms))
        if not caption:
            label.hide()
            self._add_wide(row.field)
        elif row.field.wide:
            self._add_wide(label)
            self._add_wide(row.field)
        else:
            line = self._grid.rowCount()
            self._grid.addWidget(label, line, 0)
            self._grid.addWidget(row.field, line, 1)
        self._add_wide(self.messages[row.path])
        row.field.setObjectName(row.path)
        row.field.committed.connect(self._on_committed)
        row.field.reverted.connect(self._on_reverted)

    def _add_wide(self, widget: QWidget) -> None:
        self._grid.addWidget(widget, self._grid.rowCount(), 0, 1, 2)

    @Slot()
    def _on_committed(self) -> None:
        self._commit(self.sender().objectName())

    @Slot()
    def _on_reverted(self) -> None:
        self._reset(self.sender().objectName())

    def _commit(self, path: str) -> None:
        if self._applying:
            return
        if not self.rows[path].field.touched:
            self.messages[path].clear()
            return
        # A larger rotor needs a higher hub: a refused value may become right with this one.
        waiting = [other for other in self.refused() if other != path]
        if waiting and self._attempt([*waiting, path]) is None:
            return
        if (error := self._attempt([path])) is not None:
            self.messages[path].error(error)

    def _attempt(self, paths: list[str]) -> str | None:
        """Apply these rows as one edit. Returns the reason if that is refused."""
        rows = [self.rows[path] for path in paths]
        label = "Set " + " and ".join(row.name or row.label.lower() for row in rows)
        self._applying = True
        try:
            self._apply(label, {row.path: row.field.value() for row in rows})
        except InputError as error:
            return str(error)
        finally:
            self._applying = False
        for path in paths:
            self._reset(path)
        return None

    def _reset(self, path: str) -> None:
        self.rows[path].field.show_value(attrgetter(path)(self._model))
        self.messages[path].clear()


def _differs(one: object, other: object) -> bool:
    return one is not other and one != other
