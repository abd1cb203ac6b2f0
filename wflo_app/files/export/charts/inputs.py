"""The wind rose and the turbine's curves."""

from functools import partial

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from wflo_app.files.export.charts.canvas import BLUE, RED, RULE, Chart
from wflo_app.study import Turbine, Wind

_MOST_BANDS = 6
_POINTS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")


def rose_chart(wind: Wind, width_in: float, height_in: float) -> Chart:
    return Chart(width_in, height_in, partial(_draw_rose, wind))


def curves_chart(turbine: Turbine, width_in: float, height_in: float) -> Chart:
    return Chart(width_in, height_in, partial(_draw_curves, turbine))


def _draw_rose(wind: Wind, figure: Figure) -> None:
    axes = figure.add_subplot(projection="polar", theta_direction=-1, theta_offset=np.pi / 2)
    speeds, shares = wind.binned()
    bands = np.array_split(np.arange(len(speeds)), min(len(speeds), _MOST_BANDS))
    centres = np.radians(wind.sector_centres_deg())
    half = min(0.45 * 2 * np.pi / wind.sectors, np.pi / 8)
    arc = np.linspace(-half, half, 9)
    angles = (centres[:, None] + np.r_[arc, arc[::-1]]).ravel()
    reach = np.zeros(wind.sectors)
    colours = colormaps["viridis"](np.linspace(0.25, 0.95, len(bands)))
    for place, (band, colour) in enumerate(zip(bands, colours, strict=True)):
        reach = reach + 100 * shares[:, band].sum(axis=1)
        radii = np.outer(reach, np.repeat([1, 0], len(arc))).ravel()
        label = "–".join(dict.fromkeys(f"{speeds[end]:.3g}" for end in band[[0, -1]]))
        axes.fill(angles, radii, color=colour, lw=0, label=label, zorder=1.4 - place / 10)
    axes.set_axisbelow("line")
    axes.set_thetagrids(range(0, 360, 45), _POINTS)
    axes.set_ylim(0, 1.05 * reach.max() or 1)
    axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="lower"))
    axes.yaxis.set_major_formatter("{x:g} %")
    axes.set_rlabel_position(np.degrees(centres[reach.argmin()]) + 180 / max(wind.sectors, 8))
    axes.tick_params(axis="y", labelsize=7)
    axes.spines["polar"].set_color(RULE)
    title = f"Speed at {wind.height_m:g} m (m/s)"
    axes.legend(title=title, loc="center left", bbox_to_anchor=(1.2, 0.5))


def _draw_curves(turbine: Turbine, figure: Figure) -> None:
    speeds = (turbine.speeds_ms[0], *turbine.speeds_ms, turbine.speeds_ms[-1])
    curves = (
        ("Power (kW)", turbine.power_kw, BLUE),
        ("Thrust coefficient", turbine.thrust_curve, RED),
    )
    for axes, (label, values, colour) in zip(figure.subplots(1, 2), curves, strict=True):
        axes.plot(speeds, (0, *values, 0), color=colour)
        axes.set(xlabel="Wind speed at the hub (m/s)", ylabel=label)
        axes.set(xlim=(0, 1.08 * speeds[-1]), ylim=(0, 1.1 * max(values) or 1))
        axes.grid()
