"""Choose among the points of a file that has a climate for each."""

import numpy as np

from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded
from wflo_app.study import checks
from wflo_app.study.limits import MAX_COORDINATE_M

_FAR_M = 10_000


def chosen_point(reading: Reading, x_m: np.ndarray, y_m: np.ndarray) -> int:
    """The nearest to the site's centre, or else the first."""
    x, y = bounded([x_m, y_m], "a coordinate (m)", -MAX_COORDINATE_M, MAX_COORDINATE_M)
    centre = reading.surroundings.centre_m
    distances = np.hypot(x - centre[0], y - centre[1]) if centre else np.zeros(len(x))
    at = usual = int(distances.argmin())
    if len(x) > 1:
        hint = f"its place in the file, from 1 to {len(x):,}"
        given = reading.ask_number("point", "Point", usual + 1, hint=hint, required=False)
        at = usual if given is None else checks.whole(given, "point", "The point", 1, len(x)) - 1
    if at != usual:
        why = "as set"
    elif centre:
        why = f"the nearest to the site's centre, {distances[at]:,.0f} m away"
    else:
        why = "the first, as the site is not known"
    reading.note(
        f"the whole site gets the wind of point {at + 1:,} of {len(x):,}, at "
        f"({x[at]:.0f}, {y[at]:.0f}): {why}."
    )
    if distances.min() > _FAR_M:
        reading.note("all its points are far from the site. Check that both use one map system.")
    return at
