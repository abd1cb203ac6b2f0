"""Which turbines, hub heights and spacing to try."""

import re
from dataclasses import dataclass

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ui.widgets.fields import NumberField, TextField
from ui.widgets.form import Changes, Form, Row, assign, heading
from ui.widgets.labels import tooltip
from ui.widgets.lists import RIGHT, ItemList
from ui.widgets.message import Message
from ui.widgets.notation import parse_number
from wflo_app.files import library
from wflo_app.search.advice.variants import Variant, variants_of
from wflo_app.study import InputError, Turbine
from wflo_app.wording import counted

_COLUMNS = ("Turbine", "Rotor (m)", "Hub (m)")


@dataclass(frozen=True)
class _Options:
    heights: str = ""
    spacing: float | None = None

    def __post_init__(self) -> None:
        variants_of((), self.heights_m, self.spacing)

    @property
    def heights_m(self) -> list[float]:
        """Commas part the heights, unless semicolons do."""
        parts = r"[^;\s]+" if ";" in self.heights else r"[^,\s]+"
        return list(map(parse_number, re.findall(parts, self.heights)))


class VariantChoice(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._options = _Options()
        self._turbines: list[Turbine] = []
        self.list, self.message = ItemList("Turbines", _COLUMNS), Message()
        self.form = Form(_rows(), self._apply)
        self.form.show_model(self._options)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (heading("Turbines"), self.list, self.form, self.message):
            column.addWidget(widget)
        self.list.itemChanged.connect(self._describe)

    def offer(self, own: Turbine) -> None:
        """The project's turbine and the library as it is now. What was ticked stays so."""
        ticked, trouble = self._ticked() or [own], ""
        turbines = [own, *library.shipped_turbines()]
        try:
            turbines += library.load_library()
        except InputError as error:
            trouble = str(error)
        self._turbines = list(dict.fromkeys(turbines))
        for item, turbine in zip(self.list.rows(len(self._turbines)), self._turbines, strict=True):
            item.setText(0, turbine.name + " (in use)" * (turbine == own))
            item.setToolTip(0, tooltip(f"{item.text(0)}\n{turbine.rated_kw / 1000:g} MW"))
            for column, metres in enumerate((turbine.rotor_diameter_m, turbine.hub_height_m), 1):
                item.setText(column, f"{metres:.0f}")
                item.setTextAlignment(column, RIGHT)
            states = Qt.CheckState
            item.setCheckState(0, states.Checked if turbine in ticked else states.Unchecked)
        self._describe()
        if trouble:
            self.message.error(trouble)

    def variants(self) -> tuple[Variant, ...]:
        """None where the choice is refused, with the reason on screen."""
        return self._describe() if self.form.finish() else ()

    def _ticked(self) -> list[Turbine]:
        states = (item.checkState(0) for item in self.list.rows(len(self._turbines)))
        pairs = zip(self._turbines, states, strict=True)
        return [turbine for turbine, state in pairs if state == Qt.CheckState.Checked]

    def _apply(self, _label: str, changes: Changes) -> None:
        self._options = assign(self._options, changes)
        self.form.show_model(self._options)
        self._describe()

    def _describe(self) -> tuple[Variant, ...]:
        heights = self._options.heights_m
        try:
            variants = variants_of(self._ticked(), heights, self._options.spacing)
        except InputError as error:
            self.message.error(str(error))
            return ()
        if variants:
            hubs = f", at {' and '.join(f'{it:g}' for it in heights)} m" * bool(heights)
            self.message.note(f"{counted(len(variants), 'run')}{hubs}.")
        else:
            self.message.error("Tick at least one turbine.")
        return variants


def _rows() -> list[Row]:
    return [
        Row(
            "heights",
            "Hub heights",
            TextField(empty="each one's own"),
            "Try every turbine at each of these, as in 100, 120, 140.",
            unit="m",
        ),
        Row(
            "spacing",
            "Spacing",
            NumberField(empty="as in the rules"),
            "The minimum spacing in each turbine's own rotor diameters. Leave it empty for the "
            "spacing of the rules, which is in metres.",
            unit="diameters",
        ),
    ]
