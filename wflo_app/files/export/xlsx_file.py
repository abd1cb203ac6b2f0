"""Workbooks for people: numbers keep their precision, and text is never read as a formula."""

import io
from collections.abc import Sequence

import xlsxwriter

from wflo_app.files.export import facts
from wflo_app.files.export.fonts import one_line
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column, front_columns, layout_columns, turbine_columns
from wflo_app.files.quantities import COUNT, QUANTITIES, Figure

_MOST_ROWS = 200_000  # a sheet holds five times as many, but takes minutes to write
_WIDEST = 90
_LAYOUT = Figure("layout", "Layout", "", 0, "Its place on the sheet Front, from 1")


def front(subject: Subject, notes: list[str]) -> bytes:
    sheets = {"Front": front_columns(subject.front)}
    if (rows := sum(layout.turbines for layout in subject.front)) <= _MOST_ROWS:
        sheets["Turbines"] = _every_turbine(subject)
    else:
        notes.append(
            f"The front has {rows:,} turbines in all, too many to list. Export single layouts."
        )
    return _write(subject, sheets | {"Inputs": _inputs(subject, {})})


def layout(subject: Subject, notes: list[str]) -> bytes:
    sheets = {"Turbines": layout_columns(subject), "Farm": _farm(subject)}
    about = {"Layout": subject.layout_name}
    about |= {f"Broken rule {at}": text for at, text in enumerate(subject.figures.violations, 1)}
    return _write(subject, sheets | {"Inputs": _inputs(subject, about)})


def _every_turbine(subject: Subject) -> list[Column]:
    front = subject.front
    tables = [
        [
            Column(_LAYOUT, [place] * one.turbines),
            Column(COUNT, [one.turbines] * one.turbines),
            *turbine_columns(one),
        ]
        for place, one in enumerate(front, 1)
    ]
    return [
        Column(parts[0].figure, [value for part in parts for value in part.values])
        for parts in zip(*tables, strict=True)
    ]


def _farm(subject: Subject) -> list[Column]:
    rows = {facts.directions(subject.study): subject.figures}
    if subject.fine_figures:
        rows[facts.directions(subject.fine_study)] = subject.fine_figures
    figures = [Column(quantity, quantity.along(list(rows.values()))) for quantity in QUANTITIES]
    return [_words("Directions", list(rows)), *figures]


def _inputs(subject: Subject, about: facts.Facts) -> list[Column]:
    study = subject.study
    known = {"Study": study.name} | about
    for group in (facts.site_facts, facts.wind_facts, facts.turbine_facts, facts.wake_facts):
        known |= group(study)
    known |= facts.search_facts(subject.run) if subject.run else {}
    known |= {f"Assumption {at}": text for at, text in enumerate(facts.assumptions(study), 1)}
    known["Written by"] = facts.PROGRAM
    return [_words("Item", list(known)), _words("Value", list(known.values()))]


def _words(heading: str, texts: Sequence[str]) -> Column:
    return Column(Figure(heading.lower(), heading, "", 0, ""), texts)


def _write(subject: Subject, sheets: dict[str, list[Column]]) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        book.set_properties({"title": one_line(subject.study.name)[:250]})
        for name, columns in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            sheet.repeat_rows(0)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
            for place, column in enumerate(columns):
                _write_column(book, sheet, place, column)
    return data.getvalue()


def _write_column(
    book: xlsxwriter.Workbook, sheet: "xlsxwriter.worksheet.Worksheet", place: int, column: Column
) -> None:
    figure = column.figure
    side = {"align": "left" if column.is_text else "right"}
    heading = book.add_format(side | {"bold": True, "bottom": 1, "bg_color": "#eff1f4"})
    number = book.add_format({"num_format": f"#,##0.{'0' * figure.decimals}".rstrip(".")})
    words = book.add_format(side | {"num_format": "@"})  # it stays text when it is edited, too
    texts = column.texts()
    widest = max(map(len, (figure.label, *texts)))
    sheet.set_column(place, place, min(widest + 3, _WIDEST))
    sheet.write_string(0, place, figure.label, heading)
    for row, (value, text) in enumerate(zip(column.values, texts, strict=True), 1):
        if isinstance(value, str | bool):
            _write_text(sheet, row, place, one_line(text), words)
        elif value is not None:
            sheet.write_number(row, place, value, number)


def _write_text(
    sheet: "xlsxwriter.worksheet.Worksheet", row: int, place: int, text: str, style: object
) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its markup
        text += " "
    sheet.write_string(row, place, text, style)
