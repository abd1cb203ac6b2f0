"""The parts that a report is made of. Each takes plain text, which is never read as markup."""

import io
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from reportlab.lib.colors import HexColor, white
from reportlab.lib.enums import TA_RIGHT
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
WIDTH, HEIGHT = A4[0] - 2 * MARGIN, A4[1] - 2 * MARGIN
WIDTH_IN, HEIGHT_IN = WIDTH / inch, HEIGHT / inch
_LABELS = 42 * mm
_UNDER_HEADING = 1.5 * inch  # the least room that a heading needs, or it starts a new page
_MARKED = "#fdf0d0"


def _style(
    name: str, size: float, colour: str = INK, bold: bool = False, **more: float
) -> ParagraphStyle:
    look = {"fontName": own_face(bold), "fontSize": size, "textColor": HexColor(colour)}
    return ParagraphStyle(name, leading=1.4 * size, **look, **more)


_TITLE = _style("title", 19, bold=True, spaceAfter=4)
_LONG_TITLE = _style("long title", 12, bold=True, spaceAfter=4)
_HEADING = _style("heading", 13, BLUE, bold=True, spaceBefore=14, spaceAfter=6)
_SUBHEADING = _style("subheading", 10, bold=True, spaceBefore=9, spaceAfter=3)
_BODY = _style("body", 9, spaceAfter=5)
_BULLET = _style("bullet", 9, spaceAfter=2, leftIndent=11)
_BULLET.bulletFontName = own_face()
_CAPTION = _style("caption", 8, MUTED, spaceBefore=2, spaceAfter=8)
_LABEL = _style("label", 8.5, MUTED)
_CELL = _style("cell", 8.5)
_TILE = _style("tile", 11, bold=True)
_TILE_LABEL = _style("tile label", 7.5, MUTED)
_AMOUNT = _style("amount", 8.5, alignment=TA_RIGHT)
FOOTER = _style("footer", 7.5, MUTED)
_RULED = [
    ("FONT", (0, 0), (-1, -1), own_face()),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("LEFTPADDING", (0, 0), (-1, -1), 0),
    ("TOPPADDING", (0, 0), (-1, -1), 2),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 2),
    ("LINEBELOW", (0, 0), (-1, -1), 0.3, HexColor(RULE)),
]


class Pages:
    """Collects `story`, the parts in their order. Headings and charts are numbered as they come."""

    def __init__(self, lettering: Lettering) -> None:
        self.story: list[Flowable] = []
        self.notes = lettering.notes
        self._lettering = lettering
        self._headings = self._charts = self._kept = 0

    def set(self, text: str, style: ParagraphStyle, bullet: str | None = None) -> Paragraph:
        return Paragraph(self._lettering.markup(text, style), style, bulletText=bullet)

    def title(self, text: str, below: str) -> None:
        style = _TITLE if len(text) < 120 else _LONG_TITLE
        self.story += [self.set(text, style), self.set(below, _CAPTION)]

    @contextmanager
    def together(self) -> Iterator[None]:
        """What is added meanwhile stays on one page, if it fits one."""
        before, self.story = self.story, []
        self._kept += 1
        yield
        self._kept -= 1
        self.story = before + (self.story if self._kept else [KeepTogether(self.story)])

    def room_on_first_page_in(self) -> float:
        parts = [part for part in self.story if not isinstance(part, CondPageBreak)]
        used = sum(
            part.wrap(WIDTH, HEIGHT)[1] + part.getSpaceBefore() + part.getSpaceAfter()
            for part in parts
        )
        return (HEIGHT - used) / inch

    def heading(self, text: str) -> None:
        self._headings += 1
        numbered = f"{self._headings}. {text}"
        self._head(numbered, _HEADING).bookmark = numbered

    def subheading(self, text: str) -> None:
        self._head(text, _SUBHEADING)

    def _head(self, text: str, style: ParagraphStyle) -> Paragraph:
        if not self._kept:
            self.story.append(CondPageBreak(_UNDER_HEADING))
        self.story.append(heading := self.set(text, style))
        return heading

    def tiles(self, figures: Mapping[str, str]) -> None:
        """A few headline figures, side by side."""
        row = [
            (self.set(name, _TILE_LABEL), self.set(text, _TILE)) for name, text in figures.items()
        ]
        needs = [3 + max(0.65 * len(name), len(text)) for name, text in figures.items()]
        look = [
            ("FONT", (0, 0), (-1, -1), own_face()),
            ("BACKGROUND", (0, 0), (-1, -1), HexColor(GROUND)),
            ("LINEAFTER", (0, 0), (-2, -1), 3, white),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), 8),
            ("RIGHTPADDING", (0, 0), (-1, -1), 0),
            ("TOPPADDING", (0, 0), (-1, -1), 6),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 6),
        ]
        self.story.append(Table([row], _shared(WIDTH, needs), style=look, spaceAfter=9))

    def paragraph(self, text: str) -> None:
        self.story.append(self.set(text, _BODY))

    def bullets(self, texts: Iterable[str]) -> None:
        self.story += [*(self.set(text, _BULLET, "•") for text in texts), Spacer(0, 4)]

    def facts(self, facts: Mapping[str, str]) -> None:
        rows = [(self.set(name, _LABEL), self.set(text, _CELL)) for name, text in facts.items()]
        self.story.append(Table(rows, (_LABELS, WIDTH - _LABELS), style=_RULED, spaceAfter=8))

    def amounts(self, lines: Iterable[tuple[str, str, str, str]]) -> None:
        """Each is a name, a number, its unit and a remark."""
        styles = _LABEL, _AMOUNT, _CELL, _TILE_LABEL
        rows = [list(map(self.set, line, styles)) for line in lines]
        widths = _LABELS, 22 * mm, 18 * mm, WIDTH - _LABELS - 40 * mm
        self.story.append(Table(rows, widths, style=_RULED, spaceAfter=8))

    def chart(self, chart: Chart, caption: str, beside: Sequence[Column] = ()) -> None:
        self._charts += 1
        picture = io.BytesIO(render(chart, "png", self.notes))
        width = chart.width_in * inch
        figure: Flowable = Image(picture, width, chart.height_in * inch, mask=None)
        if beside:
            look = [
                ("FONT", (0, 0), (-1, -1), own_face()),
                ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
                ("LEFTPADDING", (0, 0), (-1, -1), 0),
            ]
            row = (figure, _table(beside, WIDTH - width, (), ()))
            figure = Table([row], (width, WIDTH - width), style=look)
        with self.together():
            self.story += [figure, self.set(f"Figure {self._charts}. {caption}", _CAPTION)]

    def table(
        self, columns: Sequence[Column], marked: Collection[int] = (), total: Sequence[str] = ()
    ) -> None:
        """For figures and the program's own short words. `marked` are rows, from 0."""
        self.story.append(_table(columns, WIDTH, marked, total))


def _table(
    columns: Sequence[Column], width: float, marked: Collection[int], total: Sequence[str]
) -> Table:
    figures = [column.figure for column in columns]
    head = [f"{one.short or one.name}\n{one.unit and f'({one.unit})'}".strip() for one in figures]
    rows = [
        head,
        *zip(*(column.texts() for column in columns), strict=True),
        *[total] * bool(total),
    ]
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
        ("TOPPADDING", (0, 0), (-1, -1), 1),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 1.5),
        ("LINEBELOW", (0, 0), (-1, 0), 0.6, HexColor(MUTED)),
        ("ROWBACKGROUNDS", (0, 1), (-1, -1), (None, HexColor(GROUND))),
        *(("BACKGROUND", (0, row + 1), (-1, row + 1), HexColor(_MARKED)) for row in marked),
    ]
    for at in (at for at, column in enumerate(columns) if column.is_text):
        look += [("ALIGN", (at, 0), (at, -1), "LEFT"), ("LEFTPADDING", (at, 0), (at, -1), 12)]
    if total:
        last = (0, len(rows) - 1), (-1, len(rows) - 1)
        look += [
            ("FONT", *last, own_face(bold=True), 8, 9.5),
            ("LINEABOVE", *last, 0.6, HexColor(MUTED)),
        ]
    widths = _shared(width, needs)
    # No page ends or begins with a stray row or two.
    return LongTable(rows, widths, style=look, repeatRows=1, rowSplitRange=(4, -3), spaceAfter=8)


def _shared(width: float, needs: Sequence[float]) -> list[float]:
    return [width * need / sum(needs) for need in needs]
