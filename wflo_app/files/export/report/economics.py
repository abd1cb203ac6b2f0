"""The report's sections on the costs of the new turbines, and on what they take from the others."""

import math
from collections import defaultdict

from wflo_app.files.export.charts.site_map.chart import map_chart
from wflo_app.files.export.report.pages import WIDTH_IN, Pages
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import Column
from wflo_app.files.figures import facts
from wflo_app.files.figures.accounts import breakdown
from wflo_app.files.figures.fleet import fleet
from wflo_app.files.figures.harm import LOST_ENERGY, LOST_SHARE, Harm, harms
from wflo_app.files.figures.quantities import COUNT, ENERGY, EXISTING_LOSS, Figure

_OWNER = Figure("group", "Group", "", 0, "")
_ALONE = Figure("alone_gwh", "Without the new", "GWh", 2, "")
_WORST = Figure("worst", "Worst hit", "%", 2, "")
_MAP_IN = 4.6


def costs(pages: Pages, subject: Subject) -> None:
    if (given := subject.study.costs) is None:
        return
    with pages.together():
        pages.heading("Costs")
        pages.paragraph(
            "They describe the investment in the new turbines alone, in one currency and with no "
            "tax or inflation. What the new turbines take from the owner's others lowers the "
            "energy sold. What they take from a neighbour costs nothing here."
        )
        pages.subheading("Cost assumptions")
        pages.facts(facts.cost_facts(subject.study))
    if subject.has_turbines:
        lines = breakdown(subject.figures, given).items()
        with pages.together():
            pages.subheading("Breakdown")
            pages.amounts(
                (line.name, line.format(value), line.unit, line.meaning) for line, value in lines
            )


def harm(pages: Pages, subject: Subject) -> None:
    if not subject.has_turbines:
        return
    layout, study = subject.figures, subject.study
    if layout.existing_loss is None or layout.standing == layout.turbines:
        return
    groups: dict[str, list[Harm]] = defaultdict(list)
    for member, suffered in zip(fleet(study, layout), harms(layout), strict=True):
        if suffered:
            groups[facts.group_title(study, member.group_index)].append(suffered)
    rows = [_row(members) for members in groups.values()]
    whole = _row([one for members in groups.values() for one in members])
    figures = (COUNT, _ALONE, LOST_ENERGY, LOST_SHARE, _WORST)
    limit = study.constraints.max_existing_loss
    with pages.together():
        pages.heading("Harm to existing turbines")
        pages.paragraph(
            f"The new turbines take {EXISTING_LOSS.text(layout)} of the energy of those that "
            f"stand, or {ENERGY.with_unit(whole[2])} a year. "
            + ("" if limit is None else f"The rules allow {100 * limit:g} %. ")
            + "The table by turbine gives the share of each."
        )
        total = ["All", *(one.format(value) for one, value in zip(figures, whole, strict=True))]
        pages.table(
            [Column(_OWNER, list(groups)), *map(Column, figures, zip(*rows, strict=True))],
            total=total if len(rows) > 1 else (),
        )
    if study.existing:
        pages.facts(facts.existing_facts(study))
    chart = map_chart(subject, WIDTH_IN, _MAP_IN, pages.notes, harm=True)
    pages.chart(chart, "The share of each standing turbine's energy that the new ones take.")


def _row(members: list[Harm]) -> tuple[float, ...]:
    both = Harm(
        math.fsum(one.alone_gwh for one in members), math.fsum(one.lost_gwh for one in members)
    )
    worst = max(one.percent for one in members)
    return len(members), both.alone_gwh, both.lost_gwh, both.percent, worst
