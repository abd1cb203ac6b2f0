"""The wind rose and the turbines' curves."""

from functools import partial
from itertools import cycle

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from wflo_app.files.export.charts.canvas import BLUE, GREEN, INK, ORANGE, RED, RULE, Chart
from wflo_app.files.figures.fleet import type_letter, types_of
from wflo_app.study import Study, Wind
from wflo_app.study.speed_bands import banded

MOST_CURVES = 10
_MOST_BANDS = 6
_POINTS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_COLOURS, _DASHES = (BLUE, GREEN, ORANGE, RED, INK), ("-", "--", "-.", ":")


def rose_chart(wind: Wind, width_in: float, height_in: float) -> Chart:
    return Chart(width_in, height_in, partial(_draw_rose, wind))


def curves_chart(study: Study, width_in: float, height_in: float) -> Chart:
    """As they are used: in the site's air."""
    return Chart(width_in, height_in, partial(_draw_curves, study))


def _draw_rose(wind: Wind, figure: Figure) -> None:
    figure.set_layout_engine("none")
    frame = (0.08, 0.25, 0.84, 0.67)
    axes = figure.add_axes(frame, projection="polar", theta_direction=-1, theta_offset=np.pi / 2)
    bands = banded(wind, _MOST_BANDS)
    centres = np.radians(wind.sector_centres_deg())
    half = min(0.45 * 2 * np.pi / wind.sectors, np.pi / 8)
    arc = np.linspace(-half, half, 9)
    angles = (centres[:, None] + np.r_[arc, arc[::-1]]).ravel()
    reach = np.zeros(wind.sectors)
    colours = colormaps["viridis"](np.linspace(0.25, 0.95, len(bands)))
    for place, ((label, shares), colour) in enumerate(zip(bands, colours, strict=True)):
        reach = reach + 100 * shares
        radii = np.outer(reach, np.repeat([1, 0], len(arc))).ravel()
        axes.fill(angles, radii, color=colour, lw=0, label=label, zorder=1.4 - place / 10)
    axes.set_axisbelow("line")
    axes.set_thetagrids(range(0, 360, 45), _POINTS)
    axes.set_ylim(0, 1.05 * reach.max() or 1)
    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="lower"))
    axes.yaxis.set_major_formatter("{x:g} %")
    axes.set_rlabel_position(np.degrees(centres[reach.argmin()]) + 180 / max(wind.sectors, 8))
    axes.tick_params(axis="x", pad=0)
    for label in axes.get_yticklabels():
        halo = [withStroke(linewidth=1.6, foreground="white")]
        label.set(size=7, color=INK, ha="center", va="center", path_effects=halo)
    axes.spines["polar"].set_color(RULE)
    look = {"handlelength": 1, "handletextpad": 0.4, "columnspacing": 1, "fontsize": 8}
    title = f"Speed at {wind.height_m:g} m (m/s)"
    figure.legend(title=title, loc="lower center", ncols=len(bands), borderaxespad=0, **look)


def _draw_curves(study: Study, figure: Figure) -> None:
    types = [one.in_air(study.wind.air_density) for one in types_of(study)[:MOST_CURVES]]
    power, thrust = figure.subplots(1, 2)
    for (kind, turbine), colour, dashes in zip(enumerate(types), cycle(_COLOURS), cycle(_DASHES)):
        speeds = (turbine.speeds_ms[0], *turbine.speeds_ms, turbine.speeds_ms[-1])
        label = f"Type {type_letter(kind)}"
        power.plot(speeds, (0, *turbine.power_kw, 0), dashes, color=colour, label=label)
        thrust.plot(speeds, (0, *turbine.thrust_curve, 0), dashes, color=colour)
    for axes, label in ((power, "Power (kW)"), (thrust, "Thrust coefficient")):
        axes.set(xlabel="Wind speed at the hub (m/s)", ylabel=label, xmargin=0.08, ymargin=0.1)
        axes.set(xlim=(0, None), ylim=(0, None))
        axes.grid()
    power.yaxis.set_major_formatter("{x:,g}")
    if len(types) > 1:
        figure.legend(loc="outside lower center", ncols=5)
