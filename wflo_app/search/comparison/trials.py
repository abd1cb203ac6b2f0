"""What a comparison runs, and what it keeps of each run."""

import re
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass

from wflo_app.search.settings import ALGORITHMS, SearchSettings
from wflo_app.study import InputError, Study, checks
from wflo_app.study.objectives import OBJECTIVES, Objective

DEFAULT = "default"
METHODS = {**ALGORITHMS, DEFAULT: "WFLO default (refined)"}
MAX_SEEDS = 100

Point = tuple[float, ...]

_ADDRESS = re.compile(r"(\w+://)?[^\s/]+:(?P<port>[0-9]{1,5})")


@dataclass(frozen=True, kw_only=True)
class ComparisonSettings:
    """The seeds are 1 to `seeds`. With no `scheduler`, the runs stay on this computer.

    With no `evaluations`, every method has the budget that `optimize` would give it.
    """

    seeds: int = 5
    evaluations: int | None = None
    scheduler: str = ""

    def __post_init__(self) -> None:
        checks.store(
            self,
            seeds=checks.whole(self.seeds, "seeds", "The number of seeds", 1, MAX_SEEDS),
            evaluations=SearchSettings(evaluations=self.evaluations).evaluations,
            scheduler=checks.text(self.scheduler, "scheduler", "The address").strip(),
        )
        address = _ADDRESS.fullmatch(self.scheduler)
        if self.scheduler and not (address and 0 < int(address["port"]) < 2**16):
            raise InputError(
                f"'{self.scheduler}' is no address. Give the one that the Dask scheduler prints "
                "as it starts: tcp://HOST:PORT.",
                "scheduler",
            )


def objectives(study: Study) -> Sequence[Objective]:
    """What a study's fronts are judged by."""
    return [OBJECTIVES[name] for name in study.objectives]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """`front` holds the objectives of the non-dominated layouts, by rising count."""

    front: tuple[Point, ...]
    evaluations: int
    seconds: float
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Trial:
    """One method on one study with one seed. Its front is the same wherever it runs."""

    study: Study
    method: str
    seed: int
    evaluations: int | None

    def run(self, threads: int, go_on: Callable[[float], bool]) -> Outcome | None:
        """`go_on` hears the progress from time to time. If it says no, there is no outcome."""
        from wflo_app.search.runner import search

        refine = self.method == DEFAULT
        settings = SearchSettings(
            algorithm=SearchSettings.algorithm if refine else self.method,
            refine=refine,
            seed=self.seed,
            evaluations=self.evaluations,
            threads=threads,
        )
        with closing(search(self.study, settings)) as snapshots:
            for last in snapshots:
                if not go_on(last.progress):
                    return None
        names = [objective.attribute for objective in objectives(self.study)]
        front = (tuple(getattr(one, name) for name in names) for one in last.front if one.pareto)
        return Outcome(
            front=tuple(point for point in front if None not in point),
            evaluations=last.evaluations,
            seconds=last.seconds,
            notes=last.notes,
        )


@dataclass(frozen=True)
class News:
    """What a pool yields several times a second.

    `finished` holds the outcomes since its last news, by the trial's place in its list.
    `under_way` sums the progress of the other trials, where it is known.
    """

    finished: dict[int, Outcome]
    under_way: float = 0.0
    waiting_for: str = ""
