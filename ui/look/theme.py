"""The colours of the light and the dark theme."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QGuiApplication, QPalette


@dataclass(frozen=True, kw_only=True)
class Colours:
    """Hex strings. `series` is from Okabe and Ito's palette, which suits colour-blind users."""

    background: str
    panel: str
    text: str
    muted: str
    gridline: str
    ground: str
    accent: str
    new: str
    fixed: str
    blocked: str
    hand_made: str
    error: str
    series: tuple[str, ...]


LIGHT = Colours(
    background="#ffffff",
    panel="#eff1f4",
    text="#1d2530",
    muted="#5f6b7a",
    gridline="#d3dae2",
    ground="#f4f7f9",
    accent="#0072b2",
    new="#0072b2",
    fixed="#a81d2d",
    blocked="#6b7480",
    hand_made="#936300",
    error="#b3261e",
    series=("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#333333"),
)
DARK = Colours(
    background="#1b1f24",
    panel="#2b3139",
    text="#e4e8ed",
    muted="#9aa5b1",
    gridline="#3a434e",
    ground="#242a31",
    accent="#56b4e9",
    new="#56b4e9",
    fixed="#ff6e57",
    blocked="#939daa",
    hand_made="#f0b23c",
    error="#ff8a80",
    series=("#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#d55e00", "#f5f5f5"),
)


def colours() -> Colours:
    """Those for the present palette. Ask again on `QEvent.PaletteChange`."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def for_tick_boxes(palette: QPalette) -> QPalette:
    """Fusion darkens the window's colour for a tick box's outline, and so loses it."""
    clearer = QPalette(palette)
    clearer.setColor(QPalette.ColorRole.Window, QColor(colours().muted).lighter(130))
    return clearer
