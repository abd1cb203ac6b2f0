"""Studies, layouts, fronts and imported files as readable text."""

from collections.abc import Mapping, Sequence

from wflo_app.cli.output import show, show_table
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.tables import model_columns
from wflo_app.files.figures import facts, ranking
from wflo_app.files.figures.accounts import breakdown
from wflo_app.files.figures.fleet import Status, fleet, turbine_title, type_letter, types_of
from wflo_app.files.figures.harm import LOST_ENERGY, LOST_SHARE, Harm, harms
from wflo_app.files.figures.quantities import (
    LCOE,
    NPV,
    QUANTITIES,
    quantities_of,
    quantity_for,
)
from wflo_app.files.imports.preview import Preview
from wflo_app.search.advice.bests import MONEY
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Study
from wflo_app.study.objectives import DEFAULT_OBJECTIVES
from wflo_app.wording import counted

_FIGURES = ("Turbines", "Power (MW)", "Efficiency (%)", "Capacity factor (%)", "Energy (GWh/yr)")
_HARM = (LOST_SHARE.label, "Lost (GWh/yr)")


def show_run(run: Run) -> None:
    show(f"{run.study.name}: {ALGORITHMS[run.settings.algorithm]}, seed {run.settings.seed}")
    ending = ", stopped early" if run.stopped else ""
    if run.study.objectives != DEFAULT_OBJECTIVES:
        show(f"Objectives: {facts.objectives(run.study)}")
    show(f"{run.evaluations:,} evaluations in {run.seconds:.1f} s{ending}\n")
    listed = [run.front[place] for place in ranking.worth_listing(run)]
    _show_totals(listed)
    remarks = [
        f"{ranking.BEST[name]}: {quantity_for(name).text(best)}, "
        f"with {counted(best.turbines, 'turbine')}."
        for name, best in ranking.bests(run.front, MONEY).items()
    ]
    if not all(layout.pareto for layout in listed):
        remarks.insert(0, "* Dominated: another layout is at least as good on every objective.")
    if len(listed) < len(run.front):
        remarks.append(
            f"Of {len(run.front):,} layouts, these {len(listed):,} include each count's best on "
            "each objective. --json and wflo export give all."
        )
    if remarks:
        show("\n".join(["", *remarks]))


def show_layout(study: Study, layout: Evaluation) -> None:
    """Types are told where there are several. The neighbours' turbines come with their loss."""
    _show_totals([layout])
    show()
    if study.costs:
        lines = breakdown(layout, study.costs).items()
        costs = [(it.label, it.format(value)) for it, value in lines if it not in (NPV, LCOE)]
        show_table(("Costs", ""), costs, text=1)
        show()
    suffered, harmed = harms(layout), layout.existing_loss is not None
    efficiency, energy = layout.turbine_efficiency, layout.turbine_aep_gwh
    members, types = fleet(study, layout), types_of(study)
    own = members[: layout.turbines]
    mixed = any(one.kind for one in own)
    rows = [
        (
            str(at + 1) if one.status is Status.NEW else f"{at + 1} ({one.status})",
            *[type_letter(one.kind)] * mixed,
            str(layout.turbine_cells[at] or "-"),
            f"{layout.x_m[at]:.1f}",
            f"{layout.y_m[at]:.1f}",
            f"{layout.turbine_power_mw[at]:.3f}",
            f"{100 * efficiency[at]:.2f}",
            f"{energy[at]:.3f}",
            *_harm(suffered[at]) * harmed,
        )
        for at, one in enumerate(own)
    ]
    headings = ("Turbine", *["Type"] * mixed, "Cell", "x (m)", "y (m)", *_FIGURES[1:3], _FIGURES[4])
    show_table((*headings, *_HARM * harmed), rows, text=1 + mixed)
    if theirs := list(zip(members, suffered, strict=True))[len(own) :]:
        show()
        rows = [
            (
                it.group or f"Group {it.group_index + 1}",
                f"{it.x_m:.1f}",
                f"{it.y_m:.1f}",
                *_harm(harm),
            )
            for it, harm in theirs
        ]
        show_table(("Neighbour", "x (m)", "y (m)", *_HARM), rows, text=1)
    remarks = [
        f"Type {type_letter(kind)}: {turbine_title(turbine)}, {turbine.hub_height_m:g} m hub"
        for kind, turbine in enumerate(types)
        if mixed and any(one.kind == kind for one in own)
    ]
    if neighbours := len(members) - len(own):
        remarks.append(f"The wakes of {counted(neighbours, 'neighbouring turbine')} are included.")
    if remarks:
        show("\n".join(["", *remarks]))
    if layout.violations:
        show("\nBroken rules:")
        for violation in layout.violations:
            show(f"- {violation}")


def show_models(study: Study, results: Mapping[str, Evaluation]) -> None:
    """One layout under each wake model."""
    columns = model_columns(study, results)
    rows = zip(results, *(column.texts() for column in columns), strict=True)
    show_table(("Key", *(column.figure.label for column in columns)), rows, text=2)


def show_study(study: Study) -> None:
    """In the words of the report."""
    show_table((), ({"Study": study.name} | facts.input_facts(study)).items())


def show_import(shown: Preview) -> None:
    show(shown.heading)
    if shown.figures:
        show()
        show_table((), shown.figures.items())
    for heading, settings in (("Understood", shown.understood), ("Lacking", shown.lacking)):
        if settings:
            show()
            rows = [(one.label, one.value, one.key, one.remark) for one in settings]
            show_table((heading, "", "Key", ""), rows, text=4)
    if shown.understood or shown.lacking:
        show("\nSet one with --set KEY=VALUE, or in a scenario with { path = …, KEY = VALUE }.")
    if shown.notes:
        show("\nNotes:")
        for note in shown.notes:
            show(f"- {note}")


def _show_totals(layouts: Sequence[Evaluation]) -> None:
    more = quantities_of(layouts)[len(QUANTITIES) :]
    rows = [
        (*_figures(layout), *(one.number(layout) for one in more), "" if layout.pareto else "*")
        for layout in layouts
    ]
    show_table((*_FIGURES, *(f"{one.short or one.name} ({one.unit})" for one in more), ""), rows)


def _harm(harm: Harm | None) -> tuple[str, str]:
    return (
        (LOST_SHARE.format(harm.percent), LOST_ENERGY.format(harm.lost_gwh)) if harm else ("-", "-")
    )


def _figures(layout: Evaluation) -> tuple[str, ...]:
    return (
        str(layout.turbines),
        f"{layout.power_mw:.3f}",
        f"{100 * layout.efficiency:.2f}",
        f"{100 * layout.capacity_factor:.2f}",
        f"{layout.aep_gwh:.2f}",
    )
