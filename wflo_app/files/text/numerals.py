"""Numbers as people write them: either decimal mark, and thousands set apart."""

import math
import re
import unicodedata
from collections.abc import Iterable

_GAPS = " \u00a0\u202f\u2009'’"


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    """One number sets off all its thousands alike, so the comma of 1 800,125 is decimal."""
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}([{other}{_GAPS}])[0-9]{{3}}(?:\1[0-9]{{3}})*)"
    return re.compile(rf"[-+−]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?")


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_TO_PYTHON = {
    ".": str.maketrans("−", "-", _GAPS + ","),
    ",": str.maketrans("−,", "-.", _GAPS + "."),
}
_WIDE = re.compile("[－＋]?[０-９][０-９．]*")
_PLAIN = re.compile(r"[-+0-9eE.,\n]*")
_TWO_WAYS = re.compile(r"^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}$", re.MULTILINE)


def plain_digits(text: str) -> str:
    """With the wide digits of East Asian keyboards as the usual ones."""
    if text.isascii():
        return text
    return _WIDE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)


def is_number(cell: str) -> bool:
    return any(grammar.fullmatch(cell) for grammar in _GRAMMARS.values())


def reads_two_ways(cell: str) -> bool:
    """Whether it is like 1,500 or 1.500, whose mark may be decimal or set off thousands."""
    return bool(_TWO_WAYS.fullmatch(cell))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell proves to be in use."""
    proven = set()
    for cell in cells:
        if "." in cell or "," in cell:
            fits = [mark for mark, grammar in _GRAMMARS.items() if grammar.fullmatch(cell)]
            if len(fits) == 1:
                proven.add(fits[0])
    return proven


def to_number(cell: str, mark: str) -> float | None:
    """The finite value of a cell. `mark` is the decimal mark, should the cell allow both."""
    for tried in (mark, "," if mark == "." else "."):
        if _GRAMMARS[tried].fullmatch(cell):
            value = float(cell.translate(_TO_PYTHON[tried]))
            return value if math.isfinite(value) else None
    return None


def plain_column(cells: list[str]) -> list[float] | None:
    """The quick way, for cells that are all bare numbers and leave no doubt of their mark."""
    joined = "\n".join(cells)
    if not _PLAIN.fullmatch(joined) or ("," in joined and "." in joined):
        return None
    marked = joined.count(",") + joined.count(".")
    if marked and marked == len(_TWO_WAYS.findall(joined)):
        return None
    try:
        values = list(map(float, joined.replace(",", ".").split("\n")))
    except ValueError:
        return None
    return values if len(values) == len(cells) and all(map(math.isfinite, values)) else None
