"""Which turbine: one study, with other turbines, hub heights and spacings for the new turbines."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from wflo_app.search.results import Run, Snapshot
from wflo_app.search.settings import SearchSettings
from wflo_app.study import InputError, Study, Turbine, checks
from wflo_app.study.existing import Existing
from wflo_app.study.limits import MAX_NAME_LENGTH
from wflo_app.study.rules import misplaced_fixed
from wflo_app.study.standing import standing_in

MAX_VARIANTS = 60
FIXED_GROUP = "Fixed turbines"


@dataclass(frozen=True)
class Variant:
    """The hub may be too low for the rotor: `study` says so, and the other variants go on."""

    turbine: Turbine
    hub_height_m: float
    spacing_diameters: float | None = None

    @property
    def name(self) -> str:
        spacing = f", {self.spacing_diameters:g} D" if self.spacing_diameters else ""
        return f"{self.turbine.name[: MAX_NAME_LENGTH - 60]}, {self.hub_height_m:g} m{spacing}"

    def study(self, base: Study) -> Study:
        turbine = replace(self.turbine, hub_height_m=self.hub_height_m)
        study = base
        if self.spacing_diameters is not None:
            study = _spaced(base, round(self.spacing_diameters * turbine.rotor_diameter_m, 6))
        if turbine == base.turbine and not misplaced_fixed(study, standing_in(study)):
            return study
        return replace(pinned(study), turbine=turbine)

    def run(self, study: Study, settings: SearchSettings, last: Snapshot, name: str) -> Run:
        run = Run.of(name, study, settings, last)
        return replace(run, variant=True, spacing_diameters=self.spacing_diameters)


def variants_of(
    turbines: Iterable[Turbine],
    hub_heights_m: Sequence[float] = (),
    spacing_diameters: float | None = None,
) -> tuple[Variant, ...]:
    """Every turbine at every height, or with none given at its own."""
    heights = [checks.number(it, "hub_height", "A hub height (m)", 1, 1000) for it in hub_heights_m]
    if spacing_diameters is not None:
        what = "The spacing (rotor diameters)"
        spacing_diameters = checks.number(spacing_diameters, "spacing_diameters", what, 1, 50)
    variants = dict.fromkeys(
        Variant(turbine, height, spacing_diameters)
        for turbine in turbines
        for height in heights or [turbine.hub_height_m]
    )
    if len(variants) > MAX_VARIANTS:
        raise InputError(
            f"That makes {len(variants):,} searches, and the limit is {MAX_VARIANTS}. "
            "Choose fewer turbines or hub heights.",
            "turbine",
        )
    return tuple(variants)


def pinned(study: Study) -> Study:
    """The same farm, in which whatever stands keeps its type if the study takes another."""
    own = study.turbine
    groups = [group if group.turbine else replace(group, turbine=own) for group in study.existing]
    if study.constraints.fixed:
        x_m, y_m = (tuple(it.tolist()) for it in study.grid.centres(study.constraints.fixed))
        groups.append(Existing(name=FIXED_GROUP, x_m=x_m, y_m=y_m, turbine=own))
    rules = replace(study.constraints, fixed=())
    return replace(study, existing=tuple(groups), constraints=rules)


def is_alternative(run: Run, study: Study) -> bool:
    """Whether it is a variant's run, and differs from the study in nothing but what was varied."""
    if not run.variant or run.study.asks_the_same(study) or run.study.wind != study.wind:
        return False
    try:
        own, present = replace(pinned(run.study), turbine=study.turbine), pinned(study)
    except InputError:  # too many stand for a variant to have been made of this study
        return False
    if run.spacing_diameters is not None:
        own = _spaced(own, study.constraints.min_spacing_m)
    return own.asks_the_same(present)


def adopted(run: Run, study: Study) -> Study:
    """The study with an alternative's turbine and spacing."""
    return replace(run.study, name=study.name, costs=study.costs, objectives=study.objectives)


def _spaced(study: Study, spacing_m: float) -> Study:
    return replace(study, constraints=replace(study.constraints, min_spacing_m=spacing_m))
