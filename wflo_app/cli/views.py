"""Studies, layouts, fronts and imported files as readable text."""

from collections.abc import Mapping

from wflo_app.cli.output import show, show_table
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export import facts
from wflo_app.files.export.fleet import Status, fleet, turbine_title, type_letter, types_of
from wflo_app.files.imports.preview import Preview
from wflo_app.files.quantities import ENERGY
from wflo_app.search.results import Run
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import Study
from wflo_app.study.wake import MODELS
from wflo_app.wording import counted

_FIGURES = ("Turbines", "Power (MW)", "Efficiency (%)", "Capacity factor (%)", "Energy (GWh/yr)")


def show_run(run: Run) -> None:
    show(f"{run.study.name}: {ALGORITHMS[run.settings.algorithm]}, seed {run.settings.seed}")
    ending = ", stopped early" if run.stopped else ""
    show(f"{run.evaluations:,} evaluations in {run.seconds:.1f} s{ending}\n")
    if all(layout.pareto for layout in run.front):
        show_table(_FIGURES, map(_figures, run.front))
        return
    rows = [(*_figures(layout), "" if layout.pareto else "*") for layout in run.front]
    show_table((*_FIGURES, ""), rows)
    show("\n* Dominated: another layout is at least as good on every objective.")


def show_layout(study: Study, layout: Evaluation) -> None:
    """Types are told where there are several. The neighbours' turbines are only counted."""
    show_table(_FIGURES, [_figures(layout)])
    show()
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
        )
        for at, one in enumerate(own)
    ]
    headings = ("Turbine", *["Type"] * mixed, "Cell", "x (m)", "y (m)", *_FIGURES[1:3], _FIGURES[4])
    show_table(headings, rows, text=1 + mixed)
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
    own = results[study.wake.model]
    rows = [
        (
            f"{model}: {MODELS[model]}",
            f"{result.aep_gwh:.2f}",
            f"{100 * result.efficiency:.2f}",
            "as studied" if model == study.wake.model else ENERGY.relative_change(own, result),
        )
        for model, result in results.items()
    ]
    show_table(("Wake model", _FIGURES[4], _FIGURES[2], "Change"), rows, text=1)


def show_study(study: Study) -> None:
    """In the words of the report."""
    said = {"Study": study.name} | facts.site_facts(study) | facts.existing_facts(study)
    said |= facts.wind_facts(study) | facts.turbine_facts(study) | facts.wake_facts(study)
    show_table((), said.items())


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


def _figures(layout: Evaluation) -> tuple[str, ...]:
    return (
        str(layout.turbines),
        f"{layout.power_mw:.3f}",
        f"{100 * layout.efficiency:.2f}",
        f"{100 * layout.capacity_factor:.2f}",
        f"{layout.aep_gwh:.2f}",
    )
