"""Workbooks for people: numbers keep their precision, and text is never read as a formula."""

import io
from collections import defaultdict
from collections.abc import Sequence

import xlsxwriter

from wflo_app.files.export import tables
from wflo_app.files.export.fonts import one_line
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column, Serial
from wflo_app.files.figures import facts
from wflo_app.files.figures.quantities import COUNT, Figure
from wflo_app.files.figures.ranking import worth_listing

_QUICK_ROWS = 20_000
_MOST_ROWS = 200_000  # a sheet holds five times as many, but takes minutes to write
_WIDEST = 90
_LAYOUT = Serial("layout", "Layout", "", 0, "Its place on the sheet Front, from 1")


def front(subject: Subject, notes: list[str]) -> bytes:
    sheets = {"Front": tables.front_columns(subject.front)}
    whole = subject.front
    rows = sum(layout.turbines for layout in whole)
    places = worth_listing(subject.run) if subject.run and rows > _QUICK_ROWS else range(len(whole))
    if sum(whole[place].turbines for place in places) > _MOST_ROWS:
        notes.append(
            f"The front has {rows:,} turbines in all, too many to list. Export single layouts."
        )
    else:
        sheets["Turbines"] = _every_turbine(subject, places)
        if len(places) < len(whole):
            notes.append(
                f"The sheet Turbines lists {len(places):,} of the {len(whole):,} layouts: each "
                "count's best on each objective. Export any other on its own."
            )
    return _write(subject, sheets | _inputs(subject, {}))


def layout(subject: Subject, notes: list[str]) -> bytes:
    sheets = {"Turbines": tables.layout_columns(subject), "Farm": tables.farm_columns(subject)}
    about = {"Layout": subject.layout_name}
    about |= {f"Broken rule {at}": text for at, text in enumerate(subject.figures.violations, 1)}
    return _write(subject, sheets | _inputs(subject, about))


def _every_turbine(subject: Subject, places: Sequence[int]) -> list[Column]:
    """The owner's turbines only: the neighbours' would be the same rows in every layout."""
    values: dict[Figure, list[tables.Value]] = defaultdict(list)
    for place in places:
        one = subject.front[place]
        values[_LAYOUT] += [place + 1] * one.turbines
        values[COUNT] += [one.turbines] * one.turbines
        for column in tables.turbine_columns(subject.study, one):
            values[column.figure] += column.values[: one.turbines]
    return [Column(figure, column) for figure, column in values.items()]


def _inputs(subject: Subject, about: dict[str, str]) -> dict[str, list[Column]]:
    study = subject.study
    known = {"Study": study.name} | about | facts.input_facts(study)
    known |= facts.search_facts(subject.run) if subject.run else {}
    known |= {f"Assumption {at}": text for at, text in enumerate(facts.assumptions(study), 1)}
    known["Written by"] = facts.PROGRAM
    return {
        "Inputs": [_words("Item", list(known)), _words("Value", list(known.values()))],
        "Wind": tables.sector_columns(study.wind),
    }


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
    side = {"align": "left", "indent": 1} if column.is_text else {"align": "right"}
    heading = book.add_format(side | {"bold": True, "bottom": 1, "bg_color": "#eff1f4"})
    digits = "0" if isinstance(figure, Serial) else f"#,##0.{'0' * figure.decimals}".rstrip(".")
    number = book.add_format({"num_format": digits})
    words = book.add_format(side | {"num_format": "@"})  # it stays text when it is edited, too
    texts = column.texts()
    widest = max(map(len, (figure.label, *texts)))
    sheet.set_column(place, place, min(widest + 4, _WIDEST))
    sheet.write_string(0, place, figure.label, heading)
    for row, (value, text) in enumerate(zip(column.values, texts, strict=True), 1):
        if value is None or value == "":
            continue
        if isinstance(value, str | bool):
            _write_text(sheet, row, place, one_line(text), words)
        else:
            sheet.write_number(row, place, value, number)


def _write_text(
    sheet: "xlsxwriter.worksheet.Worksheet", row: int, place: int, text: str, style: object
) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its markup
        text += " "
    sheet.write_string(row, place, text, style)
