"""A study as a scenario that stands alone: it names no other file and no library turbine."""

import textwrap
from dataclasses import asdict
from typing import Any

from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.facts import PROGRAM
from wflo_app.files.figures.fleet import is_reconstructed
from wflo_app.study import Site

_WIDTH = 100


def scenario(subject: Subject, notes: list[str]) -> bytes:
    study = subject.study
    lines = [f"# A scenario, written by {PROGRAM}"]
    if is_reconstructed(study.turbine):
        lines.append("# The turbine's power curve is reconstructed, not the maker's data.")
    content = asdict(study)
    if study.wind.weibull:
        content["wind"]["frequency"] = tuple(share for (share,) in study.wind.frequency)
    if study.site == Site():
        del content["site"]
    content["search"] = {"objectives": content.pop("objectives")}
    groups = content.pop("existing")
    lines += _table(content, "")
    for group in groups:
        lines += ["", "[[existing]]", *_table(group, "existing.")]
    return "\n".join([*lines, ""]).encode()


def _table(keys: dict[str, Any], prefix: str) -> list[str]:
    """Its settings, then the tables within it."""
    given = _given(keys)
    tables = {name: inner for name, inner in given.items() if isinstance(inner, dict)}
    lines = [_setting(key, value) for key, value in given.items() if key not in tables]
    for name, inner in tables.items():
        lines += ["", f"[{prefix}{name}]", *_table(inner, f"{prefix}{name}.")]
    return lines


def _given(keys: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value is not None and value != ()}


def _setting(key: str, value: object) -> str:
    line = f"{key} = {_value(value)}"
    if not isinstance(value, tuple) or len(line) <= _WIDTH:
        return line
    if isinstance(value[0], tuple | dict):
        rows = [f"{_value(row)}," for row in value]
    else:
        rows = textwrap.wrap(f"{_value(value)[1:-1]},", _WIDTH - 2, break_on_hyphens=False)
    return "\n  ".join([f"{key} = [", *rows]) + "\n]"


def _value(value: object) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_value(it)}' for key, it in _given(value).items())} }}"
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, str):
        return f'"{"".join(map(_escaped, value))}"'
    return str(value).lower()


def _escaped(letter: str) -> str:
    if letter in '"\\':
        return f"\\{letter}"
    return letter if letter.isprintable() else f"\\U{ord(letter):08X}"
