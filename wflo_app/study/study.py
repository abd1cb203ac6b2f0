"""A whole question to the engine."""

from dataclasses import dataclass, field, replace

from wflo_app.study import checks
from wflo_app.study.constraints import Constraints
from wflo_app.study.costs import Costs
from wflo_app.study.errors import InputError
from wflo_app.study.existing import Existing
from wflo_app.study.grid import Grid
from wflo_app.study.limits import MAX_GROUPS, MAX_TURBINES
from wflo_app.study.objectives import DEFAULT_OBJECTIVES, checked_objectives
from wflo_app.study.site import Site
from wflo_app.study.turbine import Turbine
from wflo_app.study.wake import Wake
from wflo_app.study.wind import Wind


@dataclass(frozen=True, kw_only=True)
class Study:
    """Change one with `dataclasses.replace`, which checks the result again."""

    name: str = "Untitled"
    grid: Grid
    wind: Wind
    turbine: Turbine
    wake: Wake = field(default_factory=Wake)
    constraints: Constraints = field(default_factory=Constraints)
    site: Site = field(default_factory=Site)
    existing: tuple[Existing, ...] = ()
    costs: Costs | None = None
    objectives: tuple[str, ...] = DEFAULT_OBJECTIVES

    def __post_init__(self) -> None:
        checks.text(self.name, "name", "The study's name")
        self.grid.check_cells(self.constraints.fixed, "constraints.fixed")
        self.grid.check_cells(self.constraints.blocked, "constraints.blocked")
        self.wind.check_above_roughness(self.turbine.hub_height_m, "turbine.hub_height_m")
        groups = checks.listed(self.existing, "existing", "The existing groups", MAX_GROUPS)
        checks.store(self, existing=tuple(groups), objectives=checked_objectives(self.objectives))
        if sum(map(len, groups)) > MAX_TURBINES:
            raise InputError(
                f"More than {MAX_TURBINES:,} turbines exist already. Leave out the farthest.",
                "existing",
            )
        for turbine in filter(None, (group.turbine for group in groups)):
            self.wind.check_above_roughness(turbine.hub_height_m, "existing.turbine")

    def with_grid(self, grid: Grid) -> "Study":
        """On another grid. Fixed and blocked cells keep their column and row, if it has them."""
        rules = replace(
            self.constraints,
            fixed=self.grid.renumber(self.constraints.fixed, grid),
            blocked=self.grid.renumber(self.constraints.blocked, grid),
        )
        return replace(self, grid=grid, constraints=rules)

    def asks_the_same(self, other: "Study") -> bool:
        """Whether a layout has the same energy and keeps the same rules in both.

        Names, costs and objectives may differ: they rank layouts, and change none.
        """
        ranking = {"name": self.name, "costs": self.costs, "objectives": self.objectives}
        return self is other or vars(other) | ranking == vars(self)
