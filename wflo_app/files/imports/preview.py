"""What was understood of a file, in words. The window and `wflo inspect` show the same."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from wflo_app.files.imports.importing import Imported
from wflo_app.files.imports.reading import Question

_MOST_LISTED = 12
_UNITS = {"km2": "km²", "ms": "m/s", "m": "m", "kw": "kW", "deg": "°", "mph": "mph"}
_DECIMALS = {"km²": 3, "m/s": 2, "m": 1, "kW": 1, "°": 1, "mph": 2}
_PHRASES = {"8ms": "8 m/s", "ct": "thrust coefficient", "min": "least", "xy": "x and y"}
_LABELS = {
    "crs": "File's system",
    "metric_crs": "Metres are in",
    "x_range_m": "Range of x",
    "y_range_m": "Range of y",
    "areas_km2": "Area of each",
    "excluded_km2": "Excluded area",
    "end_gap_m": "Gap between ends",
    "rated_kw": "Highest power",
    "stated_rated_kw": "Stated rated power",
    "mean_speed_ms_all_points": "Mean speed of all points",
    "cut_in_ms": "Cut-in",
    "cut_out_ms": "Cut-out",
    "mean_speed_mph": "Mean speed as logged",
    "columns_with_NA": "Gaps by column",
}


@dataclass(frozen=True)
class Setting:
    """A question in words. `key` sets it, in a scenario and after `--set`."""

    key: str
    label: str
    value: str
    remark: str


@dataclass(frozen=True)
class Preview:
    heading: str
    figures: dict[str, str]
    understood: tuple[Setting, ...]
    lacking: tuple[Setting, ...]
    notes: tuple[str, ...]


def preview(imported: Imported) -> Preview:
    missing, name = imported.missing, str(imported.path)
    notes = (note.removeprefix(name).lstrip(":, ") for note in imported.notes)
    asked = {question.key for question in imported.questions} - {"crs"}
    return Preview(
        heading=f"{imported.format.kind.capitalize()}, read as {imported.format.name}",
        figures=dict(_figure(*pair) for pair in imported.figures.items() if pair[0] not in asked),
        understood=tuple(_setting(one) for one in imported.questions if one not in missing),
        lacking=tuple(map(_setting, missing)),
        notes=tuple(_sentence(f"it {one}" if one.startswith("is ") else one) for one in notes),
    )


def summary(imported: Imported) -> dict[str, Any]:
    """As plain data: the kind, the figures, and what may or must be set."""
    return {
        "kind": imported.format.kind,
        **imported.figures,
        "format": imported.format.name,
        "settings": {question.key: question.value for question in imported.questions},
        "missing": [question.key for question in imported.missing],
        "notes": list(imported.notes),
    }


def _setting(question: Question) -> Setting:
    given = question.value
    value = "not given" if given is None else f"{given:.10g}" if question.numeric else str(given)
    if given is not None:
        value = _with_unit(_short(value), question.unit)
    others = [_short(option) for option in question.options if option != given]
    unit = f"in {question.unit}" if question.unit and given is None else ""
    remarks = [question.hint, "" if question.hint.endswith(unit) else unit]
    if others and not question.hint.startswith("one of"):
        remarks.append(f"{'one of' if given is None else 'or'}: {_listed(others)}")
    return Setting(question.key, question.label, value, "; ".join(filter(None, remarks)))


def _figure(key: str, value: object) -> tuple[str, str]:
    """A figure's key spells its name and its unit."""
    words = key.split("_")
    unit = (
        "kg/m³"
        if key == "air_density"
        else next((_UNITS[word] for word in words if word in _UNITS), "")
    )
    label = " ".join(_PHRASES.get(word, word) for word in words if word not in _UNITS)
    if value in ({}, []):
        text = "none"
    elif value is None:
        text = "a local system" if key == "metric_crs" else "not stated"
    elif key.endswith("crs"):
        from wflo_app.files.projection import title

        text = title(str(value))
    elif key.endswith("range_m") and isinstance(value, list):
        text = _with_unit(" to ".join(_text(end, unit) for end in value), unit)
    else:
        text = _with_unit(_text(value, unit), unit)
    return _LABELS.get(key) or _sentence(label), text


def _text(value: object, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        small = unit not in _DECIMALS or abs(value) < 1
        fixed = f"{value:z,.{_DECIMALS.get(unit, 1)}f}".rstrip("0").rstrip(".")
        return f"{value:z.4g}" if small and abs(value) < 1000 else fixed
    if isinstance(value, Mapping):
        return _listed([f"{_short(str(key))}: {_text(it, unit)}" for key, it in value.items()])
    if isinstance(value, list | tuple):
        texts = [_text(item, unit) for item in value]
        nested = any(isinstance(item, list | tuple) for item in value)
        return _listed([f"({text})" for text in texts] if nested else texts)
    return "none" if value is None else _short(str(value))


def _listed(texts: Sequence[str]) -> str:
    more = f" and {len(texts) - _MOST_LISTED:,} more" if len(texts) > _MOST_LISTED else ""
    mark = "; " if any("," in text for text in texts) else ", "
    return mark.join(texts[:_MOST_LISTED]) + more


def _with_unit(text: str, unit: str) -> str:
    return f"{text}{'' if unit in ('', '°') else ' '}{unit}"


def _short(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= 60 else f"{text[:59]}…"


def _sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
