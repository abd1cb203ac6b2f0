"""What all panels share."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from ui.model.document import Document
from ui.widgets.form import Changes, Form, Row, assign
from ui.widgets.message import Message
from wflo_app.files.projects.project import Project


class Panel(QScrollArea):
    """A form over the document's project. Paths start at the project: `study.grid.rows`.

    A subclass passes its rows to `build`, and overrides `edited` where an edit is more than an
    assignment and `show_project` where it shows more than its rows.
    """

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.notice = Message()
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def build(self, rows: Sequence[Row | QWidget | str]) -> None:
        """`self.notice` tells what the last edit did, until the next. Place it among `rows`."""
        self.form = Form(rows, self._apply)
        page = QWidget()
        column = QVBoxLayout(page)
        column.addWidget(self.form)
        column.addStretch(1)
        self.setWidget(page)
        self.document.replaced.connect(self.form.revert)
        self.document.changed.connect(self._refresh)
        self._refresh()

    def model(self, project: Project) -> object:
        """What the rows' paths start at, where that is not the project."""
        return project

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        """The project with the changes, and a note on anything else that they changed."""
        return assign(project, changes), ""

    def show_project(self, project: Project) -> None:
        """Called after every edit anywhere, so it must be cheap when its part is the same."""

    def sizeHint(self) -> QSize:
        return QSize(300, super().sizeHint().height())

    def _apply(self, label: str, changes: Changes) -> None:
        project, note = self.edited(self.document.project, changes)
        self.document.edit(label, project)
        self.notice.note(note)

    def _refresh(self) -> None:
        self.notice.clear()
        self.form.show_model(self.model(self.document.project))
        self.show_project(self.document.project)
