"""Coordinate systems, from the database that comes with pyproj. Its network access stays off.

A system is named by text. x is always east or longitude, whatever order its definition has.
"""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from types import ModuleType
from typing import TYPE_CHECKING

import numpy as np

from wflo_app.study import InputError

if TYPE_CHECKING:
    from pyproj import CRS

WGS84 = "EPSG:4326"
MAX_STRETCH = 0.005

_LONGEST = 10_000
_ROUGH_M = 10.0
_STEP_M = 100.0
_WGS84_UTM = re.compile(r"EPSG:32[67](0[1-9]|[1-5][0-9]|60)")
_CODE = re.compile(r"(?:epsg[\s:]*)?([0-9]{4,6})", re.IGNORECASE)
_ZONE = re.compile(r"utm\s*(?:zone)?\s*([0-9]{1,2})\s*(n|north|south)", re.IGNORECASE)
_DEFINITION = re.compile(r"proj=|init=|\[|^\w+:", re.IGNORECASE)
_NAMES_A_FILE = re.compile(
    r"(grids|file|init)\s*=\s*\S{0,999}[/\\]|(parameterfile|_grids)[^\]]{0,999}[/\\]", re.IGNORECASE
)


@dataclass(frozen=True)
class Distortion:
    """At one place: the largest error of a length, as a share, and y's bearing from true north."""

    stretch: float
    turn_deg: float

    @property
    def bearable(self) -> bool:
        return self.stretch <= MAX_STRETCH and abs(self.turn_deg) < 45


@lru_cache(maxsize=16)
def identify(given: str) -> str:
    """As "EPSG:32632" where it has such a code, and else as it is given."""
    text = _spelt_out(given)
    if text == WGS84 or _WGS84_UTM.fullmatch(text):
        return text
    system = _system(text)
    if system.equals(WGS84, ignore_axis_order=True):
        return WGS84
    code = None if system.is_bound else system.to_epsg()
    return f"EPSG:{code}" if code else text


def title(crs: str) -> str:
    """Such as "EPSG:32632 (WGS 84 / UTM zone 32N)"."""
    name = _system(crs).name[:100]
    if _CODE.fullmatch(crs):
        return f"{crs} ({name})"
    return crs[:100] if name == "unknown" else name


def unit_m(crs: str) -> float | None:
    """The length of its unit, or `None` if it is in degrees."""
    if _WGS84_UTM.fullmatch(crs):
        return 1.0
    system = _system(crs)
    return None if system.is_geographic else system.axis_info[0].unit_conversion_factor


def metric_system(given: str) -> str:
    """The name of a system for a study. One that cannot serve for distances is refused."""
    crs = _spelt_out(given)
    if _WGS84_UTM.fullmatch(crs):
        return crs
    unit, system = unit_m(crs), _system(crs)
    if unit != 1:
        fault = f"is in {'degrees' if unit is None else system.axis_info[0].unit_name}, not metres"
    elif re.search(r"(pseudo|web).mercator|auxiliary.sphere", system.to_wkt(), re.IGNORECASE):
        fault = "is Web Mercator, which stretches distances"
    elif {axis.direction for axis in system.axis_info[:2]} & {"west"}:
        fault = "counts westwards"
    else:
        return crs
    raise InputError(
        f"{title(crs)} {fault}. Give the site's UTM zone, as in EPSG:32632, or a national grid in "
        "metres. Files in other systems are projected to it."
    )


def utm_zone(longitude: float, latitude: float) -> str:
    return f"EPSG:{(32601 if latitude >= 0 else 32701) + int((longitude + 180) // 6) % 60}"


def transform(xy: np.ndarray, source: str, target: str, notes: list[str]) -> np.ndarray:
    """Rows of x and y. Within one system, no digit changes."""
    if source == target or identify(source) == identify(target):
        return xy
    pyproj = _pyproj()
    try:
        way = pyproj.Transformer.from_crs(_system(source), _system(target), always_xy=True)
        moved = np.column_stack(way.transform(xy[:, 0].tolist(), xy[:, 1].tolist()))
    except pyproj.exceptions.ProjError:
        moved = np.array(math.nan)
    if not np.isfinite(moved).all():
        raise InputError(
            f"The coordinates cannot be converted from {title(source)} to {title(target)}. Check "
            "the coordinate system, and which coordinate is which."
        )
    try:
        accuracy_m = way.get_last_used_operation().accuracy
    except pyproj.exceptions.ProjError:  # there was only one to choose from
        accuracy_m = way.accuracy
    if not 0 <= accuracy_m <= _ROUGH_M and _ellipsoid_m(source) != _ellipsoid_m(target):
        error = f"{accuracy_m:g} m" if accuracy_m > 0 else "some hundred metres"
        notes.append(
            f"The shift from {title(source)} to {title(target)} is known only roughly here, so "
            f"positions may be out by {error}."
        )
    return moved


def distortion(crs: str, x: float, y: float) -> Distortion:
    """Of a system in metres, measured by short steps from a point."""
    steps = np.array([[0, 0], [0, 1], [1, 0], [0.6, 0.8]]) * _STEP_M + (x, y)
    (start, *ends), globe = transform(steps, crs, WGS84, []), _pyproj().Geod(ellps="WGS84")
    bearings, _, lengths = zip(*(globe.inv(*start, *end) for end in ends), strict=True)
    mirrored = (bearings[1] - bearings[0]) % 360 > 180
    stretch = max(abs(_STEP_M / length - 1) if length > 0 else math.inf for length in lengths)
    return Distortion(stretch, 180 if mirrored else bearings[0])


def doubts(crs: str, x: float, y: float) -> list[str]:
    """What a planner should know before working in this system at this place."""
    if _WGS84_UTM.fullmatch(crs) and abs(x - 500_000) < 250_000 and 2.5e6 < y < 7.5e6:
        return []  # sure to be sound, so pyproj need not be loaded
    found, said = distortion(crs, x, y), []
    if found.stretch > MAX_STRETCH:
        said.append(f"distances are out by {100 * found.stretch:.1f} %")
    if abs(found.turn_deg) > 6:
        said.append(f"y points {abs(found.turn_deg):.0f}° away from the wind's true north")
    if not said:
        return []
    better = utm_zone(*transform(np.array([[x, y]]), crs, WGS84, [])[0])
    return [f"In {title(crs)}, {' and '.join(said)} here. {better} suits the place better."]


def _spelt_out(given: str) -> str:
    text = given.strip()
    if code := _CODE.fullmatch(text):
        return f"EPSG:{code[1]}"
    if (zone := _ZONE.fullmatch(text)) and 1 <= int(zone[1]) <= 60:
        return f"EPSG:{(32700 if zone[2].lower() == 'south' else 32600) + int(zone[1])}"
    return text


@lru_cache(maxsize=16)
def _system(text: str) -> "CRS":
    """Its horizontal part."""
    pyproj, system = _pyproj(), None
    if len(text) <= _LONGEST and text[:1] != "{" and not _NAMES_A_FILE.search(text):
        try:
            plain = re.sub(r"^\+?init=(epsg:\d+).*", r"\1", text, flags=re.IGNORECASE)
            system = pyproj.CRS(plain)
            system = system.to_2d() if len(system.axis_info) > 2 else system
        except (pyproj.exceptions.CRSError, UnicodeError):
            system = None
    # Given any other word, PROJ offers the system whose name is most like it.
    if system is None or not (_DEFINITION.search(text) or _letters(text) == _letters(system.name)):
        raise InputError(
            f"The coordinate system '{text[:80]}' is not known. Give its EPSG code, as in "
            "EPSG:32632, or a zone, as in 'UTM 32 north'."
        )
    if not (system.is_projected or system.is_geographic) or len(system.axis_info) < 2:
        raise InputError(f"'{system.name[:80]}' is not a map's coordinate system. Give another.")
    return system


def _ellipsoid_m(crs: str) -> int:
    """Datums on the ellipsoid of WGS 84 all lie within a few metres of each other."""
    ellipsoid = _system(crs).ellipsoid
    return round(ellipsoid.semi_major_metre) if ellipsoid else 0


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


@cache
def _pyproj() -> ModuleType:
    import pyproj

    pyproj.network.set_network_enabled(False)
    return pyproj
