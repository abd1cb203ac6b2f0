"""The map's frame, scale and legend. It is laid out by hand, so that the scale is known."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ticker import MaxNLocator

from wflo_app.files.export.charts.canvas import INK, Chart, styled, text_width_pt
from wflo_app.files.export.charts.site_map import ground
from wflo_app.files.export.charts.site_map.overlays import Cable
from wflo_app.files.export.charts.site_map.turbines import Turbines
from wflo_app.files.export.fonts import families
from wflo_app.files.export.subject import Subject

# In points
_PAD, _FURNITURE = 14.0, 30.0  # inside the frame: beside the site, and for arrow and scale bar
_LEAST = (170.0, 60.0)  # for a thin site
_RIGHT, _TOP, _BELOW = 14.0, 6.0, 38.0
_KEY, _KEY_ROW, _KEY_SIZE = 42.0, 13.0, 8.0


@dataclass(frozen=True)
class MapChart(Chart):
    numbered: bool


def map_chart(
    subject: Subject, width_in: float, tallest_in: float, notes: list[str], harm: bool = False
) -> MapChart:
    """With `harm`, the standing turbines are coloured by their loss, and there is no cable."""
    study = subject.study
    corners = shapely.get_coordinates(ground.outline(study))
    site = corners if len(corners) else np.array([study.grid.origin_m])
    cable = None if harm else Cable(subject)
    turbines = Turbines(subject, site, cable.substation if cable else site, harm)
    keys = [*turbines.keys(notes), *(cable.keys() if cable else ()), *ground.keys(study)]
    legend = _Legend(keys, 72 * width_in)

    low, high = turbines.extent.min(axis=0), turbines.extent.max(axis=0)
    span_m = np.maximum(high - low, 1.0)
    left = 28 + 5.2 * max(len(f"{y:,.0f}") for y in (low[1], high[1]))
    below = _BELOW + legend.height
    room = np.array([72 * width_in - left - _RIGHT, 72 * tallest_in - below - _TOP])
    scale = float(min(np.maximum(room - _PAD - _FURNITURE, _LEAST) / span_m))
    size = np.maximum(span_m * scale, _LEAST) + _PAD + _FURNITURE
    low = (low + high) / 2 - (size + np.array([-1, 1]) * (_FURNITURE - _PAD)) / scale / 2
    high = low + size / scale
    # Centred on the page, as far as the labels on its left allow
    frame = np.array([(max(left, (72 * width_in - size[0]) / 2), below), size])

    def draw(figure: Figure) -> None:
        figure.set_layout_engine("none")
        axes = figure.add_axes((frame / 72 / figure.get_size_inches()).ravel())
        axes.set(xlim=(low[0], high[0]), xlabel="x, east (m)")
        axes.set(ylim=(low[1], high[1]), ylabel="y, north (m)")
        axes.spines[:].set_visible(True)
        for axis, length, gap in zip((axes.xaxis, axes.yaxis), size, (62, 38), strict=True):
            steps = [1, 2, 5, 10]
            axis.set_major_locator(
                MaxNLocator(max(2, int(length / gap)), steps=steps, integer=True)
            )
            axis.set_major_formatter("{x:z,.0f}")
        ground.draw(axes, study, scale)
        turbines.draw(axes, scale)
        if cable:
            cable.draw(axes)
        _north_arrow(axes, size)
        _scale_bar(axes, low, size[0], scale)
        legend.draw(figure)

    return MapChart(width_in, (below + size[1] + _TOP) / 72, draw, turbines.numbered(scale))


class _Legend:
    """In as few rows as the width allows."""

    def __init__(self, keys: list[Artist], width: float) -> None:
        self._keys = keys
        labels = [key.get_label() for key in keys]
        with styled():
            self._font = FontProperties(family=families("".join(labels)), size=_KEY_SIZE)
            widths = [_KEY + text_width_pt(label, self._font) for label in labels]

        def fits(columns: int) -> bool:
            return sum(map(max, np.array_split(widths, columns))) <= width

        self._columns = next(filter(fits, range(len(keys), 0, -1)), 1)
        self.height = _KEY_ROW * math.ceil(len(keys) / self._columns) + 8 * bool(keys)

    def draw(self, figure: Figure) -> None:
        if self._keys:
            look = {"ncols": self._columns, "prop": self._font, "handletextpad": 0.5}
            figure.legend(handles=self._keys, loc="lower center", borderaxespad=0.6, **look)


def _north_arrow(axes: Axes, size: np.ndarray) -> None:
    x, y = size - (15, 15)
    look = {"xycoords": "axes points", "ha": "center"}
    axes.annotate("N", (x, y + 1), **look)
    axes.annotate("", (x, y), (x, y - 28), arrowprops={"arrowstyle": "-|>", "color": INK}, **look)


def _scale_bar(axes: Axes, low: np.ndarray, width: float, scale: float) -> None:
    longest_m = 0.3 * width / scale
    decade = 10.0 ** math.floor(math.log10(longest_m))
    length_m = max(step * decade for step in (1, 2, 5) if step * decade <= longest_m * 1.001)
    x, y = low + np.array([_PAD, 0.4 * _FURNITURE]) / scale
    axes.plot((x, x + length_m), (y, y), "|-", color=INK, lw=1.2, ms=5, gid="scale")
    text = f"{length_m / 1000:,g} km" if length_m >= 1000 else f"{length_m:g} m"
    axes.annotate(text, (x + length_m, y), (5, 0), textcoords="offset points", va="center")
