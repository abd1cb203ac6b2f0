"""Sets the report's sections on numbered A4 pages."""

import io
from pathlib import Path
from tempfile import TemporaryDirectory

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate, Paragraph

from wflo_app.files.export.charts.canvas import RULE
from wflo_app.files.export.fonts import one_line, shortened
from wflo_app.files.export.report.lettering import Lettering, own_face
from wflo_app.files.export.report.pages import FOOTER, HEIGHT, MARGIN, WIDTH, Pages
from wflo_app.files.export.report.sections import SECTIONS
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.facts import PROGRAM

_FOOTER_Y = 0.55 * MARGIN
_NUMBER_WIDTH = 130


def report(subject: Subject, notes: list[str]) -> bytes:
    name, data = one_line(subject.study.name), io.BytesIO()
    with TemporaryDirectory(prefix="wflo-") as folder:
        pages = Pages(Lettering(Path(folder), notes))
        for section in SECTIONS:
            section(pages, subject)
        footer = pages.set(shortened(name, 70), FOOTER)
        _Document(data, name, footer).build(pages.story, canvasmaker=_NumberedCanvas)
    return data.getvalue()


class _Document(BaseDocTemplate):
    def __init__(self, data: io.BytesIO, title: str, footer: Paragraph) -> None:
        about = {
            "title": title,
            "author": "",
            "subject": "Wind farm layout report",
            "lang": "en-GB",
        }
        super().__init__(data, pagesize=A4, creator=PROGRAM, initialFontName=own_face(), **about)
        self._footer = footer
        frame = Frame(MARGIN, MARGIN, WIDTH, HEIGHT, 0, 0, 0, 0)
        self.addPageTemplates(PageTemplate(frames=[frame]))

    def afterPage(self) -> None:
        canvas = self.canv
        canvas.setStrokeColor(HexColor(RULE))
        canvas.line(MARGIN, _FOOTER_Y + 11, MARGIN + WIDTH, _FOOTER_Y + 11)
        _, height = self._footer.wrap(WIDTH - _NUMBER_WIDTH, MARGIN)
        self._footer.drawOn(canvas, MARGIN, _FOOTER_Y + FOOTER.fontSize - height)
        canvas.doForm(f"number{self.page}")

    def afterFlowable(self, flowable: Flowable) -> None:
        if title := getattr(flowable, "bookmark", None):
            self.canv.bookmarkPage(title)
            self.canv.addOutlineEntry(title, title)


class _NumberedCanvas(Canvas):
    """Each page refers to a form for its number, which is filled once the total is known."""

    def save(self) -> None:
        total = self.getPageNumber() - 1
        for page in range(1, total + 1):
            self.beginForm(f"number{page}")
            self.setFont(FOOTER.fontName, FOOTER.fontSize)
            self.setFillColor(FOOTER.textColor)
            self.drawRightString(MARGIN + WIDTH, _FOOTER_Y, f"{PROGRAM} · Page {page} of {total}")
            self.endForm()
        super().save()
