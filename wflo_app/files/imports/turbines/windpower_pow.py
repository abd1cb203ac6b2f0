"""The WindPower Program's .pow: a value on each line, with the power at 1, 2, 3 … m/s."""

import re
from itertools import takewhile

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.number_lines import MOST_TITLES
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet
from wflo_app.files.imports.turbines.curves import curve
from wflo_app.files.imports.values import as_number
from wflo_app.files.text.numerals import is_number

_SPEEDS = 30
_BARE = ' \t",;'


def recognises(reading: Reading) -> bool:
    return reading.path.suffix.lower() == ".pow" and len(_parts(reading)[1]) > 5


def read(reading: Reading) -> Found:
    titles, cells, remarks = _parts(reading)
    diameter, _, cut_out, cut_in, *power = (as_number(cell, "A value") for cell in cells)
    if len(power) < min(cut_out, _SPEEDS) - 1:
        raise reading.error(
            f"its powers stop at {len(power)} m/s, before the cut-out. Give a number on each line, "
            f"for 1 to {_SPEEDS} m/s."
        )
    power = power[:_SPEEDS]
    hubs = re.search(r"hub[ -]?heights?\W{0,3}(\d.{0,80})", "\n".join(remarks), re.IGNORECASE)
    hint = f"its notes give {hubs[1]}" if hubs else ""
    rotor = datasheet.ask_rotor(reading, "".join(titles[-1:]), diameter, None, hub_hint=hint)
    performance = datasheet.Performance(
        power_kw=curve(np.arange(len(power)) + 1, power, "power"),
        thrust=None,
        air_density=datasheet.ask_density(reading, [None])[1],
        cut_in_ms=cut_in,
        cut_out_ms=cut_out,
    )
    return datasheet.found_turbine(reading, rotor, performance)


def _parts(reading: Reading) -> tuple[list[str], list[str], list[str]]:
    """The lines above the numbers, the numbers, and the lines below them."""
    lines = [bare for line in reading.text[:100_000].split("\n") if (bare := line.strip(_BARE))]
    titles = list(takewhile(lambda line: not is_number(line), lines[:MOST_TITLES]))
    cells = list(takewhile(is_number, lines[len(titles) :]))
    return titles, cells, lines[len(titles) + len(cells) :]
