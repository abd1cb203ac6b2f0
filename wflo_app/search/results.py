"""What a search hands out while it runs, and what is kept of it."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime

from wflo_app.energy.evaluation import Evaluation
from wflo_app.search.settings import SearchSettings
from wflo_app.study import Study, checks
from wflo_app.version import __version__


@dataclass(frozen=True, kw_only=True)
class Snapshot:
    """The state of a search. `front` holds its layouts by rising count, evaluated exactly.

    `progress` runs from 0 to 1 and is 1 in the last snapshot only. `stage` is "evolving" or
    "refining". `notes` are things that the user should know, such as a count that does not fit.
    """

    front: tuple[Evaluation, ...]
    progress: float
    stage: str
    evaluations: int
    seconds: float
    seed: int
    notes: tuple[str, ...] = ()

    @property
    def seconds_left(self) -> float | None:
        """An estimate, once there is enough to go by."""
        if self.progress < 0.02:
            return None
        return self.seconds * (1 - self.progress) / self.progress


@dataclass(frozen=True, kw_only=True)
class Run:
    """A finished or stopped search, with the study and the settings that it was made from.

    A `variant` tried a turbine on the project's site, perhaps at a spacing in its own diameters.
    """

    name: str
    study: Study
    settings: SearchSettings
    front: tuple[Evaluation, ...]
    evaluations: int
    seconds: float
    stopped: bool
    created: str  # ISO 8601, UTC
    version: str  # of the program that made it
    variant: bool = False
    spacing_diameters: float | None = None

    def __post_init__(self) -> None:
        checks.text(self.name, "name", "The run's name")
        checks.store_optional(self, "spacing_diameters", "The spacing (rotor diameters)", 1, 50)

    @classmethod
    def of(cls, name: str, study: Study, settings: SearchSettings, last: Snapshot) -> "Run":
        """The record of a search whose newest snapshot is `last`. It keeps the seed in use."""
        return cls(
            name=name,
            study=study,
            settings=replace(settings, seed=last.seed),
            front=last.front,
            evaluations=last.evaluations,
            seconds=last.seconds,
            stopped=last.progress < 1,
            created=datetime.now(UTC).isoformat(timespec="seconds"),
            version=__version__,
        )
