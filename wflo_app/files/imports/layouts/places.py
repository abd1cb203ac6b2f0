"""What all the formats of layouts end in: points become turbines."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wflo_app.files.imports.content import Found, Places, StatedType
from wflo_app.files.imports.features import Feature, Form, choose, stated_system
from wflo_app.files.imports.layouts.stated import in_attributes, type_figures
from wflo_app.files.imports.placing import beyond_the_site_m, note_distance, place
from wflo_app.files.imports.reading import Reading
from wflo_app.study import checks
from wflo_app.study.limits import MAX_TURBINES
from wflo_app.wording import counted

_TOO_CLOSE_M = 20.0


@dataclass(frozen=True)
class PointReader:
    """The layout format of a file that `features` can read."""

    features: Callable[[Reading], Sequence[Feature]]

    def recognises(self, reading: Reading) -> bool:
        return any(one.form is Form.POINT for one in reading.once(self.features))

    def read(self, reading: Reading) -> Found:
        points = [one for one in reading.once(self.features) if one.form is Form.POINT]
        if not (points := points or _corners_of_lines(reading, reading.once(self.features))):
            what = "points" if reading.once(self.features) else "points and no polygons"
            raise reading.error(f"it holds no {what}. Export a point for each turbine.")
        labels = [(*one.record.labels, in_attributes(one.record.attributes).name) for one in points]
        points = choose(reading, points, labels)
        own = owned(reading, [str(one.record.attributes.get("status")) for one in points])
        points = [points[at] for at in own]
        check_count(reading, len(points))
        xy = np.concatenate([one.rings[0] for one in points])
        types = [in_attributes(one.record.attributes) for one in points]
        return turbines_at(reading, xy, stated_system(points), None, types)


def _corners_of_lines(reading: Reading, features: Sequence[Feature]) -> list[Feature]:
    """A row of turbines is often drawn as a line, with a click on each."""
    lines = [one for one in features if one.form is Form.LINE]
    if not lines or len(lines) < len(features):
        return []
    check_count(reading, sum(len(one.rings[0]) for one in lines))
    reading.note("it holds no points, so each corner of its lines was read as a turbine.")
    return [
        replace(one, form=Form.POINT, rings=[np.array([corner])])
        for one in lines
        for corner in dict.fromkeys(map(tuple, one.rings[0].tolist()))
    ]


def owned(reading: Reading, statuses: Sequence[str]) -> list[int]:
    """An export lists the neighbours' turbines, but they must never become the owner's."""
    own = [at for at, one in enumerate(statuses) if one.lower() not in ("neighbour", "neighbor")]
    if str(reading.answers.get("only")).strip().lower() in ("neighbour", "neighbor"):
        return list(range(len(statuses)))
    if not own:
        raise reading.error("it lists only neighbours' turbines. Set only to neighbour for them.")
    if left_out := len(statuses) - len(own):
        reading.note(f"left out {counted(left_out, 'turbine')} with the status 'neighbour'.")
    return own


def check_count(reading: Reading, count: int, all_counted: bool = True) -> None:
    if count > MAX_TURBINES:
        raise reading.error(
            f"it lists {count:,} turbines{'' if all_counted else ' or more'}, and the limit is "
            f"{MAX_TURBINES:,}. Read only one farm, or leave out the farthest."
        )


def turbines_at(
    reading: Reading,
    xy: np.ndarray,
    stated: str | None,
    unit: str | None,
    types: Sequence[StatedType] = (),
) -> Found:
    """`stated` and `unit` are as `place` takes them."""
    check_count(reading, len(xy))
    placed = place(reading, xy, stated, unit)
    x_m, y_m = checks.coordinates(*placed.xy_m.T.tolist())
    far = (beyond := beyond_the_site_m(reading, placed.xy_m))[beyond > 0]
    if len(far):
        verb = "is" if len(far) == 1 else "are"
        note_distance(reading, placed, f"{len(far):,} of its turbines {verb}", far.min())
    figures = {"turbines": len(x_m), "min_spacing_m": _least_spacing_m(reading, placed.xy_m)}
    places = Places(x_m=x_m, y_m=y_m, crs=placed.crs, far=len(far) == len(x_m))
    return with_types(reading, places, figures | placed.figures, types)


def with_types(
    reading: Reading, places: Places, figures: Mapping[str, object], types: Sequence[StatedType]
) -> Found:
    if not any(one.name or one.hub_height_m for one in types):
        return Found(places, dict(figures))
    return Found(replace(places, types=tuple(types)), {**figures, **type_figures(reading, types)})


def _least_spacing_m(reading: Reading, xy_m: np.ndarray) -> float | None:
    if len(xy_m) < 2:
        return None
    apart = np.hypot(*(np.subtract.outer(along, along) for along in xy_m.T))
    np.fill_diagonal(apart, np.inf)
    first, second = divmod(int(apart.argmin()), len(xy_m))
    if (least := float(apart[first, second])) < _TOO_CLOSE_M:
        reading.note(
            f"turbines {first + 1} and {second + 1} are only {least:.3g} m apart. Check the unit, "
            "and that no turbine is listed twice."
        )
    return least
