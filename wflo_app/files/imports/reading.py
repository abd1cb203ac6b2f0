"""One file being read: its content, what the study says, and what the user is asked."""

import reprlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from wflo_app.files import numerals
from wflo_app.files.disk import read_bytes
from wflo_app.files.text import MAX_TEXT_BYTES, decode
from wflo_app.study import InputError
from wflo_app.study.errors import suggestion

Answer = str | float


@dataclass(frozen=True, kw_only=True)
class Surroundings:
    """What is known of the study that a file is read for. `centre_m` is in `crs`."""

    hub_height_m: float | None = None
    air_density: float | None = None
    crs: str | None = None
    centre_m: tuple[float, float] | None = None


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

    @cached_property
    def data(self) -> bytes:
        return read_bytes(self.path, MAX_TEXT_BYTES)

    @cached_property
    def text(self) -> str:
        return decode(self.data, str(self.path), self.notes)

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
        self.questions[key] = Question(
            key=key, label=label, value=value, unit=unit, numeric=True, required=required, hint=hint
        )
        if isinstance(value, bool) or (value is None and given not in (None, "")):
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
        text = (f"{given:g}" if isinstance(given, float | int) else given or "").strip()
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
            raise InputError(
                f"{label} '{text[:80]}' is not known. {suggestion(text, options)}", key
            )
        return value or None
