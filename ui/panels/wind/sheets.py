"""The two tables in which a wind can be given."""

from typing import Any

from ui.panels.wind import frequencies, weibull
from ui.panels.wind.frequencies import Rows
from ui.widgets.number_model import NumberModel
from wflo_app.study import Wind
from wflo_app.study.limits import MAX_DIRECTIONS, MAX_SPEEDS
from wflo_app.study.wind import as_shares

_WEIBULL_COLUMNS = ("Frequency", "A (m/s)", "k (–)")


class WindSheet(NumberModel):
    """A row for each sector, under any `heading_rows`."""

    guide = ""
    offset_deg = 0.0
    blank = 0.0

    @property
    def sectors(self) -> int:
        return len(self.cells) - self.heading_rows

    def row_title(self, row: int) -> str:
        if row < self.heading_rows:
            return "Speed (m/s)"
        return f"{(self.offset_deg + 360 * (row - self.heading_rows) / self.sectors) % 360:.5g}°"

    def rows_of(self, wind: Wind) -> Rows:
        """Also of a wind that is given in the other way."""
        raise NotImplementedError

    def climate(self) -> tuple[dict[str, Any], str | None]:
        """The wind's fields that the cells give, and a note if they were read as percent."""
        raise NotImplementedError

    def with_sectors(self, wind: Wind, sectors: int) -> Rows:
        raise NotImplementedError

    def paste_whole(self, text: str) -> str:
        """Replace the cells, and say how the text was read."""
        raise NotImplementedError


class BinnedSheet(WindSheet):
    guide = (
        "Each row is a direction that the wind comes from, clockwise from north. Each cell is a "
        "share of all time, and what the cells leave of 1 is calm. A table that sums to 100 is "
        "read as percent."
    )
    most_rows, most_columns = MAX_DIRECTIONS + 1, MAX_SPEEDS
    heading_rows = 1

    def rows_of(self, wind: Wind) -> Rows:
        return weibull.binned_rows(wind)

    def climate(self) -> tuple[dict[str, Any], str | None]:
        speeds, *rows = self.numbers()
        shares, note = as_shares(rows)
        return {"speeds_ms": speeds, "frequency": shares, "weibull_a_ms": (), "weibull_k": ()}, note

    def with_sectors(self, wind: Wind, sectors: int) -> Rows:
        speeds, *rows = self.numbers()
        return [speeds, *frequencies.with_sectors(rows, sectors)]

    def paste_whole(self, text: str) -> str:
        pasted = frequencies.read_pasted(text)
        width = len(pasted.frequency[0])
        kept = self.cells[0] if width == self.columnCount() else ("",) * width
        self.edit([pasted.speeds_ms or kept, *pasted.frequency])
        return pasted.note + ("" if pasted.speeds_ms else " The speeds are as before: check them.")


class WeibullSheet(WindSheet):
    guide = (
        "Each row is a direction that the wind comes from, clockwise from north, with its share "
        "of all time and the scale A and shape k of its speeds. What the frequencies leave of 1 "
        "is calm. If they sum to 100, they are read as percent."
    )
    most_rows, most_columns = MAX_DIRECTIONS, len(_WEIBULL_COLUMNS)

    def column_title(self, column: int) -> str:
        return _WEIBULL_COLUMNS[column]

    def rows_of(self, wind: Wind) -> Rows:
        return weibull.rows_of(wind)

    def climate(self) -> tuple[dict[str, Any], str | None]:
        given, a_ms, k = zip(*self.numbers(), strict=True)
        shares, note = as_shares([(share,) for share in given])
        return {"speeds_ms": (), "frequency": shares, "weibull_a_ms": a_ms, "weibull_k": k}, note

    def with_sectors(self, wind: Wind, sectors: int) -> Rows:
        return weibull.with_sectors(wind, sectors)

    def paste_whole(self, text: str) -> str:
        rows, note = weibull.read_pasted(text)
        self.edit(rows)
        return note
