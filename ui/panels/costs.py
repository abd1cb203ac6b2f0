"""The costs, the substation, and the account of the layout on the map."""

from dataclasses import dataclass, replace

from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from ui.map.editing.substation import SubstationCommands
from ui.model.figures import Figures
from ui.model.selection import Selection
from ui.panels.panel import Panel
from ui.widgets.buttons import button, button_row
from ui.widgets.fields import CheckField, Field, NumberField, PairField, PercentField
from ui.widgets.form import Changes, Row, assign, heading
from ui.widgets.labels import Line
from ui.widgets.lists import RIGHT
from ui.widgets.message import Message
from wflo_app.files.figures.accounts import ASSUMPTIONS, TOTALS, Assumption, breakdown
from wflo_app.files.figures.quantities import Figure
from wflo_app.files.projects.project import Project
from wflo_app.search.advice.bests import MONEY
from wflo_app.study import Costs, InputError
from wflo_app.study.costs import EXAMPLE_COSTS
from wflo_app.study.objectives import DEFAULT_OBJECTIVES

_SUBSTATION = "costs.substation_m"
_OFF = "With costs, every layout gets its cable, cost of energy and net present value."
_EXAMPLES = "* An example, and no market's data. Enter your own, in any one currency."


@dataclass(frozen=True)
class _Choice:
    """While the costs are off, `costs` are those that would come on."""

    on: bool
    costs: Costs


class _MillionsField(NumberField):
    def value(self) -> float | None:
        return round(1e6 * (super().value() or 0), 6) if self.touched else self.shown

    def _display(self, value: float | None) -> None:
        super()._display(value and value / 1e6)


class _PlaceField(PairField):
    wide = True

    def __init__(self) -> None:
        super().__init__(",", ("Substation, east", "Substation, north"), empty="none")

    def value(self) -> tuple[float | None, ...] | None:  # type: ignore[override]
        place = super().value()
        if place.count(None) == 1:
            raise InputError("Give both x and y, or leave both empty for no substation.")
        return None if None in place else place

    def _display(self, value: tuple[float | None, float | None] | None) -> None:
        super()._display(value or (None, None))


class Breakdown(QWidget):
    """It is filled only while it can be seen, so that it takes no time from a drag."""

    def __init__(self, selection: Selection, figures: Figures) -> None:
        super().__init__()
        self._selection, self._figures, self._stale = selection, figures, True
        self.values: dict[Figure, Line] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        grid.addWidget(heading("The layout on the map"), 0, 0, 1, 3)
        for row, line in enumerate(breakdown(None, EXAMPLE_COSTS), 1):
            self.values[line] = value = Line(bold=line in TOTALS)
            value.setAlignment(RIGHT)
            labels = Line(line.name, bold=line in TOTALS), value, Line(line.unit, role="muted")
            for column, label in enumerate(labels):
                label.setToolTip(line.meaning)
                grid.addWidget(label, row, column)
        grid.setColumnStretch(1, 1)
        figures.changed.connect(self._follow)

    def paintEvent(self, event: QPaintEvent) -> None:
        """A dock behind another's tab counts as shown, but is not painted."""
        if self._stale:
            self._stale = False
            self._fill()

    def _follow(self) -> None:
        self._stale = True
        self.update()

    def _fill(self) -> None:
        """Figures that lag may be at other costs, so the old lines stay, greyed."""
        reading, costs = self._figures.shown, self._selection.scene.study.costs
        layout = reading.result if reading.result and reading.result.npv is not None else None
        for line, value in breakdown(layout if costs else None, costs or EXAMPLE_COSTS).items():
            label = self.values[line]
            if reading.current:
                label.show_text(line.format(value), "text")
            else:
                label.show_text(label.text(), "muted")


class CostsPanel(Panel):
    def __init__(
        self, selection: Selection, figures: Figures, substation: SubstationCommands
    ) -> None:
        super().__init__(selection.document)
        self._last = EXAMPLE_COSTS
        self.hint, self.breakdown = Message(), Breakdown(selection, figures)
        self.marks = {one: Line(role="hand_made", bold=True) for one in ASSUMPTIONS}
        self.take_button = button("", substation.take.toolTip(), substation.take.trigger)
        self.remove_button = button(
            "Remove", substation.remove.toolTip(), substation.remove.trigger
        )
        self._buttons = button_row(self.take_button, self.remove_button)
        self.document.replaced.connect(self._forget)
        tip = "They describe the new turbines alone. A change needs no new search."
        self.build(
            [
                Row("on", "", CheckField("Work out costs"), tip, name="the costs on or off"),
                self.notice,
                *map(self._row, ASSUMPTIONS),
                self.hint,
                Row(
                    _SUBSTATION,
                    "Substation at x, y",
                    _PlaceField(),
                    "Leave both empty for none.",
                    unit="m",
                    name="the substation's place",
                    terms=("Substation",),
                ),
                self._buttons,
                self.breakdown,
            ]
        )

    def _row(self, one: Assumption) -> Row:
        field: Field = NumberField(whole=one.unit == "years")
        unit = one.unit
        if one.unit == "%":
            field = PercentField(f"{one.name} (%)", 0, 99)
        elif one.attribute == "fixed":
            field, unit = _MillionsField(), "million"
        mark = self.marks[one]
        mark.setFixedWidth(mark.fontMetrics().horizontalAdvance("*") + 1)
        mark.setToolTip(_EXAMPLES)
        if (row := field.layout()) is not None:
            row.addWidget(mark)
        name = one.long_name.lower()
        return Row(f"costs.{one.attribute}", one.name, field, one.meaning, unit=unit, name=name)

    def model(self, project: Project) -> _Choice:
        costs = project.study.costs
        return _Choice(costs is not None, costs or self._last)

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        choice, study = assign(self.model(project), changes), project.study
        if choice.on:
            return project.with_study(replace(study, costs=choice.costs)), ""
        if set(study.objectives).isdisjoint(MONEY):
            return project.with_study(replace(study, costs=None)), ""
        note = "The objectives needed costs, so they are now power and efficiency."
        return project.with_study(replace(study, costs=None, objectives=DEFAULT_OBJECTIVES)), note

    def show_project(self, project: Project) -> None:
        costs = project.study.costs
        self._last = costs or self._last
        for path in self.form.rows.keys() - {"on"}:
            self.form.show_row(path, costs is not None)
        for part in (self._buttons, self.breakdown):
            part.setVisible(costs is not None)
        examples = [one for one in ASSUMPTIONS if costs and one.is_example(costs)]
        for one, mark in self.marks.items():
            mark.show_text("*" * (one in examples))
        self.hint.note(_EXAMPLES * bool(examples) if costs else _OFF)
        placed = bool(costs and costs.substation_m)
        self.take_button.setText(f"{'Move' if placed else 'Place'} on the map")
        self.remove_button.setEnabled(placed)

    def _forget(self) -> None:
        self._last = EXAMPLE_COSTS
