"""WAsP's text files: lines of numbers, any of which may end in free text."""

import reprlib
from dataclasses import dataclass
from itertools import takewhile

from wflo_app.files.imports.reading import Reading
from wflo_app.files.text import numerals
from wflo_app.files.text.rows import split_rows

MAX_CHARACTERS = 5_000_000
MOST_TITLES = 20


@dataclass(frozen=True)
class Line:
    """`values` are the numbers that it starts with."""

    number: int
    values: list[float]
    text: str


def number_lines(reading: Reading, quick: bool = False) -> list[Line]:
    """Every line that is not blank or a comment. A `quick` look sees only the first ones."""
    text = reading.text[:20_000] if quick else reading.text
    if len(text) > MAX_CHARACTERS:
        raise reading.error("it is far too large for its format. Check that it is the right file.")
    whole = text.split("\n")
    bare = (line.partition("!")[0].replace('"', " ").replace("\u00a0", " ") for line in whole)
    _, numbers, rows = split_rows("\n".join(bare), str(reading.path))
    return [
        Line(number, _leading(row), whole[number - 1].strip(' \t,;"'))
        for number, row in zip(numbers, rows, strict=True)
        if not row[0].startswith(("#", "```"))
    ]


def leading_numbers(text: str) -> list[float]:
    return _leading([text])


def _leading(cells: list[str]) -> list[float]:
    """These files set off no thousands, so a comma within a number is decimal."""
    words = filter(None, (word.strip(",;") for cell in cells for word in cell.split()))
    values = (numerals.to_number(word, "," if "," in word else ".") for word in words)
    return [value for value in takewhile(lambda it: it is not None, values) if value is not None]


class Rows:
    """Hands out rows of known lengths, each of which may run over several lines.

    It is true while some are left. Text below the last numbers is passed over.
    """

    def __init__(self, reading: Reading, lines: list[Line]) -> None:
        self._reading = reading
        self._left = lines[::-1]
        last = next((at for at, line in enumerate(self._left) if line.values), len(lines))
        del self._left[:last]

    def __bool__(self) -> bool:
        return bool(self._left)

    def take(self, count: int, what: str) -> list[float]:
        values: list[float] = []
        first = self._left[-1].number if self._left else None
        while self._left and len(values) < count:
            line = self._left.pop()
            if not line.values:
                text = f"{reprlib.repr(line.text)} stands where {what} should. Mend or remove it."
                raise self._reading.error(text, line.number)
            values += line.values
        if len(values) != count:
            cause = "this line has too many or too few" if self else "the file ends before them"
            raise self._reading.error(
                f"{count} numbers are needed for {what}, but {cause}. Export the file again.", first
            )
        return values

    def check_ended(self) -> None:
        if self._left:
            raise self._reading.error(
                "there are more numbers than the counts at the top allow. Export the file again.",
                self._left[-1].number,
            )
