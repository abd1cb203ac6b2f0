"""A study as a scenario that stands alone: the turbine is written out, not named."""

import textwrap
from dataclasses import asdict

from wflo_app.files.export.facts import PROGRAM
from wflo_app.files.export.fleet import is_reconstructed
from wflo_app.files.export.subject import Subject
from wflo_app.study import Site

_WIDTH = 100


def scenario(subject: Subject, notes: list[str]) -> bytes:
    study = subject.study
    lines = [f"# A scenario, written by {PROGRAM}"]
    if is_reconstructed(study.turbine):
        lines.append("# The turbine's power curve is reconstructed, not the maker's data.")
    content = {key: value for key, value in asdict(study).items() if value != ()}
    if study.site == Site():
        del content["site"]
    tables = {name: keys for name, keys in content.items() if isinstance(keys, dict)}
    lines += [_setting(key, value) for key, value in content.items() if key not in tables]
    for name, keys in tables.items():
        lines += ["", f"[{name}]"]
        lines += [_setting(key, value) for key, value in keys.items() if value not in (None, ())]
    return "\n".join([*lines, ""]).encode()


def _setting(key: str, value: object) -> str:
    line = f"{key} = {_value(value)}"
    if not isinstance(value, tuple) or len(line) <= _WIDTH:
        return line
    if isinstance(value[0], tuple):
        rows = [f"{_value(row)}," for row in value]
    else:
        rows = textwrap.wrap(f"{_value(value)[1:-1]},", _WIDTH - 2, break_on_hyphens=False)
    return "\n  ".join([f"{key} = [", *rows]) + "\n]"


def _value(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, str):
        return f'"{"".join(map(_escaped, value))}"'
    return str(value).lower()


def _escaped(letter: str) -> str:
    if letter in '"\\':
        return f"\\{letter}"
    return letter if letter.isprintable() else f"\\U{ord(letter):08X}"
