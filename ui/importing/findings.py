"""The parts of a preview that only show: the picture, the findings and the consequences."""

from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy, QStackedWidget, QTextBrowser

from ui.importing.sketch import Sketch
from ui.importing.uses.plan import Plan
from ui.importing.work import Outlook
from ui.look.theme import colours
from ui.widgets.curve_plot import CurvePlot
from ui.widgets.message import Message
from ui.widgets.rose import Rose
from wflo_app.files.imports.preview import Preview
from wflo_app.study import Turbine, Wind


class Picture(QStackedWidget):
    """A rose, curves or a map. With nothing to draw, it says why."""

    def __init__(self) -> None:
        super().__init__()
        self.words = Message()
        self.words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.words.setMargin(20)
        self.rose, self.curves, self.sketch = Rose(), CurvePlot(), Sketch()
        for page in (self.words, self.rose, self.curves, self.sketch):
            self.addWidget(page)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self.say("Reading…")

    def show_outlook(self, outlook: Outlook) -> None:
        content = outlook.imported.content
        if isinstance(content, Wind):
            self.rose.show_wind(content)
            self.setCurrentWidget(self.rose)
        elif isinstance(content, Turbine):
            self.curves.show_turbine(content)
            self.setCurrentWidget(self.curves)
        elif outlook.drawing is not None:
            self.sketch.show_drawing(outlook.drawing)
            self.setCurrentWidget(self.sketch)
        elif outlook.imported.problem is None:
            needed = (question.label.lower() for question in outlook.imported.missing)
            self.say(f"Still needed: {', '.join(needed)}.")
        else:
            self.say("The file cannot be read like this.")

    def say(self, text: str) -> None:
        self.words.note(text)
        self.setCurrentWidget(self.words)


class Findings(QTextBrowser):
    """The reader's notes, then its figures."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._preview: Preview | None = None
        self.setAccessibleName("What was found in the file")
        self.document().setDocumentMargin(8)

    def show_preview(self, preview: Preview) -> None:
        self._preview, place = preview, self.verticalScrollBar().value()
        notes = "".join(f"<p style='margin: 4px 0'>{escape(note)}</p>" for note in preview.notes)
        rows = "".join(
            f"<tr><td style='color: {colours().muted}; padding-right: 10px' width='50%'>"
            f"{escape(name)}</td><td>{escape(value)}</td></tr>"
            for name, value in preview.figures.items()
        )
        parts = {"Notes": notes, "Figures": rows and f"<table cellspacing='1'>{rows}</table>"}
        heading = "<p style='margin: 6px 0 2px'><b>{}</b></p>"
        self.setHtml("".join(heading.format(name) + part for name, part in parts.items() if part))
        self.verticalScrollBar().setValue(place)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._preview:
            self.show_preview(self._preview)


class Consequences(QLabel):
    """What importing will do, with what it clears or leaves wrong first."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText)
        policy = self.sizePolicy()
        policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)  # a long name must not widen it
        self.setSizePolicy(policy)

    def show_plan(self, plan: Plan | None) -> None:
        self.setVisible(plan is not None)
        if plan is not None:
            rows = [("⚠", it, f"color: {colours().hand_made}") for it in plan.losses]
            rows += [("•", it, "") for it in plan.changes]
            row = "<tr style='{2}'><td align='center' width='16'>{0}</td><td>{1}</td></tr>"
            cells = "".join(row.format(mark, escape(text), style) for mark, text, style in rows)
            self.setText(f"<b>What will change</b><table>{cells}</table>")
