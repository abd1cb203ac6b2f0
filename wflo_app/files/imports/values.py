"""Numbers from a file: found in XML, kept within bounds, and rounded for show."""

import reprlib
from xml.etree.ElementTree import Element

import numpy as np
from numpy.typing import ArrayLike

from wflo_app.files.text import numerals
from wflo_app.study import InputError


def bounded(values: ArrayLike, what: str, low: float, high: float) -> np.ndarray:
    """`what` names one of them: "a speed (m/s)"."""
    array = np.asarray(values, dtype=float)
    if (wrong := array[~((low <= array) & (array <= high))]).size:
        raise InputError(
            f"{what} is {wrong[0]:g}, outside {low:g} to {high:g}. Mend it, or check its unit."
        )
    return array


def shown(value: float | None) -> float | None:
    return None if value is None else round(float(value), 6)


def listing(values: ArrayLike) -> str:
    distinct = np.unique(values)
    return ", ".join(f"{value:g}" for value in distinct[:20]) + ", …" * (len(distinct) > 20)


def xml_text(element: Element | None, name: str) -> str:
    """An attribute, or else the text or the `value` of a child. `name` is in any letter case."""
    if element is None:
        return ""
    if (text := element.get(name.lower())) is None:
        child = element.find(name.lower())
        text = "" if child is None else child.get("value", child.text)
    return (text or "").strip()


def xml_number(element: Element | None, name: str) -> float | None:
    text = xml_text(element, name)
    return as_number(text, name) if text else None


def needed_number(element: Element, name: str) -> float:
    if (value := xml_number(element, name)) is None:
        raise InputError(f"a <{element.tag[:80]}> has no {name}. Add it, or export the file again.")
    return value


def as_number(text: str, name: str) -> float:
    """Of a program's file, which sets off no thousands."""
    if (value := numerals.to_number(text.strip(), "," if "," in text else ".")) is None:
        raise InputError(f"{name[:80]} is {reprlib.repr(text)}, which is not a number. Give one.")
    return value
