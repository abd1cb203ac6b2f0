"""WAsP's .pow: hub height and diameter, factors for speed and power, then the curves' rows."""

from collections import Counter

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.number_lines import MOST_TITLES, Line, number_lines
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.turbines import datasheet
from wflo_app.files.imports.turbines.curves import curve
from wflo_app.files.imports.values import bounded


def recognises(reading: Reading) -> bool:
    """Only by its name: many a file has pairs of numbers."""
    return reading.path.suffix.lower() == ".pow"


def read(reading: Reading) -> Found:
    lines = number_lines(reading)
    if (at := _start(lines)) is None:
        raise reading.error(
            "a .pow file needs a title, a line of hub height and diameter, a line of speed and "
            "power factors, and then rows of speed, power and thrust. Export it again."
        )
    sizes, factors = lines[at].values, lines[at + 1].values
    diameter = sizes[1] if len(sizes) > 1 else None
    rotor = datasheet.ask_rotor(reading, lines[0].text if at else "", diameter, sizes[0])
    to_ms, to_watts = bounded(factors[:2], "a factor", 1e-3, 1e6)
    rows = [line for line in lines[at + 2 :] if line.values]
    width = max(Counter(min(len(row.values), 3) for row in rows).most_common(1)[0][0], 2)
    for row in rows:
        if len(row.values) < width:
            raise reading.error(f"this row needs {width} numbers, like the others.", row.number)
    speeds, power, *thrust = np.array([row.values[:width] for row in rows]).T
    speeds = bounded(speeds, "a speed", 0, 1e6) * to_ms
    performance = datasheet.Performance(
        power_kw=curve(speeds, power, "power").times(to_watts / 1000),
        thrust=curve(speeds, thrust[0], "thrust") if thrust else None,
        air_density=datasheet.ask_density(reading, [None])[1],
    )
    return datasheet.found_turbine(reading, rotor, performance)


def _start(lines: list[Line]) -> int | None:
    """The line of hub height and diameter. A title may start with a number too."""
    for at in range(min(MOST_TITLES, len(lines) - 3)):
        sizes, factors, first = (line.values for line in lines[at : at + 3])
        if sizes and len(factors) > 1 and factors[0] < 4 and len(first) > 1:
            return at
    return None
