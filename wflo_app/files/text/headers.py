"""Tell a table's header, units, comments and totals from its rows of data."""

import re
from collections import Counter
from collections.abc import Container
from itertools import chain, pairwise, takewhile

from wflo_app.files.text import numerals
from wflo_app.files.text.rows import SAMPLE, Row

MOST_TITLES = 600  # a logger describes each of its channels

_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_UNIT = re.compile(r"[(\[].*[)\]]|k?m|ft|m/s|[km]?w|deg|°|%|-|", re.IGNORECASE)
_SUMMARY = re.compile(
    r"((grand )?total(s|e|t)?|sum(a|ma|me)?|somme|totaal|gesamt|mean|average|mittelwert|moyenne):?",
    re.IGNORECASE,
)


def heading_key(heading: str) -> str:
    """A heading without its unit, case or punctuation: "Hub height (m)" is `hub_height`."""
    return "_".join(re.findall(r"[^\W_]+", _BRACKETS.sub(" ", heading).casefold()))


def heading_unit(heading: str) -> str:
    """What it has in brackets, in lower case."""
    found = _BRACKETS.search(heading)
    return found[1].strip().casefold() if found else ""


def separator_between(text: str, keys: Container[str]) -> str:
    """What separates three known headings in the first line. No name in a row can mislead that."""
    first = text[:10_000].partition("\n")[0]
    for mark in "\t;|,":
        if sum(heading_key(cell) in keys for cell in first.split(mark)) > 2:
            return mark
    # Two will do above a row as wide, which may hold no bare number, as with 55° 30′ N.
    for header, row in pairwise(filter(str.strip, text[:10_000].split("\n")[:20])):
        for mark in "\t;|,":
            cells = header.split(mark)
            if len(cells) == row.count(mark) + 1 and sum(heading_key(c) in keys for c in cells) > 1:
                return mark
    return ""


def find_header(rows: list[Row], keys: Container[str]) -> tuple[int | None, int]:
    """The header's row, if there is one, and the row after it or after the titles."""
    top = rows[:MOST_TITLES]
    hits = [
        0 if _numeric(row) else sum(heading_key(cell[:200]) in keys for cell in row) for row in top
    ]
    if any(hits):
        at = hits.index(max(hits))
        return at, at + 1
    sample = [found for row in rows[-SAMPLE:] if (found := _numeric(row))]
    counts = Counter(chain.from_iterable(sample))
    columns = {column for column, count in counts.items() if 2 * count > len(sample)} or set(counts)
    if not columns:
        return None, 0
    full = next((at for at, row in enumerate(rows) if columns <= _numeric(row)), 0)
    for at in reversed(range(full)):
        if len(uncommented(rows[at])) > max(columns) and not _numeric(rows[at]):
            if at and is_units(rows[at]) and not _numeric(rows[at - 1]):
                return at - 1, at
            return at, at + 1
    return None, next(at for at, row in enumerate(rows) if columns & _numeric(row))


def summary_rows(rows: list[Row], kept: list[int]) -> list[int]:
    """The last rows, if labelled as totals or means. A label that other rows share is a name."""
    last = list(takewhile(lambda row: _SUMMARY.fullmatch(rows[row][0]), reversed(kept)))
    labels = Counter(rows[row][0] for row in kept) if last else Counter()
    return [row for row in reversed(last) if labels[rows[row][0]] == 1]


def _numeric(row: Row) -> set[int]:
    if is_comment(row):
        return set()
    return {column for column, cell in enumerate(row) if numerals.is_number(cell)}


def is_comment(row: Row) -> bool:
    """A code fence, or a line that starts with #, other than #12 or a spreadsheet's #N/A."""
    return row[0].startswith(("#", "```")) and not re.fullmatch(r"#(\d+|N/A|[A-Z/0]+[!?])", row[0])


def uncommented(header: Row) -> Row:
    return [header[0].lstrip("# ") or "#", *header[1:]]


def is_units(row: Row) -> bool:
    return all(_UNIT.fullmatch(cell) for cell in row) and set(row) != {"-"}
