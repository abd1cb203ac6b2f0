"""The report's sections on the front. They are left out where it has fewer than two layouts."""

from collections.abc import Sequence

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export import tables
from wflo_app.files.export.charts.front import front_chart, objective_axes
from wflo_app.files.export.report.pages import WIDTH_IN, Pages
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column
from wflo_app.files.figures import facts, ranking
from wflo_app.files.figures.quantities import (
    ADDED_ENERGY,
    ADDED_POWER,
    CABLE,
    CAPACITY_FACTOR,
    COUNT,
    STEPS,
    Figure,
    Quantity,
    Step,
    quantities_of,
)
from wflo_app.search.advice.bests import MONEY
from wflo_app.search.results import Run
from wflo_app.study.objectives import DEFAULT_OBJECTIVES

_WHICH = Figure("best", "Layout", "", 0, "")


def run_of(subject: Subject) -> Run | None:
    return subject.run if subject.run and len(subject.run.front) > 1 else None


def front_plots(pages: Pages, subject: Subject) -> None:
    if (run := run_of(subject)) is None:
        return
    usual, on = run.study.objectives == DEFAULT_OBJECTIVES, objective_axes(run.study)
    single = ranking.one_for_each_count(run.front)
    caption = f"{on[1].name} against {on[0].name.lower()}"
    caption += "".join(f", with {third.name.lower()} as colour" for third in on[2:])
    with pages.together():
        pages.heading("The front")
        pages.paragraph(
            (
                "More turbines give more power but shade each other more. "
                if usual
                else f"The objectives were {facts.objectives(run.study)}. "
            )
            + (
                "The front holds the best layout found for each turbine count"
                if single
                else f"The front holds {len(run.front):,} layouts, several for a turbine count"
            )
            + "; the search does not prove that none is better."
        )
        pages.chart(front_chart(subject, on, WIDTH_IN, 3.0 if usual else 3.4), f"{caption}.")
    if run.study.costs or not usual:
        best = ranking.bests(run.front, (*MONEY, *run.study.objectives))
        layouts = list(best.values())
        figures = [one for one in _shown(run.front) if one is not CAPACITY_FACTOR]
        columns = [Column(figure, figure.along(layouts)) for figure in figures]
        with pages.together():
            pages.subheading("The best layouts on the front")
            pages.table([Column(_WHICH, [ranking.BEST[name] for name in best]), *columns])
    if single and len(run.front) > 2:
        chart = front_chart(subject, (COUNT, ADDED_ENERGY), WIDTH_IN, 2.4)
        pages.chart(chart, "The yearly energy that each further turbine adds.")


def front_table(pages: Pages, subject: Subject) -> None:
    if (run := run_of(subject)) is None:
        return
    front, listed = run.front, ranking.worth_listing(run, subject.layout)
    marked = [row for row, place in enumerate(listed) if front[place] is subject.layout]
    pages.heading("Table of the front")
    abridged = (
        f"Of the front's {len(front):,} layouts, these {len(listed):,} include each count's best "
        "on each objective. The front's CSV or XLSX export lists all. "
    )
    if text := abridged * (len(listed) < len(front)) + "The chosen layout is highlighted." * bool(
        marked
    ):
        pages.paragraph(text)
    shown = _shown(front)
    steps = [one for one in STEPS if CABLE not in shown or one is not ADDED_POWER]
    figures: list[Quantity | Step] = [*shown, *steps * ranking.one_for_each_count(front)]
    columns = [Column(figure, figure.along(front)) for figure in figures]
    if not all(front[place].pareto for place in listed):
        columns.append(Column(tables.PARETO, [layout.pareto for layout in front]))
    pages.table([Column(it.figure, [it.values[at] for at in listed]) for it in columns], marked)


def _shown(front: Sequence[Evaluation]) -> list[Quantity]:
    """A page has no room for the capacity factor beside the costs."""
    known = quantities_of(front)
    return [one for one in known if CABLE not in known or one is not CAPACITY_FACTOR]
