"""How a search is run."""

from dataclasses import dataclass

from wflo_app.study import InputError, checks
from wflo_app.study.limits import MAX_POPULATION

ALGORITHMS = {
    "igd-ns-ta2": "MOEA/IGD-NS/TA2 (hybrid)",
    "igd-ns": "MOEA/IGD-NS",
    "two-arch2": "Two_Arch2",
}
MAX_SEED = 2**63 - 1


@dataclass(frozen=True, kw_only=True)
class SearchSettings:
    """`None` leaves a choice to the search: a fresh seed, a budget that suits the study, all cores.

    `evaluations` is the budget of the evolutionary stage. `seconds` is the wall time of the whole
    search; without it, a seed gives the same front on any number of threads.
    """

    algorithm: str = "igd-ns-ta2"
    refine: bool = True
    off_grid: bool = False
    seed: int | None = None
    population: int = 100
    evaluations: int | None = None
    seconds: float | None = None
    threads: int | None = None

    def __post_init__(self) -> None:
        checks.store(
            self,
            algorithm=checks.choice(self.algorithm, "algorithm", "The algorithm", ALGORITHMS),
            refine=bool(self.refine),
            off_grid=bool(self.off_grid),
            population=checks.whole(
                self.population, "population", "The population", 4, MAX_POPULATION
            ),
        )
        if self.off_grid and not self.refine:
            raise InputError(
                "Only the refinement moves turbines off the grid. Ask for both, or neither.",
                "off_grid",
            )
        for name, what, low, high in (
            ("seed", "The seed", 0, MAX_SEED),
            ("evaluations", "The number of evaluations", 1, 10**10),
            ("threads", "The number of threads", 1, 1024),
        ):
            if (value := getattr(self, name)) is not None:
                checks.store(self, **{name: checks.whole(value, name, what, low, high)})
        if self.seconds is not None:
            checks.store(
                self, seconds=checks.number(self.seconds, "seconds", "The time (s)", 0.01, 1e7)
            )
