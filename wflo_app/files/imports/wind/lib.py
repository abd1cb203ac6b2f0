"""WAsP's generalised climate as text (.lib), which the Global Wind Atlas also gives."""

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.number_lines import MOST_TITLES, Line, Rows, number_lines
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.wind.atlas import MAX_CLASSES, found_in_atlas
from wflo_app.files.imports.wind.climate import in_turn, normalised, weibull
from wflo_app.study.limits import MAX_DIRECTIONS


def recognises(reading: Reading) -> bool:
    if reading.path.suffix.lower() == ".lib" and "<?xml" not in reading.text[:100].lower():
        return True
    lines = number_lines(reading, quick=True)
    if (at := _start(lines)) is None:
        return False
    lengths = [len(line.values) for line in lines[at + 1 : at + 4]]
    return lengths[:2] == lines[at].values[:2] and lengths[-1] > 6


def read(reading: Reading) -> Found:
    lines = number_lines(reading)
    if (at := _start(lines)) is None:
        raise reading.error(
            "a .lib file needs a title, and then a line with the counts of roughness classes, "
            "heights and sectors. Export it again."
        )
    class_count, height_count, count = map(int, lines[at].values)
    rows = Rows(reading, lines[at + 1 :])
    classes = rows.take(class_count, "the roughness lengths")
    heights = rows.take(height_count, "the heights")
    roses = {}
    for roughness in classes:
        shares = normalised(rows.take(count, "the sectors' frequencies"))
        for height in heights:
            a, k = rows.take(count, "Weibull A"), rows.take(count, "Weibull k")
            roses[roughness, height] = weibull(in_turn(count), a, k, shares)
    rows.check_ended()
    return found_in_atlas(reading, roses)


def _start(lines: list[Line]) -> int | None:
    """The line of counts."""
    most = (MAX_CLASSES, MAX_CLASSES, MAX_DIRECTIONS)
    for at, line in enumerate(lines[:MOST_TITLES]):
        pairs = zip(line.values, most, strict=False)
        if len(line.values) == 3 and all(it in range(1, limit + 1) for it, limit in pairs):
            return at
    return None
