"""The report's first section: the chosen layout in a few figures and sentences."""

from collections import Counter

from wflo_app.energy.evaluation import GWH_PER_MW_YEAR
from wflo_app.files.export.report.pages import Pages
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures import facts
from wflo_app.files.figures.accounts import ASSUMPTIONS
from wflo_app.files.figures.fleet import Status, fleet, turbine_title
from wflo_app.files.figures.quantities import EFFICIENCY, ENERGY, POWER, QUANTITIES, quantities_of
from wflo_app.wording import counted


def summary(pages: Pages, subject: Subject) -> None:
    if not subject.has_turbines:
        return
    layout = subject.figures
    pages.heading("Summary")
    names = {POWER: "Mean power"}  # the text gives the rated power too
    pages.tiles({names.get(one, one.name): one.text(layout) for one in QUANTITIES})
    if layout.cable_m is not None:
        more = quantities_of([layout])[len(QUANTITIES) :]
        pages.tiles({one.name: one.text(layout) for one in more})
    sentences = _composition(subject), _yield(subject), subject.reason, _examples(subject)
    pages.paragraph(" ".join(sentences))
    if fine := subject.fine_figures:
        pages.paragraph(
            f"On fine wind directions ({facts.directions(subject.fine_study)}) the layout gives "
            f"{ENERGY.text(fine)} a year ({ENERGY.relative_change(layout, fine) or 'no change'}) "
            f"at an efficiency of {EFFICIENCY.text(fine)}. That is the sounder estimate, since "
            "wakes can pass between a few exact directions and go uncounted. All other figures in "
            "this report use the directions as studied."
        )
    pages.facts(
        {
            "Layout": subject.layout_name,
            "New turbines" if subject.study.existing else "Turbine": turbine_title(
                subject.study.turbine
            ),
            "Rules": "Some are broken; see below the map" if layout.violations else "All are kept",
        }
    )


def _composition(subject: Subject) -> str:
    layout = subject.figures
    counts = Counter(one.status for one in fleet(subject.study, layout))
    neighbours = counts.pop(Status.NEIGHBOUR, 0)
    parts = ", ".join(f"{count:,} {status}" for status, count in counts.items())
    return (
        f"The layout has {counted(layout.turbines, 'turbine')}"
        + f" ({parts})" * bool(layout.standing)
        + f", rated at {layout.capacity_mw:,.6g} MW in all"
        + f", beside {counted(neighbours, 'neighbouring turbine')}" * bool(neighbours)
        + "."
    )


def _yield(subject: Subject) -> str:
    layout = subject.figures
    text = (
        f"It gives {ENERGY.text(layout)} a year, after wakes have taken "
        f"{EFFICIENCY.with_unit(100 * (1 - layout.efficiency))}."
    )
    if 0 < layout.standing < layout.turbines:
        alone = ENERGY.with_unit((layout.power_mw - layout.added_mw) * GWH_PER_MW_YEAR)
        text += f" Without the new turbines, the farm gives {alone}."
    return text


def _examples(subject: Subject) -> str:
    costs = subject.study.costs
    if not (count := sum(one.is_example(costs) for one in ASSUMPTIONS) if costs else 0):
        return ""
    return f"The figures of money rest on {counted(count, 'example value')}, marked under Costs."
