"""Every turbine on a site: whose it is, and of which type."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.library import shipped_turbines
from wflo_app.study import Study, Turbine
from wflo_app.study.standing import standing_in


class Status(StrEnum):
    NEW = "new"
    FIXED = "fixed"
    EXISTING = "existing"
    NEIGHBOUR = "neighbour"


@dataclass(frozen=True)
class Member:
    """`kind` is a position in `types_of`, and `group` the name of an existing group.

    `group_index` is that group's position in the study, or −1.
    """

    status: Status
    kind: int
    group: str
    x_m: float
    y_m: float
    group_index: int = -1


def fleet(study: Study, layout: Evaluation | None = None) -> list[Member]:
    """The owner's turbines in the layout's order, then the neighbours'."""
    standing = standing_in(study)
    members = []
    for at, index in enumerate(standing.groups.tolist()):
        status, name = Status.FIXED, ""
        if index >= 0:
            group = study.existing[index]
            status, name = Status.NEIGHBOUR if group.neighbour else Status.EXISTING, group.name
        place = float(standing.x_m[at]), float(standing.y_m[at])
        members.append(Member(status, int(standing.kinds[at]), name, *place, index))
    places = list(zip(layout.x_m, layout.y_m, strict=True))[layout.standing :] if layout else []
    new = [Member(Status.NEW, 0, "", *place) for place in places]
    return [*members[standing.neighbours :], *new, *members[: standing.neighbours]]


def types_of(study: Study) -> tuple[Turbine, ...]:
    """The study's own turbine comes first."""
    return standing_in(study).types


def type_letter(kind: int) -> str:
    """A to Z, then AA: short enough for a table or a legend, whatever the name."""
    before, last = divmod(kind, 26)
    return (type_letter(before - 1) if before else "") + chr(ord("A") + last)


@lru_cache(maxsize=128)
def is_reconstructed(turbine: Turbine) -> bool:
    """A new name or hub height does not turn a reconstructed curve into the maker's."""
    return any(
        "reconstructed" in shipped.name and shipped.power_kw == turbine.power_kw
        for shipped in shipped_turbines()
    )


def turbine_title(turbine: Turbine) -> str:
    unsaid = is_reconstructed(turbine) and "reconstructed" not in turbine.name.casefold()
    return f"{turbine.name} (reconstructed curve)" if unsaid else turbine.name
