"""The parts of a preview that only show: the picture, the figures and the notes."""

from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QLabel, QStackedWidget, QTextBrowser

from ui.importing.sketch import Sketch
from ui.importing.work import Outlook
from ui.theme import colours
from ui.widgets.curve_plot import CurvePlot
from ui.widgets.rose import Rose
from wflo_app.files.imports.preview import Preview
from wflo_app.study import Turbine, Wind


class Picture(QStackedWidget):
    """A rose, curves or a map. With nothing to draw, it says why."""

    def __init__(self) -> None:
        super().__init__()
        self.words = QLabel("Reading…", alignment=Qt.AlignmentFlag.AlignCenter, enabled=False)
        self.rose, self.curves, self.sketch = Rose(), CurvePlot(), Sketch()
        for page in (self.words, self.rose, self.curves, self.sketch):
            self.addWidget(page)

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
        else:
            lacking = "The picture appears when nothing more is needed."
            self.say("The file cannot be read like this." if outlook.imported.problem else lacking)

    def say(self, text: str) -> None:
        self.words.setText(text)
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
