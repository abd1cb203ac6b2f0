"""The look that all charts share, and their way into a file."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from wflo_app.files.export.fonts import ANY_FAMILY, FAMILY, families, one_line, printable, shortened
from wflo_app.files.figures.facts import PROGRAM

# Those of the window's light theme, which suit colour-blind readers
INK, MUTED, RULE, GROUND = "#1d2530", "#5f6b7a", "#d3dae2", "#f4f7f9"
BLUE, RED, ORANGE, GREEN = "#0072b2", "#a81d2d", "#e69f00", "#00775a"

_STYLE = {
    "font.family": [FAMILY, ANY_FAMILY],
    "font.sans-serif": ["Verdana", "Arial", FAMILY],
    "font.size": 8.5,
    "text.parse_math": False,  # or $a$ in a name would be a formula
    "text.color": INK,
    "svg.fonttype": "none",
    "svg.hashsalt": "wflo",
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-9, 12),
    "grid.color": RULE,
    "grid.linewidth": 0.5,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "legend.frameon": False,
    "hatch.linewidth": 0.4,
    "savefig.dpi": 300,
}
_LINE_IN, _MARGIN_IN = 0.22, 0.15


@dataclass(frozen=True)
class Chart:
    width_in: float
    height_in: float
    draw: Callable[[Figure], None]


@contextmanager
def styled() -> Iterator[None]:
    """Whatever the user's own matplotlib settings are. One thread at a time may draw."""
    with matplotlib.style.context(["default", _STYLE]):
        yield


def render(chart: Chart, form: str, notes: list[str], headings: Sequence[str] = ()) -> bytes:
    """`form` is "png" or "svg". The first of the headings is the title."""
    band_in = _LINE_IN * len(headings) + 2 * _MARGIN_IN if headings else 0.0
    height_in, side = chart.height_in + band_in, _MARGIN_IN / chart.width_in * bool(headings)
    with styled():
        figure = Figure(figsize=(chart.width_in, height_in))
        room = (side, 0, 1 - 2 * side, chart.height_in / height_in)
        figure.set_layout_engine("constrained", rect=room)
        chart.draw(figure)
        for line, heading in enumerate(headings):
            text = printable(heading, notes)
            font = FontProperties(family=families(text), size=9 if line else 13)
            figure.text(
                side,
                1 - (_MARGIN_IN + _LINE_IN * (line + 0.8)) / height_in,
                _fitted(text, font, 72 * (chart.width_in - 3 * _MARGIN_IN)),
                fontproperties=font,
                color=MUTED if line else INK,
            )
        data = io.BytesIO()
        about = {"Software": PROGRAM} if form == "png" else {"Creator": PROGRAM, "Date": None}
        title = {"Title": one_line(headings[0])} if headings else {}
        figure.savefig(data, format=form, metadata=about | title)
    return data.getvalue()


def text_width_pt(text: str, font: FontProperties) -> float:
    return text_to_path.get_text_width_height_descent(text, font, False)[0] if text else 0.0


def _fitted(text: str, font: FontProperties, room_pt: float) -> str:
    most = 2 * len(text)
    while (width := text_width_pt(text, font)) > room_pt:
        most = min(most - 1, int(most * max(room_pt / width, 0.9)))
        text = shortened(text, most)
    return text
