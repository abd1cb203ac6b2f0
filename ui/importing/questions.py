"""A form drawn from questions, whichever reader asks them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from types import SimpleNamespace
from weakref import proxy

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QVBoxLayout, QWidget

from ui.importing.uses.plan import NO, YES
from ui.widgets.fields import CheckField, ChoiceField, Field, NumberField, TextField
from ui.widgets.form import Changes, Form, Row
from ui.widgets.message import Message
from wflo_app.files.imports.reading import Answer, Question

_NEEDED = "needed"
_SHORT = 22  # characters that fit beside a label


class QuestionForm(QWidget):
    """`answers` holds what the user has set. The other fields show what was understood."""

    answered = Signal()

    def __init__(self, answers: Mapping[str, Answer] = {}) -> None:
        super().__init__()
        self.answers = dict(answers)
        self.questions: dict[str, Question] = {}
        self.hints: dict[str, Message] = {}
        self._values = SimpleNamespace()
        QVBoxLayout(self).setContentsMargins(0, 0, 0, 0)
        self.form = self._build()

    def show_questions(self, questions: Sequence[Question], keep_others: bool = False) -> None:
        """A reader that fails has not asked everything: `keep_others` leaves the rest on show."""
        old = self.questions
        self.questions = (old if keep_others else {}) | {one.key: one for one in questions}
        if list(map(_shape, old.values())) != list(map(_shape, self.questions.values())):
            self._rebuild()
        for key, question in self.questions.items():
            setattr(self._values, key, _shown(question, question.value))
            self._show_hint(question)
        self.form.show_model(self._values)

    def blame(self, field: str, reason: str) -> bool:
        """Show an error under the question that it names, if that is here."""
        if (hint := self.hints.get(field.rpartition(".")[2])) is not None:
            hint.error(reason[:1].upper() + reason[1:])
        return hint is not None

    def _rebuild(self) -> None:
        """The focus, and what is being typed there, pass to the new form."""
        old, focus = self.form, self.focusWidget()
        held = [key for key, row in old.rows.items() if row.field.hasFocus()]
        for row in old.rows.values():
            row.field.blockSignals(True)
        values = {key: _shown(one, one.value) for key, one in self.questions.items()}
        self._values, self.form = SimpleNamespace(**values), self._build()
        self.form.show_model(self._values)
        self.form.show()
        for key in self.form.rows.keys() & held:
            self.form.focus(key)
            box = self.form.rows[key].field.focusProxy()
            typing = old.rows[key].field.touched
            if typing and isinstance(focus, QLineEdit) and isinstance(box, QLineEdit):
                box.setText(focus.text())
        old.hide()
        old.deleteLater()

    def _build(self) -> Form:
        self.hints = {key: Message() for key in self.questions}
        rows = [it for key, one in self.questions.items() for it in (_row(one), self.hints[key])]
        owner = proxy(self)
        form = Form(rows, lambda _label, changes: owner._apply(changes))
        if (column := self.layout()) is not None:
            column.addWidget(form)
        return form

    def _show_hint(self, question: Question) -> None:
        hint = question.hint[:1].upper() + question.hint[1:]
        if question.required and question.value is None:
            self.hints[question.key].error(f"Not in the file. {hint}".strip())
        else:
            self.hints[question.key].note(hint)

    def _apply(self, changes: Changes) -> None:
        """An emptied field asks for nothing where that is allowed, and else for the file's own."""
        for key, value in changes.items():
            setattr(self._values, key, value)
            if isinstance(value, bool):
                self.answers[key] = YES if value else NO
            elif value not in (None, ""):
                self.answers[key] = value
            elif self.questions[key].required:
                self.answers.pop(key, None)
            else:
                self.answers[key] = ""
        self.answered.emit()


def in_words(text: str, questions: Iterable[Question]) -> str:
    """Readers name a setting by its key, as a scenario spells it. Here it has a label."""
    for question in questions:
        if "_" in question.key or question.key == "crs":
            text = re.sub(rf"(?<!'s) {re.escape(question.key)}\b", f" “{question.label}”", text)
    return text


def _is_tick(question: Question) -> bool:
    return set(question.options) == {YES, NO} and question.value is not None


def _shape(question: Question) -> object:
    """All that decides which field it gets."""
    return replace(question, value=None, hint=""), _is_tick(question), _is_open(question)


def _is_open(question: Question) -> bool:
    return bool(question.options) and question.value is None


def _shown(question: Question, value: Answer | None) -> object:
    if _is_tick(question):
        return value == YES
    return value if question.numeric or question.options else value or ""


def _row(question: Question) -> Row:
    empty = _NEEDED if question.required else "not given"
    if _is_tick(question):
        return Row(question.key, "", CheckField(question.label), "", name=question.label)
    field: Field
    if question.options:
        choices: dict[str | None, str] = {None: f"({empty})"} if _is_open(question) else {}
        choices |= {option: option for option in question.options}
        field = ChoiceField(choices, wide=max(map(len, choices.values())) > _SHORT)
    elif question.numeric:
        field = NumberField(empty=empty)
    else:
        field = TextField(wide=True, empty=empty)
    field.wide |= len(question.label) > 24
    return Row(question.key, question.label, field, "", unit=question.unit)
