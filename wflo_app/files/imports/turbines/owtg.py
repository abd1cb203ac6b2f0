"""Openwind's .owtg: XML with numbered tags, and a column of values for each air density."""

import re
from xml.etree.ElementTree import Element

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet
from wflo_app.files.imports.turbines.curves import Curve, curve
from wflo_app.files.imports.values import as_number, xml_number, xml_text
from wflo_app.files.imports.xml_file import parse_xml
from wflo_app.study import InputError

_USUAL_TURBULENCE = 10  # %


def recognises(reading: Reading) -> bool:
    return "<power_table" in reading.text[:50_000].lower()


def read(reading: Reading) -> Found:
    root = parse_xml(reading.text, str(reading.path))
    tables = [one for one in root.iter() if re.fullmatch(r"power_table\d*", one.tag)]
    if not tables:
        raise reading.error("it has no Power_Table. Export it again from Openwind.")
    sizes = xml_number(root, "RotorDiameter"), xml_number(root, "HubHeight")
    rotor = datasheet.ask_rotor(reading, xml_text(root, "Name"), *sizes)
    bands = [(xml_number(one, "TI_min") or 0, xml_number(one, "TI_max") or 100) for one in tables]
    usual = [low <= _USUAL_TURBULENCE < high for low, high in bands]
    modes = [f"turbulence {low:g} to {high:g} %" for low, high in bands]
    table = tables[datasheet.ask_among(reading, "mode", "Mode", modes, usual.index(max(usual)))]
    powers = _columns(table, "power")
    (at, *_), density = datasheet.ask_density(reading, [stated for stated, _ in powers])
    thrust = None
    for found in [one for one in root.iter() if re.fullmatch(r"thrust_table\d*", one.tag)][:1]:
        if _numbered(found.find("velocities"), "velocity"):
            thrust = min(_columns(found, "thrust"), key=lambda it: abs(it[0] - powers[at][0]))[1]
    performance = datasheet.Performance(
        power_kw=powers[at][1],
        thrust=thrust,
        air_density=density,
        cut_in_ms=xml_number(root, "LowCutIn"),
        cut_out_ms=xml_number(root, "HighCutOut"),
        figures={"stated_rated_kw": xml_number(root, "CapacityKW")},
    )
    return datasheet.found_turbine(reading, rotor, performance)


def _columns(table: Element, what: str) -> list[tuple[float, Curve]]:
    """Each air density with its curve."""
    speeds = _numbered(table.find("velocities"), "velocity")
    columns = [one for one in table.iterfind("values/*") if one.tag.startswith("rho")]
    if not columns:
        raise InputError(f"its {what} table has no values. Export it again from Openwind.")
    return [
        (as_number(one.tag[3:], "An air density"), curve(speeds, _numbered(one, r"v\d+-"), what))
        for one in columns
    ]


def _numbered(parent: Element | None, stem: str) -> list[float]:
    """The values of the children whose tag is the stem and a number, by that number."""
    children = [] if parent is None else list(parent)
    found = ((re.fullmatch(rf"{stem}(\d{{1,9}})", one.tag), one) for one in children)
    values = {int(tag[1]): as_number(one.get("value", ""), one.tag) for tag, one in found if tag}
    return [values[at] for at in sorted(values)]
