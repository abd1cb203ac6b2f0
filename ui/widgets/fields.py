"""The editors of a form. Each shows one value and says when the user has finished changing it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from ui.widgets import notation
from wflo_app.study import checks


class Field(QWidget):
    """`show_value` never emits `committed`. `value` raises InputError on unreadable text."""

    committed = Signal()
    reverted = Signal()
    wide = False  # whether it needs the form's whole width

    def __init__(self, *controls: QWidget) -> None:
        super().__init__()
        self.shown: Any = None
        self._controls = controls
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(4)
        for control in controls:
            row.addWidget(control)
        self.setFocusProxy(controls[0])

    def show_value(self, value: Any) -> None:
        self.shown = value
        self._display(value)

    def set_read_only(self, read_only: bool) -> None:
        """Text stays legible and can be copied, which it cannot in a disabled box."""
        for control in self._controls:
            if isinstance(control, QLineEdit | QPlainTextEdit):
                control.setReadOnly(read_only)
            else:
                control.setEnabled(not read_only)

    @property
    def touched(self) -> bool:
        """Whether it holds something other than what it was given."""
        return bool(self.value() != self.shown)

    def value(self) -> Any:
        raise NotImplementedError

    def _display(self, value: Any) -> None:
        raise NotImplementedError


class _Typed(Field):
    """Text that counts once the user presses Enter or leaves it. Esc takes the typing back."""

    def __init__(self, *controls: QWidget) -> None:
        super().__init__(*controls)
        for control in controls:
            control.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if isinstance(event, QFocusEvent) and kind == QEvent.Type.FocusOut:
            self._left(event)
        elif isinstance(event, QKeyEvent) and kind == QEvent.Type.ShortcutOverride:
            # With no typing to take back, Undo and Redo belong to the window.
            keys = QKeySequence.StandardKey
            return not self.touched and (event.matches(keys.Undo) or event.matches(keys.Redo))
        elif isinstance(event, QKeyEvent) and kind == QEvent.Type.KeyPress:
            if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.committed.emit()
                return True
            if event.key() == Qt.Key.Key_Escape and self.touched:
                self._display(self.shown)
                self.reverted.emit()
                return True
        return False

    def _left(self, event: QFocusEvent) -> None:
        passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if event.reason() not in passing:
            self.committed.emit()


class TextField(_Typed):
    def __init__(self, *, wide: bool = False, empty: str = "") -> None:
        self.box = QLineEdit(placeholderText=empty)
        self._as_shown = ""
        super().__init__(self.box)
        self.wide = wide

    @property
    def touched(self) -> bool:
        return self.box.text() != self._as_shown

    def value(self) -> str:
        return self.box.text().strip()

    def _display(self, value: str) -> None:
        self.box.setText(value)
        self.box.setCursorPosition(0)
        self._as_shown = self.box.text()


class NumberField(_Typed):
    """With `empty`, the box may be left blank: it then shows that word and its value is None."""

    def __init__(self, *, whole: bool = False, empty: str = "") -> None:
        self.box = _NumberBox(whole, empty)
        super().__init__(self.box)

    @property
    def touched(self) -> bool:
        return self.box.touched

    def value(self) -> float | None:
        return self.box.value()

    def _display(self, value: float | None) -> None:
        self.box.show_value(value)


class PercentField(NumberField):
    """A share that is shown and typed in percent, from `low` to `high`."""

    def __init__(self, what: str, low: float, high: float, *, empty: str = "") -> None:
        super().__init__(empty=empty)
        self._check = partial(checks.number, field="", what=what, low=low, high=high)

    def value(self) -> float | None:
        if not self.touched:
            return self.shown
        return None if (typed := super().value()) is None else round(self._check(typed) / 100, 12)

    def _display(self, value: float | None) -> None:
        super()._display(None if value is None else 100 * value)


class PairField(_Typed):
    """Two numbers with a word between them. `names` are what a screen reader calls them."""

    def __init__(
        self, between: str, names: tuple[str, str], *, whole: bool = False, empty: str = ""
    ) -> None:
        self.boxes = (_NumberBox(whole, empty), _NumberBox(whole, empty))
        super().__init__(self.boxes[0], QLabel(between), self.boxes[1])
        for box, name in zip(self.boxes, names, strict=True):
            box.setAccessibleName(name)

    @property
    def touched(self) -> bool:
        return any(box.touched for box in self.boxes)

    def value(self) -> tuple[float | None, ...]:
        return tuple(box.value() for box in self.boxes)

    def _display(self, value: tuple[float | None, float | None]) -> None:
        for box, number in zip(self.boxes, value, strict=True):
            box.show_value(number)

    def _left(self, event: QFocusEvent) -> None:
        if not any(box.hasFocus() for box in self.boxes):  # half a new pair is not yet an edit
            super()._left(event)


class CellsField(_Typed):
    wide = True

    def __init__(self) -> None:
        self.box = QPlainTextEdit(tabChangesFocus=True, placeholderText="none (type 1, 26, 40-45)")
        self.box.setFixedHeight(3 * self.box.fontMetrics().lineSpacing() + 12)
        self._as_shown = ""
        super().__init__(self.box)

    @property
    def touched(self) -> bool:
        return self.box.toPlainText() != self._as_shown

    def value(self) -> tuple[int, ...]:
        return notation.parse_cells(self.box.toPlainText())

    def _display(self, value: tuple[int, ...]) -> None:
        self._as_shown = notation.format_cells(value)
        self.box.setPlainText(self._as_shown)


class ChoiceField(Field):
    """`choices` maps each value to its caption."""

    def __init__(self, choices: Mapping[Any, str], *, wide: bool = False) -> None:
        self.box = _Choices()
        super().__init__(self.box)
        self.wide = wide
        self._values = list(choices)
        self.box.addItems(list(choices.values()))
        self.box.activated.connect(self.committed)

    def value(self) -> Any:
        return self._values[self.box.currentIndex()]

    def _display(self, value: Any) -> None:
        self.box.setCurrentIndex(self._values.index(value))


class CheckField(Field):
    def __init__(self, caption: str) -> None:
        self.box = QCheckBox(caption)
        super().__init__(self.box)
        self.box.clicked.connect(self.committed)

    def value(self) -> bool:
        return self.box.isChecked()

    def _display(self, value: bool) -> None:
        self.box.setChecked(value)


class _NumberBox(QLineEdit):
    """It shows twelve digits, and hands back the exact value until the user changes the text."""

    def __init__(self, whole: bool, empty: str) -> None:
        super().__init__(placeholderText=empty)
        self.setMinimumWidth(40)
        self._parse = notation.parse_whole if whole else notation.parse_number
        self._exact: float | None = None

    @property
    def touched(self) -> bool:
        return self.text() != notation.format_number(self._exact)

    def show_value(self, value: float | None) -> None:
        self._exact = value
        if self.touched:
            self.setText(notation.format_number(value))
            self.setCursorPosition(0)

    def value(self) -> float | None:
        if not self.touched:
            return self._exact
        if (empty := self.placeholderText()) and self.text().strip().lower() in ("", empty):
            return None
        return self._parse(self.text())


class _Choices(QComboBox):
    """A list that the wheel scrolls past unless it has the focus."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()
