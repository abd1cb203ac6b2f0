"""The map and the front as pictures that stand alone, with a title."""

from functools import partial

from wflo_app.files.export.charts.canvas import render
from wflo_app.files.export.charts.front import front_chart, objective_axes
from wflo_app.files.export.charts.site_map.chart import map_chart
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.facts import coordinate_system
from wflo_app.files.figures.quantities import COUNT, QUANTITIES, quantities_of
from wflo_app.wording import counted

_WIDTH_IN, _TALLEST_IN = 8.0, 8.0


def _map(form: str, subject: Subject, notes: list[str]) -> bytes:
    headings = [subject.study.name]
    if subject.has_turbines:
        layout = subject.figures
        figures = [
            f"{one.name.lower()} {one.text(layout)}" for one in QUANTITIES if one is not COUNT
        ]
        headings += [
            subject.layout_name,
            ", ".join([counted(layout.turbines, "turbine"), *figures]),
        ]
        if more := quantities_of([layout])[len(QUANTITIES) :]:
            headings.append(", ".join(f"{one.name.lower()} {one.text(layout)}" for one in more))
    if system := coordinate_system(subject.study):
        headings.append(f"Coordinates: {system}")
    return render(map_chart(subject, _WIDTH_IN, _TALLEST_IN, notes), form, notes, headings)


def _front(form: str, subject: Subject, notes: list[str]) -> bytes:
    on = subject.axes or objective_axes((subject.run or subject).study)
    chart = front_chart(subject, on, _WIDTH_IN, 0.6 * _WIDTH_IN)
    headings = [subject.study.name, subject.run.name if subject.run else ""]
    if subject.has_turbines:
        headings.append(f"Chosen: {subject.layout_name}")
    return render(chart, form, notes, headings)


map_png, map_svg = partial(_map, "png"), partial(_map, "svg")
front_png, front_svg = partial(_front, "png"), partial(_front, "svg")
