"""The front on any two axes, with the chosen layout."""

from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.export.charts.canvas import BLUE, INK, MUTED, ORANGE, Chart
from wflo_app.files.export.subject import PlotAxes, Subject
from wflo_app.files.quantities import COUNT, Quantity

_Point = tuple[Evaluation, float, float]
_LABELS_APART = 0.08  # of the plot's width and height


def front_chart(subject: Subject, on: PlotAxes, width_in: float, height_in: float) -> Chart:
    front = subject.front
    known = zip(front, on[0].along(front), on[1].along(front), strict=True)
    points = [(layout, x, y) for layout, x, y in known if x is not None and y is not None]
    return Chart(width_in, height_in, partial(_draw, subject, on, points))


def _draw(subject: Subject, on: PlotAxes, points: list[_Point], figure: Figure) -> None:
    axes = figure.add_subplot(xlabel=on[0].label, ylabel=on[1].label)
    axes.grid()
    axes.margins(0.05, 0.1)
    for axis, shown in zip((axes.xaxis, axes.yaxis), on, strict=True):
        if not shown.decimals:
            axis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    numbered = COUNT not in on
    for pareto, label, face in (
        (True, "Layouts found" + (" (labels: turbines)" if numbered else ""), BLUE),
        (False, "Dominated", "white"),
    ):
        if places := [(x, y) for layout, x, y in points if layout.pareto == pareto]:
            x, y = zip(*places, strict=True)
            axes.plot(x, y, "o", ms=3.5, mew=0.8, color=BLUE, mfc=face, label=label)
    if chosen := _chosen(subject, on, points):
        axes.plot(*chosen, "*", ms=13, mew=0.6, color=ORANGE, mec=INK, label="Chosen layout")
    if numbered:
        _number(axes, points)
    if axes.lines:
        figure.legend(loc="outside lower center", ncols=3)


def _chosen(subject: Subject, on: PlotAxes, points: list[_Point]) -> tuple[float, float] | None:
    """A layout that is not on the front has no step from the count below it."""
    if not subject.has_turbines:
        return None
    across, up = on
    if isinstance(across, Quantity) and isinstance(up, Quantity):
        return across.value(subject.figures), up.value(subject.figures)
    return next(((x, y) for layout, x, y in points if layout is subject.layout), None)


def _number(axes: Axes, points: list[_Point]) -> None:
    """Counts beside as many points as have room, round counts first."""
    (left, right), (low, high) = axes.get_xlim(), axes.get_ylim()
    taken: list[complex] = []
    for layout, x, y in sorted(
        points, key=lambda it: (it[0].turbines % 10 > 0, it[0].turbines % 5 > 0)
    ):
        place = complex(x / (right - left), y / (high - low))
        if all(abs(place - other) > _LABELS_APART for other in taken):
            taken.append(place)
            axes.annotate(
                str(layout.turbines),
                (x, y),
                (4, 6),
                textcoords="offset points",
                size=7,
                color=MUTED,
            )
