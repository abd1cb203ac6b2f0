"""Bring a file's coordinates into metres, in the system of the study that they are read for."""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.files import projection
from wflo_app.files.imports.reading import Reading
from wflo_app.study import InputError

DEGREES = "degrees"
UNITS_M = {"m": 1.0, "km": 1000.0, "ft": 0.3048}

_FAR_M = 20_000.0  # beyond the site's edge
_WIDEST_DEG = 10.0


@dataclass(frozen=True, eq=False)
class Placed:
    """`xy_m` is in `crs`. `file_crs` is the file's own system, if it or the user tells."""

    xy_m: np.ndarray
    crs: str | None
    file_crs: str | None

    @property
    def figures(self) -> dict[str, object]:
        (west, south), (east, north) = self.xy_m.min(0).tolist(), self.xy_m.max(0).tolist()
        return {
            "crs": self.file_crs,
            "metric_crs": self.crs,
            "x_range_m": [west, east],
            "y_range_m": [south, north],
        }


def look_like_degrees(xy: np.ndarray) -> bool:
    """No farm is as small as a few metres."""
    east = np.ptp(xy[:, 0] % 360), np.ptp(xy[:, 0])
    small = max(min(east), np.ptp(xy[:, 1])) <= _WIDEST_DEG
    return bool(small and _can_be_degrees(xy) and (xy % 1).any())


def place(reading: Reading, xy: np.ndarray, stated: str | None, unit: str | None = None) -> Placed:
    """`stated` is the system that the file names. `unit` is given where the file has its own."""
    if stated is None and "crs" not in reading.answers:
        if unit is None and look_like_degrees(xy):
            reading.note("it names no coordinate system, and its coordinates look like degrees.")
            unit = DEGREES
        hint = "assumed for degrees" if unit == DEGREES else ""
        stated = projection.WGS84 if unit == DEGREES else None
    else:
        hint = "from the file"
    source, target = _ask_system(reading, stated, hint), reading.surroundings.crs
    if source is None and unit == DEGREES:
        source = projection.WGS84
    if source is None:
        return Placed(xy * UNITS_M[unit or "m"], target, None)
    xy, notes = xy * _to_its_unit(source, unit), list[str]()
    if projection.unit_m(source) is None and not _can_be_degrees(xy):
        raise InputError(
            "its coordinates cannot be degrees, as a latitude is beyond 90 or a longitude beyond "
            "360. Check which is which, or give the file's coordinate system as crs.",
            "crs",
        )
    target = target or _own_metric_system(reading, xy, source)
    xy = projection.transform(xy, source, target, notes)
    if reading.surroundings.crs is None:
        notes += projection.doubts(target, *np.median(xy, axis=0))
        if reading.surroundings.centre_m is not None:
            notes.append(
                "The study has no coordinate system, so its coordinates are taken to be in "
                f"{projection.title(target)}, like these. If they are not, set the site's crs."
            )
    for note in notes:
        reading.note(note[0].lower() + note[1:])
    return Placed(xy, target, source)


def beyond_the_site_m(reading: Reading, xy_m: np.ndarray) -> np.ndarray:
    """How far each point is from the site's edge, or 0 if it is near."""
    site = reading.surroundings
    if site.centre_m is None:
        return np.zeros(len(xy_m))
    beyond = np.hypot(*(xy_m - site.centre_m).T) - site.radius_m
    return np.where(beyond > _FAR_M, beyond, 0)


def note_distance(reading: Reading, placed: Placed, what: str, distance_m: float) -> None:
    """`what` is a subject with its verb."""
    swapped = not beyond_the_site_m(reading, placed.xy_m[:, ::-1]).any()
    advice = (
        "They would be at the site with x and y swapped."
        if swapped
        else "Check the coordinate systems of the file and the site, and which coordinate is which."
    )
    reading.note(f"{what} {distance_m / 1000:,.0f} km or more from the site. {advice}")


def _ask_system(reading: Reading, stated: str | None, hint: str) -> str | None:
    """A system that is not known stays on show, so that the user can replace it."""

    def ask(understood: str | None) -> str | None:
        local = "that of the site" if reading.surroundings.crs else "a local one, in metres"
        said = hint if understood else f"not stated, so {local}"
        return reading.ask_text("crs", "Coordinate system", understood, hint=said, required=False)

    if (given := ask(stated)) is None:
        return None
    try:
        source = projection.identify(given)
    except InputError as error:
        raise InputError(str(error), "crs") from error
    ask(source)
    return source


def _to_its_unit(source: str, unit: str | None) -> float:
    own_m = projection.unit_m(source)
    if unit is not None and (unit == DEGREES) != (own_m is None):
        raise InputError(
            f"its coordinates are in {unit}, and those of {projection.title(source)} are not. Give "
            "the file's own system as crs, not the one to project it to.",
            "crs",
        )
    if unit is None or own_m is None:
        return 1.0
    factor = UNITS_M[unit] / own_m
    return 1.0 if math.isclose(factor, 1, rel_tol=1e-4) else factor  # there are several feet


def _own_metric_system(reading: Reading, xy: np.ndarray, source: str) -> str:
    """The file's own if it is fit for distances, and else the UTM zone of its middle."""
    in_metres = projection.unit_m(source) == 1
    if in_metres and projection.distortion(source, *np.median(xy, axis=0)).bearable:
        return source
    longitude, latitude = projection.transform(xy, source, projection.WGS84, []).T
    east = (longitude - longitude[0] + 180) % 360 - 180  # also across the 180th meridian
    zone = projection.utm_zone(longitude[0] + (east.min() + east.max()) / 2, latitude.mean())
    if projection.unit_m(source) is None:
        reading.note(f"its degrees were projected to {projection.title(zone)}.")
    else:
        reading.note(
            f"{projection.title(source)} does not give true metres east and north here, so it was "
            f"projected to {projection.title(zone)}."
        )
    return zone


def _can_be_degrees(xy: np.ndarray) -> bool:
    return bool((np.abs(xy) <= (360, 90)).all())
