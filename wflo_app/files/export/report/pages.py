"""The parts that a report is made of. Each takes plain text, which is never read as markup."""

import io
from collections.abc import Collection, Iterable, Mapping, Sequence

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import inch, mm
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    Image,
    KeepTogether,
    LongTable,
    Paragraph,
    Spacer,
    Table,
)

from wflo_app.files.export.charts.canvas import BLUE, GROUND, INK, MUTED, RULE, Chart, render
from wflo_app.files.export.report.lettering import Lettering, own_face
from wflo_app.files.export.tables import Column

MARGIN = 20 * mm
WIDTH = A4[0] - 2 * MARGIN
WIDTH_IN = WIDTH / inch
_LABELS = 44 * mm
_MARKED = "#fdf0d0"


def _style(
    name: str, size: float, colour: str = INK, bold: bool = False, **more: float
) -> ParagraphStyle:
    look = {"fontName": own_face(bold), "fontSize": size, "textColor": HexColor(colour)}
    return ParagraphStyle(name, leading=1.4 * size, **look, **more)


_TITLE = _style("title", 19, bold=True, spaceAfter=4)
_LONG_TITLE = _style("long title", 12, bold=True, spaceAfter=4)
_HEADING = _style("heading", 13, BLUE, bold=True, spaceBefore=16, spaceAfter=5)
_SUBHEADING = _style("subheading", 10, bold=True, spaceBefore=9, spaceAfter=3)
_BODY = _style("body", 9, spaceAfter=5)
_BULLET = _style("bullet", 9, spaceAfter=2, leftIndent=11)
_BULLET.bulletFontName = own_face()
_CAPTION = _style("caption", 8, MUTED, spaceBefore=2, spaceAfter=8)
_LABEL = _style("label", 8.5, MUTED)
_CELL = _style("cell", 8.5)
FOOTER = _style("footer", 7.5, MUTED)


class Pages:
    """Collects `story`, the parts in their order. Headings and charts are numbered as they come."""

    def __init__(self, lettering: Lettering) -> None:
        self.story: list[Flowable] = []
        self._lettering = lettering
        self._headings = self._charts = 0

    def set(self, text: str, style: ParagraphStyle, bullet: str | None = None) -> Paragraph:
        return Paragraph(self._lettering.markup(text, style), style, bulletText=bullet)

    def title(self, text: str, below: str) -> None:
        style = _TITLE if len(text) < 120 else _LONG_TITLE
        self.story += [self.set(text, style), self.set(below, _CAPTION)]

    def heading(self, text: str, room_in: float = 1.5) -> None:
        """It starts a new page unless `room_in` is left on this one."""
        self._headings += 1
        numbered = f"{self._headings}. {text}"
        heading = self.set(numbered, _HEADING)
        heading.bookmark = numbered
        self.story += [CondPageBreak(room_in * inch), heading]

    def subheading(self, text: str, room_in: float = 1.3) -> None:
        self.story += [CondPageBreak(room_in * inch), self.set(text, _SUBHEADING)]

    def paragraph(self, text: str) -> None:
        self.story.append(self.set(text, _BODY))

    def bullets(self, texts: Iterable[str]) -> None:
        self.story += [*(self.set(text, _BULLET, "•") for text in texts), Spacer(0, 4)]

    def facts(self, facts: Mapping[str, str]) -> None:
        rows = [(self.set(name, _LABEL), self.set(text, _CELL)) for name, text in facts.items()]
        look = [
            ("FONT", (0, 0), (-1, -1), own_face()),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), 0),
            ("TOPPADDING", (0, 0), (-1, -1), 2),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 2),
            ("LINEBELOW", (0, 0), (-1, -1), 0.3, HexColor(RULE)),
        ]
        self.story.append(Table(rows, (_LABELS, WIDTH - _LABELS), style=look, spaceAfter=8))

    def chart(self, chart: Chart, caption: str) -> None:
        self._charts += 1
        picture = io.BytesIO(render(chart, "png"))
        image = Image(picture, chart.width_in * inch, chart.height_in * inch)
        below = self.set(f"Figure {self._charts}. {caption}", _CAPTION)
        self.story.append(KeepTogether([image, below]))

    def table(self, columns: Sequence[Column], marked: Collection[int] = ()) -> None:
        """For figures and the program's own short words. `marked` are rows, from 0."""
        figures = [column.figure for column in columns]
        head = [f"{one.short or one.name}\n{one.unit}".strip() for one in figures]
        rows = [head, *zip(*(column.texts() for column in columns), strict=True)]
        needs = [
            4 + max(len(line) for row in rows for line in row[at].split("\n"))
            for at in range(len(head))
        ]
        look = [
            ("FONT", (0, 0), (-1, -1), own_face(), 8, 9.5),
            ("FONT", (0, 0), (-1, 0), own_face(bold=True), 8, 9.5),
            ("TEXTCOLOR", (0, 0), (-1, -1), HexColor(INK)),
            ("ALIGN", (0, 0), (-1, -1), "RIGHT"),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("TOPPADDING", (0, 0), (-1, -1), 1.5),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5),
            ("LINEBELOW", (0, 0), (-1, 0), 0.6, HexColor(MUTED)),
            ("ROWBACKGROUNDS", (0, 1), (-1, -1), (None, HexColor(GROUND))),
            *(
                ("ALIGN", (at, 0), (at, -1), "LEFT")
                for at, one in enumerate(columns)
                if one.is_text
            ),
            *(("BACKGROUND", (0, row + 1), (-1, row + 1), HexColor(_MARKED)) for row in marked),
        ]
        widths = [WIDTH * need / sum(needs) for need in needs]
        self.story.append(LongTable(rows, widths, style=look, repeatRows=1, spaceAfter=8))
