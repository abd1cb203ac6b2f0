"""What an improved run is called, and what it gained."""

import re
from itertools import count
from math import inf

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import quantity_for
from wflo_app.search.advice.bests import beats, demerit
from wflo_app.search.results import Run
from wflo_app.study.limits import MAX_NAME_LENGTH
from wflo_app.wording import counted


def improved_name(name: str, runs: tuple[Run, ...]) -> str:
    """After "Run 1" come "Run 1 improved", "Run 1 improved 2" and so on."""
    stem = re.sub(r" improved( \d+)?$", "", name)[: MAX_NAME_LENGTH - 20]
    names = (f"{stem} improved {number}".removesuffix(" 1") for number in count(1))
    taken = {run.name for run in runs}
    return next(name for name in names if name not in taken)


def gains_of(old: Run, new: Run) -> str:
    """By each count's best on the first objective."""
    aim = new.study.objectives[0]
    before, after = _best_by_count(old, aim), _best_by_count(new, aim)
    pairs = [(before[count], best) for count, best in after.items() if count in before]
    gains = [
        abs(demerit(now, aim) / (demerit(then, aim) or inf) - 1)
        for then, now in pairs
        if beats(now, then, aim)
    ]
    parts = [f"{counted(len(gains), 'count')} gained up to {100 * max(gains, default=0):.2g} %"]
    if aim != "power":
        parts[0] += f" in {quantity_for(aim).name.lower()}"
    parts = parts if gains else []
    if added := len(after) - len(pairs):
        parts.append(f"{counted(added, 'count')} added")
    if len(new.front) > len(after):
        known = {layout.layout for layout in old.front}
        if fresh := sum(layout.layout not in known for layout in new.front):
            parts.append(f"{counted(fresh, 'new layout')} on the front")
    return f"{', '.join(parts) or 'No better layout was found'}."


def _best_by_count(run: Run, objective: str) -> dict[int, Evaluation]:
    ranked = sorted(run.front, key=lambda layout: -demerit(layout, objective))
    return {layout.turbines: layout for layout in ranked}
