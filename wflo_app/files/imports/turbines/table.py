"""A turbine's curves as a table or workbook, with perhaps its sizes in the rows above."""

import math
import re
from itertools import compress

import numpy as np

from wflo_app.files.imports import headings
from wflo_app.files.imports.content import Found
from wflo_app.files.imports.headings import Matching, word
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.sheets import table_of
from wflo_app.files.imports.turbines import datasheet
from wflo_app.files.imports.turbines.curves import Curve, curve
from wflo_app.files.imports.values import bounded
from wflo_app.files.text import numerals
from wflo_app.files.text.rows import SAMPLE
from wflo_app.files.text.table import Table

_SPEED = (
    r"^(?!.*(rotor|generator|tip|rated|cut))"
    r".*(speed|veloci|geschw|vitesse|snelheid|hastighe|风速)|^(ws|wsp|v|u|wind|v_?hub)(_m_?s)?$"
)
_POWER = (
    r"^(?!.*(coef|beiwert|sound|noise|schall|reactive|factor|rated))"
    r".*(power|output|leistung|puissance|poten[cz]ia|vermogen|effekt|功率)|^(p|p_?el|pwr|[km]?w)(_[km]?w)?$"
)
_COEFFICIENT = word("c_?t") + "|thrust.*coef|coef.*thrust|schubbeiwert"
_THRUST = r"thrust|^schub|推力"
_OF_A_LAYOUT = r"^(x|y|easting|northing|lat|latitude|lon|longitude)(_m)?$"
_KEYS = Matching(_SPEED, _POWER, _COEFFICIENT, _THRUST)

_FACTS = {
    "diameter": r"(?:rotor[ _-]?)?(?:diameter|durchmesser)",
    "hub": r"hub[ _-]?height|nabenhöhe",
    "density": r"(?:air[ _-]?)?density|luftdichte",
    "cut_in": r"cut[ _-]?in",
    "cut_out": r"cut[ _-]?out",
}
_NAME = re.compile(r"(?:turbine[ _])?(?:name|model|type|turbine)\s*[:=\t]\s*(.+)", re.IGNORECASE)
_DENSITY = re.compile(r"(?<![\d.,])(0[.,][89]\d*|1[.,][0-4]\d*)(?![\d.,]| ?[km]w)", re.IGNORECASE)
_KILOWATTS = {"W": 1e-3, "kW": 1.0, "MW": 1e3}
_RELATIVE = "share of rated power"
_CP = "power coefficient"
_POWER_UNITS = (*_KILOWATTS, _RELATIVE, _CP)
_BETZ = 16 / 27
_USUAL_KW_M2 = 0.35


def recognises(reading: Reading) -> bool:
    table = table_of(reading, _KEYS, SAMPLE)
    speed, power, places = (Matching(it).columns(table) for it in (_SPEED, _POWER, _OF_A_LAYOUT))
    named = {"speed_column", "power_column"} <= reading.answers.keys()
    return named or bool(speed and power and not places)


def read(reading: Reading) -> Found:
    table = table_of(reading, _KEYS)
    table.check_row_widths()
    labels = headings.labels_of(table.header, table.width)
    facts, name = _facts(table)
    numbered = re.search(r"_(\d{1,3}(?:\.\d+)?)(?:_RWT\w*)?$", reading.path.stem)
    hint = f"the file's name suggests {numbered[1]} m" if numbered else ""
    rotor = datasheet.ask_rotor(reading, name, facts.get("diameter"), facts.get("hub"), hint)
    speeds, powers = Matching(_SPEED).columns(table), Matching(_POWER).columns(table)
    thrusts = Matching(_COEFFICIENT).columns(table) or Matching(_THRUST).columns(table)
    if not table.header and table.width in (2, 3):
        speeds, powers, thrusts = [0], [1], [2][: table.width - 2]
        reading.note("it has no header, so its columns were read as speed, power and thrust.")
    densities = [_density(labels[at]) or facts.get("density") for at in powers]
    fitting, density = datasheet.ask_density(reading, densities or [facts.get("density")])
    thrusts.sort(key=lambda at: abs((_density(labels[at]) or density) - density))
    speed = headings.ask_column(reading, "speed_column", "Speed", labels, next(iter(speeds), None))
    usual = powers[fitting[0]] if powers else None
    power = headings.ask_column(reading, "power_column", "Power", labels, usual)
    force = next(iter(thrusts), None)
    force = headings.ask_column(reading, "thrust_column", "Thrust", labels, force, required=False)
    if speed is None or power is None:
        return Found(None)
    if power != usual:
        density = _density(labels[power]) or density
    _, unit_ms = headings.ask_speed_unit(reading, headings.speed_unit(labels[speed]) or "m/s")

    def curve_in(column: int, what: str) -> Curve:
        filled = _with_numbers(table, speed, column)
        return curve(np.multiply(filled.numbers(speed), unit_ms), filled.numbers(column), what)

    power_kw = _in_kilowatts(reading, curve_in(power, "power"), labels[power], rotor, density)
    if power_kw is None:
        return Found(None)
    thrust = None
    if force is not None and any(table.texts(force)):
        thrust = _as_coefficient(reading, curve_in(force, "thrust"), labels[force], rotor, density)
    performance = datasheet.Performance(
        power_kw=power_kw,
        thrust=thrust,
        air_density=density,
        cut_in_ms=facts.get("cut_in"),
        cut_out_ms=facts.get("cut_out"),
        figures={"rotor_diameter_m_in_file_name": float(numbered[1]) if numbered else None},
    )
    return datasheet.found_turbine(reading, rotor, performance)


def _facts(table: Table) -> tuple[dict[str, float], str]:
    """What the rows above the table state, or a column with one value; and the name."""
    lines = ["\t".join(filter(None, row))[:500].lstrip("# ") for row in table.titles]
    name = next((found[1] for line in lines if (found := _NAME.match(line))), "")
    for at, heading in enumerate(table.header):
        if len(values := set(table.texts(at)) - {""}) == 1:
            lines.append(f"{heading[:200]}\t{values.pop()[:50]}")
    text = re.sub(r"kg/m\^?3", "", "\n".join(lines).casefold())
    facts = {}
    for fact, pattern in _FACTS.items():
        found = re.search(rf"(?:{pattern})([^\d\n]{{0,30}})(\d+(?:[.,]\d+)?)(\s?f(?:ee)?t)?", text)
        if found and (value := numerals.to_number(found[2].replace(",", "."), ".")):
            unit = headings.speed_unit(found[1]) if fact.startswith("cut") else None
            feet = found[3] or re.search(word("ft|feet"), found[1])
            facts[fact] = value * (
                headings.speed_unit_size(unit) if unit else 0.3048 if feet else 1
            )
    return facts, name.replace("\t", " ")


def _density(heading: str) -> float | None:
    return float(found[1].replace(",", ".")) if (found := _DENSITY.search(heading)) else None


def _with_numbers(table: Table, speed: int, column: int) -> Table:
    """Without remarks, and the rows at which this curve has no value."""
    pairs = zip(table.texts(speed), table.texts(column), strict=True)
    kept = [
        value not in ("", "-", "–") and bool(at or numerals.is_number(value)) for at, value in pairs
    ]
    return table.taking(compress(range(len(kept)), kept))


def _in_kilowatts(
    reading: Reading, power: Curve, heading: str, rotor: datasheet.Rotor, density: float
) -> Curve | None:
    peak, heading = max(float(power.values.max()), 1e-9), heading.casefold()
    heading = re.sub(word("([km])[ _]w"), r"\1w", heading)
    unit = next((it for it in _KILOWATTS if re.search(word(it.lower()), heading)), None)
    if unit is None and (re.search(r"[(\[](-|%|p\.?u\.?)[)\]]|normali", heading) or peak == 1):
        unit = _RELATIVE
    if unit is None and peak < _BETZ and 0 < power.at(20) < peak / 2:
        unit = _CP
        reading.note("its power falls in high wind, so it was read as a coefficient.")
    if unit is None:
        likely_kw = _USUAL_KW_M2 * (rotor.area_m2 or 2_000)
        unit = min(_KILOWATTS, key=lambda it: abs(math.log(peak * _KILOWATTS[it] / likely_kw)))
        if not reading.answers.get("power_unit"):
            reading.note(
                f"it gives no unit of power. By its size it is {unit}; else set power_unit."
            )
    unit = reading.ask_text("power_unit", "Unit of power", unit, _POWER_UNITS) or unit
    if unit == _CP:
        size_m = rotor.diameter_m
        return power.times(power.of_the_wind(3, size_m, density)) if size_m else None
    if unit != _RELATIVE:
        return power.times(_KILOWATTS[unit])
    hint = "the power in kW that the curve is a share of"
    rated = reading.ask_number("rated_kw", "Rated power", None, "kW", hint=hint)
    if rated is None:
        return None
    return power.times(bounded(rated, "the rated power (kW)", 0, 2e5) / (100 if peak > 2 else 1))


def _as_coefficient(
    reading: Reading, thrust: Curve, heading: str, rotor: datasheet.Rotor, density: float
) -> Curve | None:
    force = re.search(word("(?:([km])[ _]?)?n"), heading.casefold())
    if not force:
        return thrust.times(0.01 if "%" in heading else 1)
    if not rotor.diameter_m:
        return None
    reading.note("its thrust coefficient was worked out from the force and the rotor's diameter.")
    wind_kn = thrust.of_the_wind(2, rotor.diameter_m, density)
    unit_kn = {None: 1e-3, "k": 1.0, "m": 1e3}[force[1]]
    return thrust.times(unit_kn / np.where(wind_kn > 0, wind_kn, np.inf))
