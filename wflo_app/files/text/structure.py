"""Measure TOML and JSON before they are parsed: their parsers have no limits of their own."""

import re

import numpy as np

from wflo_app.study import InputError

MAX_NESTING = 32
MAX_VALUES = 3_000_000
MAX_WORD_LENGTH = 200
MAX_TOML_KEYS = 100_000
MAX_KEY_PARTS = 8

_JSON_TEXT = re.compile(r'"[^"\n]*"')
_TOML_TEXT = re.compile(r""""{3}.*?"{3,5}|'{3}.*?'{3,5}|"[^"\n]*"|'[^'\n]*'|#[^\n]*""", re.DOTALL)
_LONG_WORD = re.compile(rf"(?<![\w.+-])[\w.+-]{{{MAX_WORD_LENGTH + 1}}}")
_LONG_KEY = re.compile(rf"\.(?:[ \t]*[\w-]+[ \t]*\.){{{MAX_KEY_PARTS - 1}}}")
_HEADING = re.compile(r"^[ \t]*\[[^,\n]*$", re.MULTILINE)


def check_json(text: str, source: str) -> None:
    _check_count(text, source)
    _check_shape(_without(_JSON_TEXT, text), source)


def check_toml(text: str, source: str) -> None:
    _check_count(text, source)
    bare = _without(_TOML_TEXT, text)
    if found := _LONG_KEY.search(bare):
        advice = f"a key has more than {MAX_KEY_PARTS} parts. Check its dots."
        raise _error(source, bare, found.start(), advice)
    _check_shape(bare, source)
    if bare.count("=") + len(_HEADING.findall(bare)) > MAX_TOML_KEYS:
        raise InputError(
            f"{source} has more than {MAX_TOML_KEYS:,} keys and tables. Move its shapes to files."
        )


def _without(quoted: re.Pattern[str], text: str) -> str:
    """With a letter for each text and comment, and every line where it was."""
    plain = text.replace("\\\\", " ").replace('\\"', " ")
    return quoted.sub(lambda found: "_" + "\n" * found[0].count("\n"), plain)


def _check_count(text: str, source: str) -> None:
    if sum(map(text.count, ",[{")) > MAX_VALUES or text.count('"') > 4 * MAX_VALUES:
        raise InputError(
            f"{source} holds more than {MAX_VALUES:,} values. Check that it is the right file, or "
            "leave out what the study does not need."
        )


def _check_shape(bare: str, source: str) -> None:
    letters = np.frombuffer(bare.encode("ascii", "replace"), np.uint8) | 32  # [ and ] become { }
    places = np.flatnonzero((letters == ord("{")) | (letters == ord("}")))[: 2 * MAX_VALUES]
    too_deep = np.cumsum(np.where(letters[places] == ord("{"), 1, -1)) > MAX_NESTING
    if too_deep.any():
        advice = f"its lists are nested more than {MAX_NESTING} deep. Check the brackets."
        raise _error(source, bare, places[too_deep.argmax()], advice)
    if found := _LONG_WORD.search(bare):
        advice = f"a number or a word is longer than {MAX_WORD_LENGTH} characters. Shorten it."
        raise _error(source, bare, found.start(), advice)


def _error(source: str, bare: str, place: int, advice: str) -> InputError:
    line = bare.count("\n", 0, place) + 1
    return InputError(f"{source}, line {line}: {advice}")
