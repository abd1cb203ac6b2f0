"""What the report says. Each of `SECTIONS` adds its part, or nothing if it does not apply."""

from collections.abc import Callable
from datetime import date

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export import facts, tables
from wflo_app.files.export.charts.front import front_chart
from wflo_app.files.export.charts.inputs import curves_chart, rose_chart
from wflo_app.files.export.charts.site_map import map_chart
from wflo_app.files.export.report.pages import WIDTH_IN, Pages
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column
from wflo_app.files.quantities import (
    ADDED_ENERGY,
    COUNT,
    EFFICIENCY,
    ENERGY,
    POWER,
    QUANTITIES,
    STEPS,
    Figure,
)
from wflo_app.wording import counted

_MOST_RULES_LISTED = 12
_DIRECTIONS = Figure("directions", "Wind directions", "", 0, "")


def _title(pages: Pages, subject: Subject) -> None:
    pages.title(subject.study.name, f"Wind farm layout report, {date.today().isoformat()}")


def _summary(pages: Pages, subject: Subject) -> None:
    if not subject.has_turbines:
        return
    layout = subject.figures
    pages.heading("Summary")
    new = layout.turbines - layout.standing
    parts = f" ({layout.standing:,} fixed and {new:,} new)" if layout.standing else ""
    pages.paragraph(
        f"The layout has {counted(layout.turbines, 'turbine')}{parts}, rated at "
        f"{layout.capacity_mw:,.6g} MW in all. It gives {ENERGY.text(layout)} a year, after wakes "
        f"have taken {EFFICIENCY.with_unit(100 * (1 - layout.efficiency))}. {subject.reason}"
    )
    broken = "Some are broken; see below" if layout.violations else "All are kept"
    turbine = facts.turbine_title(subject.study.turbine)
    pages.facts({"Layout": subject.layout_name, "Turbine": turbine, "Rules": broken})
    _figures(pages, subject)


def _figures(pages: Pages, subject: Subject) -> None:
    layout, fine = subject.figures, subject.fine_figures
    rows = {f"{facts.directions(subject.study)} (as studied)": layout}
    if fine:
        rows[f"{facts.directions(subject.fine_study)} (fine)"] = fine
    figures = [Column(quantity, quantity.along(list(rows.values()))) for quantity in QUANTITIES]
    pages.table([Column(_DIRECTIONS, list(rows)), *figures])
    if fine:
        pages.paragraph(
            f"On fine directions the layout gives {ENERGY.text(fine)} a year "
            f"({ENERGY.relative_change(layout, fine) or 'no change'}). That is the sounder "
            "estimate, since wakes can pass between a few exact directions and go uncounted. "
            "All other figures in this report use the directions as studied."
        )


def _map(pages: Pages, subject: Subject) -> None:
    chart = map_chart(subject, WIDTH_IN, 4.9)
    pages.heading("Layout" if subject.has_turbines else "Site", chart.height_in + 0.9)
    numbers = " Where there is room, turbines carry their numbers from the table by turbine."
    pages.chart(chart, "The site, to scale." + (numbers if subject.has_turbines else ""))


def _broken_rules(pages: Pages, subject: Subject) -> None:
    if subject.has_turbines and (broken := subject.figures.violations):
        pages.subheading("Broken rules")
        rest = len(broken) - _MOST_RULES_LISTED
        pages.bullets([*broken[:_MOST_RULES_LISTED], *["More are not listed."] * (rest > 0)])


def _site(pages: Pages, subject: Subject) -> None:
    pages.heading("Inputs and assumptions", 2.5)
    pages.subheading("Site and rules")
    pages.facts(facts.site_facts(subject.study))


def _wind(pages: Pages, subject: Subject) -> None:
    pages.subheading("Wind", 4.2)
    pages.facts(facts.wind_facts(subject.study))
    caption = "Wind rose: the share of all time, by the direction that the wind comes from."
    pages.chart(rose_chart(subject.study.wind, WIDTH_IN, 2.5), caption)


def _turbine(pages: Pages, subject: Subject) -> None:
    turbine = subject.study.turbine
    pages.subheading("Turbine", 3.5)
    pages.facts(facts.turbine_facts(subject.study))
    caption = f"Power and thrust curves of {facts.turbine_title(turbine)}."
    pages.chart(curves_chart(turbine, WIDTH_IN, 1.9), caption)


def _assumptions(pages: Pages, subject: Subject) -> None:
    pages.subheading("Wakes")
    pages.facts(facts.wake_facts(subject.study))
    pages.subheading("Assumptions")
    pages.bullets(facts.assumptions(subject.study))
    pages.subheading("Terms")
    pages.facts({figure.name: figure.meaning for figure in (*QUANTITIES, ADDED_ENERGY)})


def _front(pages: Pages, subject: Subject) -> None:
    if not (front := _front_of(subject)):
        return
    pages.heading("The front", 4.3)
    pages.paragraph(
        "More turbines give more power but shade each other more. The front holds the best layout "
        "found for each turbine count; the search does not prove that none is better."
    )
    chart = front_chart(subject, (POWER, EFFICIENCY), WIDTH_IN, 2.9)
    pages.chart(chart, "Efficiency against power.")
    if len({layout.turbines for layout in front}) > 2:
        chart = front_chart(subject, (COUNT, ADDED_ENERGY), WIDTH_IN, 2.3)
        pages.chart(chart, "The yearly energy that each further turbine adds.")


def _provenance(pages: Pages, subject: Subject) -> None:
    pages.heading("Version and seed" if subject.run else "Version", 2.2 if subject.run else 1)
    search = facts.search_facts(subject.run) if subject.run else {}
    pages.facts(search | {"Report written by": facts.PROGRAM})


def _turbine_table(pages: Pages, subject: Subject) -> None:
    if subject.has_turbines:
        pages.heading("Table by turbine", 2)
        pages.table(tables.turbine_columns(subject.figures))


def _front_table(pages: Pages, subject: Subject) -> None:
    if not (front := _front_of(subject)):
        return
    pages.heading("Table of the front", 2)
    marked = [row for row, layout in enumerate(front) if layout is subject.layout]
    if marked:
        pages.paragraph("The chosen layout is highlighted.")
    wanted = [*QUANTITIES, *STEPS, *[tables.PARETO] * any(not one.pareto for one in front)]
    pages.table([one for one in tables.front_columns(front) if one.figure in wanted], marked)


def _front_of(subject: Subject) -> tuple[Evaluation, ...]:
    return subject.run.front if subject.run else ()


SECTIONS: tuple[Callable[[Pages, Subject], None], ...] = (
    _title,
    _summary,
    _map,
    _broken_rules,
    _site,
    _wind,
    _turbine,
    _assumptions,
    _front,
    _provenance,
    _turbine_table,
    _front_table,
)
