"""The front on any two axes and a colour, with the chosen layout and the best for money."""

from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.charts.canvas import BLUE, INK, MUTED, ORANGE, RED, Chart
from wflo_app.files.export.subject import PlotAxes, Subject
from wflo_app.files.figures import ranking
from wflo_app.files.figures.quantities import COUNT, Quantity, Step, quantity_for
from wflo_app.search.advice.bests import MONEY
from wflo_app.study import Study

_Point = tuple[Evaluation, float, float]
_LABELS_APART = 0.08  # of the plot's width and height
_MARKS = {"lcoe": ("v", RED), "npv": ("^", INK)}


def objective_axes(study: Study) -> PlotAxes:
    return tuple(map(quantity_for, study.objectives))


def front_chart(subject: Subject, on: PlotAxes, width_in: float, height_in: float) -> Chart:
    front = subject.front
    known = zip(front, on[0].along(front), on[1].along(front), strict=True)
    points = [(layout, x, y) for layout, x, y in known if x is not None and y is not None]
    return Chart(width_in, height_in, partial(_draw, subject, on, points))


def _draw(subject: Subject, on: PlotAxes, points: list[_Point], figure: Figure) -> None:
    axes = figure.add_subplot(xlabel=on[0].label, ylabel=on[1].label)
    axes.grid()
    axes.margins(0.05, 0.1)
    for axis, shown in zip((axes.xaxis, axes.yaxis), on, strict=False):
        if not shown.decimals:
            axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    numbered = COUNT not in on
    found = "Layouts found" + (" (labels: turbines)" if numbered else "")
    good = [point for point in points if point[0].pareto]
    if len(on) > 2:
        good = _colour(axes, subject, on[2], good, found)
        found = f"With no {on[2].name.lower()}"
    dominated = [point for point in points if not point[0].pareto]
    for some, label, face in ((good, found, BLUE), (dominated, "Dominated", "white")):
        if some:
            _, x, y = zip(*some, strict=True)
            axes.plot(x, y, "o", ms=3.5, mew=0.8, color=BLUE, mfc=face, label=label, zorder=1.9)
    for objective, best in ranking.bests(subject.front, MONEY).items():
        marker, colour = _MARKS[objective]
        look = {"ms": 11, "mew": 1.3, "mfc": "none", "mec": colour, "gid": f"best-{objective}"}
        for at in (point[1:] for point in points if point[0] is best):
            axes.plot(*at, marker, label=ranking.BEST[objective], zorder=3, **look)
    if chosen := _chosen(subject, on, points):
        axes.plot(*chosen, "*", ms=13, mew=0.6, color=ORANGE, mec=INK, label="Chosen layout")
    if numbered:
        _number(axes, points)
    if keys := len(axes.get_legend_handles_labels()[1]):
        figure.legend(loc="outside lower center", ncols=2 if keys == 4 else 3)


def _colour(
    axes: Axes, subject: Subject, by: Quantity | Step, points: list[_Point], label: str
) -> list[_Point]:
    """Draws the points that have such a figure, and returns the others."""
    values = dict(zip(map(id, subject.front), by.along(subject.front), strict=True))
    known = [(x, y, values[id(it)]) for it, x, y in points if values[id(it)] is not None]
    if known:
        x, y, shades = zip(*known, strict=True)
        dots = axes.scatter(x, y, 14, shades, cmap="viridis", linewidths=0, label=label, zorder=2)
        axes.figure.colorbar(dots, label=by.label, pad=0.02)
    return [point for point in points if values[id(point[0])] is None]


def _chosen(subject: Subject, on: PlotAxes, points: list[_Point]) -> tuple[float, float] | None:
    """A layout that is not on the front has no step from the count below it."""
    if not subject.has_turbines:
        return None
    across, up = on[:2]
    if isinstance(across, Quantity) and isinstance(up, Quantity):
        layout = subject.figures
        known = across.applies(layout) and up.applies(layout)
        return (across.value(layout), up.value(layout)) if known else None
    return next(((x, y) for layout, x, y in points if layout is subject.layout), None)


def _number(axes: Axes, points: list[_Point]) -> None:
    """Each count once, beside as many points as have room, round counts first."""
    (left, right), (low, high) = axes.get_xlim(), axes.get_ylim()
    taken: dict[int, complex] = {}
    for layout, x, y in sorted(
        points, key=lambda it: (it[0].turbines % 10 > 0, it[0].turbines % 5 > 0)
    ):
        place = complex(x / (right - left), y / (high - low))
        clear = all(abs(place - other) > _LABELS_APART for other in taken.values())
        if clear and layout.turbines not in taken:
            taken[layout.turbines] = place
            axes.annotate(
                str(layout.turbines),
                (x, y),
                (4, 6),
                textcoords="offset points",
                size=7,
                color=MUTED,
            )
