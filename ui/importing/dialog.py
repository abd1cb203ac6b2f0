"""The preview of one file: what was understood, the corrections, and what importing will do."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from ui.importing.findings import Consequences, Findings, Picture
from ui.importing.questions import QuestionForm, in_words
from ui.importing.work import Outlook, Source
from ui.model.document import Document
from ui.widgets.buttons import button
from ui.widgets.form import heading
from ui.widgets.labels import Line
from ui.widgets.message import Message
from ui.work.latest import Latest
from wflo_app.files.storage.error_log import explain

Buttons = QDialogButtonBox.StandardButton


class ImportDialog(QDialog):
    """It changes nothing itself: once it is accepted, `outlook` holds what to do."""

    skipped = Signal()

    def __init__(
        self, document: Document, path: Path, kind: str | None, use: str | None, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {path.name}")
        self.outlook: Outlook | None = None
        self.reading = False
        self._document, self._source = document, Source(path, kind)
        self._kind: object = None
        self._accepting = False
        self.title = Line(path.name, bold=True, scale=1.15)
        self.format = Line("Reading…", role="muted")
        self.use, self.corrections = QuestionForm({"use": use} if use else {}), QuestionForm()
        self.picture, self.findings = Picture(), Findings()
        self.consequences, self.problem = Consequences(), Message()
        self.buttons = QDialogButtonBox(Buttons.Ok | Buttons.Cancel)
        self.import_button = self.buttons.button(Buttons.Ok)
        self.import_button.setText("&Import")
        self._heading = heading("How the file is read")
        self._lay_out()
        self._work = Latest(self)
        self._work.done.connect(self._show)
        self._work.failed.connect(self._fail)
        self.use.answered.connect(self._read)
        self.corrections.answered.connect(self._read)
        document.changed.connect(self._read)
        self._read()

    def one_of_several(self, place: int, count: int) -> None:
        self.setWindowTitle(f"{self.windowTitle()} ({place} of {count})")
        if place < count:
            skip = button("&Skip", "Leave this file out and go on to the next.", self.skipped.emit)
            self.buttons.addButton(skip, QDialogButtonBox.ButtonRole.ActionRole)
            self.buttons.button(Buttons.Cancel).setText("Cancel the rest")

    def accept(self) -> None:
        """What was typed last counts too, so this may have to wait for the file to be read."""
        if not (self.use.form.finish() & self.corrections.form.finish()):
            return
        self._accepting = self.reading
        if self.reading or self.outlook is None:
            return
        if self.outlook.ready:
            super().accept()
        elif missing := self.outlook.imported.missing:
            self.corrections.form.focus(missing[0].key)

    def done(self, result: int) -> None:
        if self.isVisible():
            self._document.changed.disconnect(self._read)
        self._work.cancel()
        super().done(result)

    def _lay_out(self) -> None:
        page, forms = QWidget(), QScrollArea(widgetResizable=True)
        left = QVBoxLayout(page)
        left.setContentsMargins(0, 0, 8, 0)
        for part in (self.use, self._heading, self.corrections):
            left.addWidget(part)
        left.addStretch(1)
        forms.setWidget(page)
        forms.setFrameShape(QFrame.Shape.NoFrame)
        forms.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        forms.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        middle = QVBoxLayout()
        middle.addWidget(self.picture, 1)
        middle.addWidget(self.consequences)
        top, columns, whole = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.title, 1)
        top.addWidget(self.format)
        columns.setSpacing(10)
        columns.addWidget(forms, 30)
        columns.addLayout(middle, 40)
        columns.addWidget(self.findings, 32)
        whole.addLayout(top)
        whole.addLayout(columns, 1)
        whole.addWidget(self.problem)
        whole.addWidget(self.buttons)
        self._heading.hide()
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.resize(1120, 600)

    def _read(self) -> None:
        answers = self.corrections.answers
        if (kind := answers.get("kind")) != self._kind:  # the other answers were for another kind
            self._kind, self.use.answers = kind, {}
            answers = self.corrections.answers = {"kind": kind} if kind else {}
        self.reading = True
        self.format.show_text("Reading…")
        self.import_button.setEnabled(True)
        project, choices = self._document.project, dict(self.use.answers)
        self._work.submit(partial(self._source.outlook, project, dict(answers), choices))

    def _show(self, outlook: Outlook) -> None:
        before, self.outlook, self.reading = self.outlook, outlook, False
        imported, plan = outlook.imported, outlook.plan
        same_kind = before is not None and before.imported.format == imported.format
        self.format.show_text(outlook.preview.heading)
        self.use.show_questions(plan.questions)
        self.corrections.show_questions(imported.questions, same_kind and bool(imported.problem))
        fields = [row.field for it in (self.use, self.corrections) for row in it.form.rows.values()]
        for first, second in pairwise([self.findings, self.buttons, *fields]):
            self.setTabOrder(first, second)
        self.picture.show_outlook(outlook)
        notes = tuple(in_words(note, imported.questions) for note in outlook.preview.notes)
        self.findings.show_preview(replace(outlook.preview, notes=notes))
        self.consequences.show_plan(plan if outlook.ready else None)
        self._heading.setVisible(bool(self.corrections.questions))
        self.problem.clear()
        if (error := imported.problem or outlook.problem) is not None:
            reason = str(error).replace(str(imported.path), imported.path.name)
            form = self.corrections if imported.problem else self.use
            reason = in_words(reason, imported.questions)
            marked = form.blame(error.field, reason.removeprefix(f"{imported.path.name}: "))
            self.problem.error("Correct the marked field." if marked else reason)
        if self._accepting:
            self.accept()
        elif before is None and imported.missing:
            self.corrections.form.focus(imported.missing[0].key)
        elif before is None:
            self.import_button.setFocus()

    def _fail(self, error: BaseException) -> None:
        self.outlook, self.reading, self._accepting = None, False, False
        self.format.show_text("")
        self.picture.say("The file cannot be read.")
        self.consequences.show_plan(None)
        self.problem.error(explain(error))
        self.import_button.setEnabled(False)
