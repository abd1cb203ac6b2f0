"""One file being read: its content, what the study says, and what the user is asked."""

import math
import reprlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from wflo_app.files.storage.disk import read_bytes
from wflo_app.files.text import numerals
from wflo_app.files.text.decoding import MAX_TEXT_BYTES, decode
from wflo_app.study import Grid, InputError, Study

Answer = str | float
Parsed = TypeVar("Parsed")


@dataclass(frozen=True, kw_only=True)
class Surroundings:
    """What is known of the study that a file is read for.

    The site lies within `radius_m` of `centre_m`, which is in `crs`.
    """

    hub_height_m: float | None = None
    air_density: float | None = None
    crs: str | None = None
    centre_m: tuple[float, float] | None = None
    radius_m: float = 0.0

    @classmethod
    def of(cls, study: Study) -> "Surroundings":
        hub_m, density = study.turbine.hub_height_m, study.wind.air_density
        return cls(hub_height_m=hub_m, air_density=density, crs=study.site.crs).around(study.grid)

    def around(self, grid: Grid) -> "Surroundings":
        half = grid.columns / 2, grid.rows / 2
        east, north = map(float, grid.to_site(*half))
        return replace(self, centre_m=(east, north), radius_m=math.hypot(*grid.offset_m(*half)))


@dataclass(frozen=True, kw_only=True)
class Question:
    """Something that was understood, or that the file lacks, and that the user may set.

    `value` is `None` while it is missing. `hint` says where it came from, or what to enter.
    """

    key: str
    label: str
    value: Answer | None
    unit: str = ""
    options: tuple[str, ...] = ()
    numeric: bool = False
    required: bool = True
    hint: str = ""


@dataclass(eq=False)
class Reading:
    """A reader asks for everything that it cannot be sure of, giving what it understood."""

    path: Path
    answers: Mapping[str, Answer] = field(default_factory=dict)
    surroundings: Surroundings = field(default_factory=Surroundings)
    notes: list[str] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    _parsed: dict[Callable, Any] = field(default_factory=dict, repr=False)

    @cached_property
    def data(self) -> bytes:
        return read_bytes(self.path, MAX_TEXT_BYTES)

    @cached_property
    def text(self) -> str:
        return decode(self.data, str(self.path), self.notes)

    def once(self, parse: Callable[["Reading"], Parsed]) -> Parsed:
        """What `parse` gives or raises, worked out once for all the formats that look."""
        if parse not in self._parsed:
            try:
                self._parsed[parse] = parse(self)
            except InputError as error:
                self._parsed[parse] = error
        if isinstance(found := self._parsed[parse], InputError):
            raise found
        return found

    def note(self, text: str) -> None:
        self.notes.append(f"{self.path}: {text}")

    def error(self, text: str, line: int | None = None) -> InputError:
        return InputError(f"{self.path}{f', line {line}' if line else ''}: {text}")

    def ask_number(
        self,
        key: str,
        label: str,
        understood: float | None,
        unit: str = "",
        *,
        hint: str = "",
        required: bool = True,
    ) -> float | None:
        given = self.answers.get(key, understood)
        value = numerals.to_number(given.strip(), ".") if isinstance(given, str) else given
        if isinstance(value, bool) or (value is not None and not abs(value) < 1e300):
            value = None
        self.questions[key] = Question(
            key=key, label=label, value=value, unit=unit, numeric=True, required=required, hint=hint
        )
        if value is None and given is not None and str(given).strip():
            raise InputError(f"{label} must be a number, not {reprlib.repr(given)}.", key)
        return value

    def ask_text(
        self,
        key: str,
        label: str,
        understood: str | None,
        options: Sequence[str] = (),
        *,
        hint: str = "",
        required: bool = True,
    ) -> str | None:
        """One of the `options`, if there are any, in whatever letter case it is given."""
        given = self.answers.get(key, understood)
        text = (f"{given:.15g}" if isinstance(given, float) else str(given)).strip()
        text = "" if given is None else text
        spelt = {option.casefold(): option for option in options}
        value = text if text in options or not options else spelt.get(text.casefold())
        self.questions[key] = Question(
            key=key,
            label=label,
            value=value or None,
            options=tuple(options),
            required=required,
            hint=hint,
        )
        if text and value is None:
            near = get_close_matches(text[:200].casefold(), spelt, n=1)
            offered = [spelt[one] for one in near] or [one[:60] for one in options[:20]]
            advice = (
                f"Did you mean '{offered[0]}'?" if near else f"Use one of: {', '.join(offered)}."
            )
            raise InputError(f"{label}: '{text[:80]}' is not known. {advice}", key)
        return value or None
