"""The editor of one turbine, shared by the library and the project's own turbine."""

from dataclasses import dataclass, replace
from statistics import median_low

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from ui.library import curves
from ui.widgets.buttons import button, side_by_side
from ui.widgets.curve_plot import CurvePlot
from ui.widgets.fields import ChoiceField, NumberField, TextField
from ui.widgets.form import Changes, Form, Row, assign
from ui.widgets.message import Message
from ui.widgets.number_model import Cell, NumberModel
from ui.widgets.number_table import NumberTable
from wflo_app.files.library import shipped_turbines
from wflo_app.study import InputError, Turbine
from wflo_app.study.limits import MAX_CURVE_POINTS

_COLUMNS = ("Speed (m/s)", "Power (kW)", "Thrust Ct (–)")


def turbine_rows(path: str) -> list[Row]:
    """The rows of a form for the turbine at `path`."""
    return [
        Row(
            f"{path}.name",
            "Name",
            TextField(wide=True),
            "The turbine type's name.",
            name="turbine name",
        ),
        Row(
            f"{path}.rotor_diameter_m",
            "Rotor diameter",
            NumberField(),
            "The width of the circle that the blades sweep. It sets the width of the wake.",
            unit="m",
        ),
        Row(
            f"{path}.hub_height_m",
            "Hub height",
            NumberField(),
            "The height of the rotor's centre above ground. The wind is stronger higher up.",
            unit="m",
        ),
        Row(
            f"{path}.air_density",
            "Curves at",
            NumberField(),
            "The air density for which the curves are given. If the wind has another, the curves "
            "are corrected to it.",
            unit="kg/m³",
            name="the curves' air density",
        ),
    ]


def describe_turbine(turbine: Turbine) -> str:
    first, last = turbine.speeds_ms[0], turbine.speeds_ms[-1]
    text = f"Rated {turbine.rated_kw:,.6g} kW; curves from {first:g} to {last:g} m/s."
    # A new name or hub height does not turn a reconstructed curve into the maker's.
    if any(
        "reconstructed" in shipped.name and shipped.power_kw == turbine.power_kw
        for shipped in shipped_turbines()
    ):
        text += " The power curve is reconstructed, not the maker's data."
    return text


class _CurveModel(NumberModel):
    most_rows, most_columns = MAX_CURVE_POINTS, len(_COLUMNS)

    def column_title(self, column: int) -> str:
        return _COLUMNS[column]


@dataclass(frozen=True)
class _Draft:
    """The last valid turbine, and the thrust that it has while the table has no column for it."""

    turbine: Turbine
    thrust: float
    thrust_is_curve: bool


class TurbineEditor(QWidget):
    """`turbine` is always valid. Input that is not stays in its field or cell, with a message."""

    edited = Signal()

    def __init__(self, turbine: Turbine) -> None:
        super().__init__()
        self.taken_names: set[str] = set()  # in lower case: the names that it may not be given
        self.sheet = _CurveModel()
        self.table = NumberTable(self.sheet)
        self.table.setAccessibleName("Power and thrust by speed")
        self.plot, self.summary, self.message = CurvePlot(), Message(), Message()
        self.form = Form(
            [
                *turbine_rows("turbine"),
                Row(
                    "thrust_is_curve",
                    "Thrust",
                    ChoiceField({False: "One number", True: "A curve, in the table"}),
                    "Whether the thrust coefficient is the same at every speed.",
                ),
                Row(
                    "thrust",
                    "Thrust coefficient",
                    NumberField(),
                    "How hard the rotor pushes on the wind (Ct, no unit), and so how deep its "
                    "wake is. About 0.8 is usual below rated power.",
                    unit="–",
                ),
            ],
            self._apply,
        )
        self._tools = (
            button("Add ro&w", "Add a speed after the selected one.", self.add_row),
            button("Re&move row", "Remove the selected rows.", self.remove_rows),
            button(
                "&Paste table",
                "Replace the table with columns of speed, power and, if you have it, thrust.",
                self.table.paste_table,
            ),
        )
        self._lay_out()
        self.sheet.edited.connect(self._read_table)
        self.table.table_pasted.connect(self._paste_table)
        self.table.refused.connect(self.message.error)
        self.show_turbine(turbine)

    @property
    def turbine(self) -> Turbine:
        return self._draft.turbine

    def show_turbine(self, turbine: Turbine, *, read_only: bool = False) -> None:
        is_curve = isinstance(turbine.thrust, tuple)
        columns = (turbine.speeds_ms, turbine.power_kw, turbine.thrust_curve)
        self.sheet.load(zip(*columns[: 2 + is_curve], strict=True))
        self.message.clear()
        self.table.set_read_only(read_only)
        self.form.set_read_only(read_only)
        for tool in self._tools:
            tool.setEnabled(not read_only)
        self._show(_Draft(turbine, _typical_thrust(turbine), is_curve))
        self.form.revert()

    def finish(self) -> bool:
        """Take in what is being typed, and say whether `turbine` holds everything on show."""
        self.table.finish()
        return self.form.finish() & self._read_table()

    def add_row(self) -> None:
        self.table.attempt(self._add_row)

    def remove_rows(self) -> None:
        self.table.attempt(self._remove_rows)

    def _lay_out(self) -> None:
        left, right, both = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        left.addWidget(self.form)
        left.addWidget(self.plot, 1)
        left.addWidget(self.summary)
        right.addLayout(side_by_side(*self._tools))
        right.addWidget(self.table, 1)
        right.addWidget(self.message)
        both.setContentsMargins(0, 0, 0, 0)
        both.addLayout(left, 1)
        both.addLayout(right, 1)

    def _show(self, draft: _Draft) -> None:
        self._draft = draft
        self.form.show_model(draft)
        self.form.show_row("thrust", not draft.thrust_is_curve)
        self.plot.show_turbine(draft.turbine)
        self.summary.note(describe_turbine(draft.turbine))

    def _take(self, draft: _Draft) -> None:
        changed = draft.turbine != self.turbine
        self._show(draft)
        if changed:
            self.edited.emit()

    def _apply(self, label: str, changes: Changes) -> None:
        if (name := changes.get("turbine.name", "")).casefold() in self.taken_names:
            raise InputError(f"There is already a turbine called {name}. Choose another name.")
        if "thrust" in changes:
            changes = {**changes, "turbine.thrust": changes["thrust"]}
        draft = assign(self._draft, changes)
        self._take(draft)
        if "thrust_is_curve" in changes:
            column = (draft.thrust,) if draft.thrust_is_curve else ()
            self.sheet.edit([row[:2] + column for row in self.sheet.cells])

    def _read_table(self) -> bool:
        draft = replace(self._draft, thrust_is_curve=self.sheet.columnCount() == len(_COLUMNS))
        try:
            speeds, power, *curve = zip(*self.sheet.numbers(), strict=True)
            thrust = curve[0] if curve else draft.thrust
            turbine = replace(draft.turbine, speeds_ms=speeds, power_kw=power, thrust=thrust)
        except InputError as error:
            self.message.error(str(error))
            self._show(draft)
            return False
        self.message.clear()
        self._take(replace(draft, turbine=turbine))
        return True

    def _add_row(self) -> None:
        rows = self.sheet.cells
        place = self.table.selected()[0].stop or len(rows)
        before = rows[place - 1]
        if place < len(rows):
            row = tuple(map(_halfway, before, rows[place]))
        else:
            row = ("" if isinstance(before[0], str) else before[0] + 1, *before[1:])
        self.sheet.edit([*rows[:place], row, *rows[place:]])
        self.table.go_to(place, 0)

    def _remove_rows(self) -> None:
        rows, chosen = self.sheet.cells, self.table.selected()[0]
        if not chosen or len(rows) - len(chosen) < 2:
            raise InputError("Select the rows to remove, and leave at least two.")
        self.sheet.edit(rows[: chosen.start] + rows[chosen.stop :])
        self.table.go_to(min(chosen.start, self.sheet.rowCount() - 1), 0)

    def _paste_table(self, text: str) -> None:
        try:
            rows, note = curves.read_pasted(text)
            had_curve = self._draft.thrust_is_curve
            self.sheet.edit(rows)
        except InputError as error:
            self.message.error(str(error))
            return
        if self._read_table():
            if had_curve and not self._draft.thrust_is_curve:
                note += f" Thrust is now one number, {self._draft.thrust:g}: check it."
            self.message.note(note)


def _typical_thrust(turbine: Turbine) -> float:
    """One number in place of a curve: its middle value on the way up to rated power."""
    rising = turbine.thrust_curve[: turbine.power_kw.index(turbine.rated_kw) + 1]
    return median_low([thrust for thrust in rising if thrust] or [0.0])


def _halfway(one: Cell, other: Cell) -> Cell:
    return "" if isinstance(one, str) or isinstance(other, str) else (one + other) / 2
