"""What the report says. Each of `SECTIONS` adds its part, or nothing if it does not apply."""

from collections.abc import Callable
from datetime import date

from wflo_app.files.export import tables
from wflo_app.files.export.charts.inputs import MOST_CURVES, curves_chart, rose_chart
from wflo_app.files.export.charts.site_map.chart import map_chart
from wflo_app.files.export.report import economics
from wflo_app.files.export.report.front import front_plots, front_table, run_of
from wflo_app.files.export.report.pages import HEIGHT_IN, WIDTH_IN, Pages
from wflo_app.files.export.report.summary import summary
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column
from wflo_app.files.figures import facts
from wflo_app.files.figures.fleet import fleet, turbine_title, type_letter, types_of
from wflo_app.files.figures.harm import LOST_SHARE
from wflo_app.files.figures.quantities import (
    ADDED_ENERGY,
    CAPACITY_FACTOR,
    EFFICIENCY,
    OPTIONAL,
    POWER,
    Figure,
    quantities_of,
)

_MOST_RULES_LISTED = 12
_MOST_SECTORS_LISTED = 24
_SMALLEST_MAP_IN, _AROUND_MAP_IN = 3.8, 1.0  # its heading and caption take the second


def _title(pages: Pages, subject: Subject) -> None:
    pages.title(subject.study.name, f"Wind farm layout report, {date.today().isoformat()}")


def _map(pages: Pages, subject: Subject) -> None:
    """On the first page if it fits there with its numbers, or if a whole page has no more room."""
    room_in = pages.room_on_first_page_in() - _AROUND_MAP_IN
    chart = map_chart(subject, WIDTH_IN, room_in, pages.notes)
    large = map_chart(subject, WIDTH_IN, HEIGHT_IN - 2 * _AROUND_MAP_IN, pages.notes)
    if room_in < min(_SMALLEST_MAP_IN, large.height_in) or large.numbered > chart.numbered:
        chart = large
    caption = "The site, to scale."
    if chart.numbered:
        caption += " Turbines carry their numbers from the table by turbine."
    if system := facts.coordinate_system(subject.study):
        caption += f" Coordinates: {system}."
    with pages.together():
        pages.heading("Layout" if subject.has_turbines else "Site")
        pages.chart(chart, caption)


def _broken_rules(pages: Pages, subject: Subject) -> None:
    if subject.has_turbines and (broken := subject.figures.violations):
        pages.subheading("Broken rules")
        rest = len(broken) - _MOST_RULES_LISTED
        pages.bullets([*broken[:_MOST_RULES_LISTED], *["More are not listed."] * (rest > 0)])


def _models(pages: Pages, subject: Subject) -> None:
    if not subject.has_turbines:
        return
    with pages.together():
        pages.heading("Energy under every wake model")
        pages.paragraph(
            "The same layout and wind, to show how much the choice of model matters. The study's "
            "own model keeps its settings, and the others have their defaults."
        )
        pages.table(tables.model_columns(subject.study, subject.figures_by_model))


def _site(pages: Pages, subject: Subject) -> None:
    with pages.together():
        pages.heading("Inputs and assumptions")
        pages.subheading("Site and rules")
        pages.facts(facts.site_facts(subject.study))
    if subject.study.existing:
        pages.subheading("Existing turbines")
        pages.facts(facts.existing_facts(subject.study))


def _wind(pages: Pages, subject: Subject) -> None:
    wind = subject.study.wind
    caption = "Wind rose: the share of all time, by the direction that the wind comes from."
    beside = tables.sector_columns(wind) if wind.sectors <= _MOST_SECTORS_LISTED else []
    with pages.together():
        pages.subheading("Wind")
        pages.facts(facts.wind_facts(subject.study))
        pages.chart(rose_chart(wind, 4.1, 3.0), caption, beside)


def _turbine(pages: Pages, subject: Subject) -> None:
    study, count = subject.study, len(types_of(subject.study))
    caption = "Power and thrust curves"
    if count == 1:
        caption += f" of {turbine_title(study.turbine)}"
    elif count > MOST_CURVES:
        caption += f" of the first {MOST_CURVES} types"
    if density := study.wind.air_density:
        caption += f", in air of {density:g} kg/m³"
    with pages.together():
        pages.subheading("Turbine" if count == 1 else "Turbine types")
        pages.facts(facts.turbine_facts(study))
        pages.chart(curves_chart(study, WIDTH_IN, 2.0 if count == 1 else 2.3), f"{caption}.")


def _assumptions(pages: Pages, subject: Subject) -> None:
    with pages.together():
        pages.subheading("Wakes")
        pages.facts(facts.wake_facts(subject.study))
    pages.subheading("Assumptions")
    pages.bullets(facts.assumptions(subject.study))
    run = run_of(subject)
    layouts = [*([subject.figures] if subject.has_turbines else ()), *(run.front if run else ())]
    terms = [*quantities_of(layouts)[1:], *[ADDED_ENERGY, tables.PARETO] * bool(run)]
    with pages.together():
        pages.subheading("Terms")
        pages.facts({_term(figure): figure.meaning for figure in terms})


def _term(figure: Figure) -> str:
    """With its short form, where a table's heading would not lead to it."""
    return f"{figure.name} ({figure.short})" if figure in OPTIONAL and figure.short else figure.name


def _provenance(pages: Pages, subject: Subject) -> None:
    search = facts.search_facts(subject.run) if subject.run else {}
    with pages.together():
        pages.heading("Version and seed" if subject.run else "Version")
        pages.facts(search | {"Report written by": facts.PROGRAM})


def _turbine_table(pages: Pages, subject: Subject) -> None:
    if not subject.has_turbines:
        return
    study, layout = subject.study, subject.figures
    values = {one.figure: one.values for one in tables.turbine_columns(study, layout)}
    values[tables.TYPE] = [type_letter(one.kind) for one in fleet(study, layout)]
    figures = [POWER, tables.TURBINE_ENERGY, EFFICIENCY, CAPACITY_FACTOR]
    figures += [LOST_SHARE] * (LOST_SHARE in values)
    shown = [
        tables.NUMBER,
        tables.STATUS,
        *[tables.TYPE] * (len(types_of(study)) > 1),
        *[tables.CELL] * any(layout.turbine_cells),
        tables.EAST,
        tables.NORTH,
        *figures,
    ]
    total = {tables.STATUS: "Farm"} | {figure: figure.number(layout) for figure in figures}
    pages.heading("Table by turbine")
    pages.table(
        [Column(figure, values[figure]) for figure in shown],
        total=[total.get(figure, "") for figure in shown],
    )


SECTIONS: tuple[Callable[[Pages, Subject], None], ...] = (
    _title,
    summary,
    _map,
    _broken_rules,
    economics.costs,
    economics.harm,
    _models,
    front_plots,
    _site,
    _wind,
    _turbine,
    _assumptions,
    _provenance,
    _turbine_table,
    front_table,
)
