"""Read TOML into validated records, with messages that name the file, the line and the key."""

import re
import tomllib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import MISSING, fields
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from wflo_app.files.text.decoding import read_text
from wflo_app.files.text.structure import check_toml
from wflo_app.files.text.toml_mending import mended
from wflo_app.study import InputError
from wflo_app.study.errors import suggestion

MAX_TOML_BYTES = 20_000_000
_MOST_MENDED = 1_000_000  # characters; a longer file was not made by hand

Keys = dict[str, Any]
Record = TypeVar("Record")

_SLIPS = (
    (r"\d[ '’]\d{3}\b", "Write thousands with no mark, and commas between values."),
    (r";|=\s*[-+]?\d+,\d", "Write decimals with a point and commas between values: [0.3, 2]."),
    (r"[“”„‘’]", 'Use straight quotation marks, as in "text".'),
    (r'"[^"]*\\', "Write a backslash as / or put the text in 'single quotes'."),
    (r"=\s*(?!true|false)[^\W\d]", 'Put text in quotation marks, as in "text".'),
    (r"^\s*[^\W\d][^=]*$", "Write key = value, or start a comment with #."),
)
_FLAT_LIST = re.compile(r"\[[-\d, ]{5,2000}\]")


class TomlFile:
    """`tables` is the file's content, with every key in lower case."""

    def __init__(self, path: Path, notes: list[str] | None = None) -> None:
        self.path = path
        notes = [] if notes is None else notes
        text = read_text(path, notes, MAX_TOML_BYTES)
        try:
            tables = self._parse(text)
        except InputError:
            if len(text) > _MOST_MENDED:
                raise
            tables = self._parse(mended(text, str(path), notes))
        with self.naming_the_place():
            self.tables: Keys = _lower_case(tables, "")
        notes += islice(self._doubts(), 1)

    def _parse(self, text: str) -> Keys:
        check_toml(text, str(self.path))
        self._text = text
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError as error:
            raise self._syntax_error(str(error)) from error

    def _doubts(self) -> Iterator[str]:
        """[100,5, 200,5] is valid, but may be meant as two numbers."""
        for found in _FLAT_LIST.finditer(self._text, 0, _MOST_MENDED):
            items = found[0].strip("[], ").split(", ")
            if len(items) > 1 and max(item.count(",") for item in items) == 1:
                line = self._text.count("\n", 0, found.start()) + 1
                both = next(item for item in items if "," in item).strip()
                yield (
                    f"{self.path}, line {line}: '{both}' was read as two numbers. If it is one, "
                    "write it with a decimal point."
                )

    @contextmanager
    def naming_the_place(self) -> Iterator[None]:
        """Put the file, the line and the key in front of any `InputError`."""
        try:
            yield
        except InputError as error:
            line = self._line_of(error.field)
            place = [str(self.path), f"line {line}" if line else "", error.field]
            raise InputError(f"{', '.join(filter(None, place))}: {error}", error.field) from error

    def _line_of(self, key: str) -> int | None:
        """The line that sets a dotted key, or else the nearest table that holds it."""
        found: dict[str, int] = {}
        table, groups = "", 0
        for number, line in enumerate(self._text.split("\n"), 1):
            if "=" not in line and "[" not in line:
                continue
            start = re.sub(r"[\s\"']", "", line[:200]).lower()
            if heading := re.match(r"\[+([^\W\d][\w.-]*)\]", start):
                groups += start.startswith("[[")
                table = re.sub(r"^existing\b", f"existing[{max(groups, 1)}]", heading[1])
                found.setdefault(table, number)
            elif setting := re.match(r"([\w.-]+)=", start):
                found.setdefault(dotted(table, setting[1]), number)
        while key and key not in found:
            key = key.rpartition(".")[0]
        return found.get(key)

    def _syntax_error(self, message: str) -> InputError:
        place, remedy = str(self.path), "Check the brackets, commas and quotation marks there."
        if at := re.search(r" \(at line (\d+), column \d+\)", message):
            line = self._text.split("\n")[int(at[1]) - 1][:200]
            place, message = f"{place}, line {at[1]}", message[: at.start()]
            remedy = next((advice for slip, advice in _SLIPS if re.search(slip, line)), remedy)
        if re.search("overwrite|twice", message):
            remedy = "Give each key and table once."
        return InputError(f"{place}: this is not valid TOML: {message[:200]}. {remedy}")


def dotted(table: str, key: str) -> str:
    return f"{table}.{key}" if table else key


def keys_of(kind: Any) -> list[str]:
    return [field.name for field in fields(kind)]


def checked_table(given: object, table: str, known: Collection[str]) -> Keys:
    """A copy of a table that holds only known keys."""
    if not isinstance(given, dict):
        raise InputError(f"This must be one table. Write [{table}] with its keys below.", table)
    for key in given:
        if key not in known:
            raise InputError(
                f"The key '{key[:80]}' is not known. {suggestion(key[:80], known)}",
                dotted(table, key[:80]),
            )
    return dict(given)


def build(kind: type[Record], given: object, table: str) -> Record:
    """A dataclass from a table whose keys are its fields."""
    values = checked_table(given, table, keys_of(kind))
    if missing := [name for name in required_keys(kind) if name not in values]:
        raise InputError(f"Add what is missing: {', '.join(missing)}.", table)
    return kind(**values)


def required_keys(kind: Any) -> list[str]:
    return [
        field.name
        for field in fields(kind)
        if field.default is MISSING and field.default_factory is MISSING
    ]


def _lower_case(value: Any, table: str) -> Any:
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [_lower_case(item, table) for item in value]
    if not isinstance(value, dict):
        return value
    lowered = {}
    for spelt, item in value.items():
        key = spelt.lower()
        if key in lowered:
            raise InputError("This key is given twice. Remove one.", dotted(table, key))
        lowered[key] = _lower_case(item, dotted(table, key))
    return lowered
