"""WAsP's .wtg and WindFarmer's .trbx: one has as attributes what the other has as elements."""

from xml.etree.ElementTree import Element

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet
from wflo_app.files.imports.turbines.curves import Curve, curve
from wflo_app.files.imports.values import (
    as_number,
    listing,
    needed_number,
    xml_number,
    xml_text,
)
from wflo_app.files.imports.xml_file import parse_xml

_ROOT = "windturbinegenerator"


def recognises(reading: Reading) -> bool:
    return _ROOT in reading.text[:5_000].lower()


def read(reading: Reading) -> Found:
    root = next(parse_xml(reading.text, str(reading.path)).iter(_ROOT), None)
    tables = [] if root is None else list(root.iter("performancetable"))
    if root is None or not tables:
        raise reading.error(
            "it has no WindTurbineGenerator with a PerformanceTable. Export it again."
        )
    rotor = _rotor(reading, root)
    facts = [next(table.iter("powercurveinfo"), table) for table in tables]
    densities = [xml_number(one, "AirDensity") for one in facts]
    fitting, density = datasheet.ask_density(reading, densities)
    modes = [xml_text(facts[at], "NoiseMode") or xml_text(facts[at], "Comments") for at in fitting]
    usual = [xml_text(facts[at], "IsDefault").lower() == "true" for at in fitting]
    at = fitting[datasheet.ask_among(reading, "mode", "Mode", modes, usual.index(max(usual)))]
    by_density: dict[str, float | None] = {}
    for stated, table in zip(densities, tables, strict=True):
        if table is tables[at] or (str(stated) not in by_density and len(_points(table)) > 1):
            by_density[str(stated or density)] = datasheet.at_8ms(_power(table))
    figures = {"tables": len(tables), "table_index": at, "power_kw_at_8ms_by_density": by_density}
    if rated_w := xml_number(root, "RatedPower"):
        figures["stated_rated_kw"] = rated_w / 1000
    strategy = next(tables[at].iter("startstopstrategy"), None)
    performance = datasheet.Performance(
        power_kw=_power(tables[at]),
        thrust=_thrust(tables[at]),
        air_density=density,
        cut_in_ms=xml_number(strategy, "LowSpeedCutIn"),
        cut_out_ms=xml_number(strategy, "HighSpeedCutOut"),
        figures=figures,
    )
    return datasheet.found_turbine(reading, rotor, performance)


def _rotor(reading: Reading, root: Element) -> datasheet.Rotor:
    texts = (one.text or "" for one in root.iterfind("suggestedheights/height"))
    heights = [as_number(text, "Height") for text in texts if text.strip()]
    return datasheet.ask_rotor(
        reading,
        xml_text(root, "Description") or xml_text(root, "Name"),
        xml_number(root, "RotorDiameter"),
        xml_number(root, "SelectedHeight") or next(iter(heights), None),
        hub_hint=f"the file suggests {listing(heights)} m" if len(heights) > 1 else "",
    )


def _points(table: Element) -> list[Element]:
    return list(table.iter("datapoint"))


def _curve(points: list[Element], name: str, what: str) -> Curve:
    speeds = [needed_number(point, "WindSpeed") for point in points]
    return curve(speeds, [needed_number(point, name) for point in points], what)


def _power(table: Element) -> Curve:
    return _curve(_points(table), "PowerOutput", "power").times(1e-3)


def _thrust(table: Element) -> Curve | None:
    points = [point for point in _points(table) if xml_text(point, "ThrustCoEfficient")]
    return _curve(points, "ThrustCoEfficient", "thrust") if points else None
