"""The wind climate and the wake model."""

from PySide6.QtCore import Qt

from ui.document import Document
from ui.help.glossary import meaning
from ui.labels import counted
from ui.panels.panel import Panel
from ui.panels.wind_table import WindTableDialog, describe_time
from ui.widgets.buttons import button
from ui.widgets.fields import ChoiceField, NumberField
from ui.widgets.form import Row
from ui.widgets.message import Message
from ui.widgets.rose import Rose
from wflo_app.files.project import Project
from wflo_app.study import Wind, wake


class WindPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.rose, self.summary, self.directions = Rose(), Message(), Message()
        self.table_button = button(
            "Edit frequencies…",
            "Edit or paste the table of directions and speeds.",
            self.edit_frequencies,
        )
        self._wind: Wind | None = None
        self.build(
            [
                self.rose,
                self.summary,
                self.table_button,
                Row(
                    "study.wind.height_m",
                    "Height",
                    NumberField(),
                    "The height above ground at which the table's speeds hold. "
                    "The log law carries them from there to the hub.",
                    unit="m",
                    name="wind height",
                ),
                Row(
                    "study.wind.roughness_m",
                    "Roughness",
                    NumberField(),
                    meaning("Roughness"),
                    unit="m",
                ),
                Row(
                    "study.wind.subsectors",
                    "Subsectors",
                    NumberField(whole=True, empty="automatic"),
                    "Into how many directions each sector is split. With too few, a search hides "
                    "turbines between the directions and overstates the power. Leave it empty "
                    "for steps of at most 3°.",
                    terms=("Sector",),
                ),
                self.directions,
                "Wakes",
                Row(
                    "study.wake.model",
                    "Model",
                    ChoiceField({model: model.capitalize() for model in wake.MODELS}),
                    "How the wind slows behind a turbine. Jensen's wake is a widening cone in "
                    "which the speed is even.",
                    name="wake model",
                    terms=("Wake",),
                ),
                Row(
                    "study.wake.sum",
                    "Sum",
                    ChoiceField({kind: f"{kind.capitalize()} wakes" for kind in wake.SUMS}),
                    "Which wakes count at a turbine. All: every wake that covers its hub. "
                    "Unshadowed: a turbine's wake is left out if it covers the next turbine "
                    "whose wake does too, as in the published cases.",
                    name="wake sum",
                    terms=("Wake",),
                ),
                Row(
                    "study.wake.expansion",
                    "Expansion",
                    NumberField(empty="automatic"),
                    "How many metres a wake's radius grows for each metre downwind (k). Leave it "
                    "empty for the model's own, which follows from hub height and roughness.",
                    unit="m/m",
                    name="wake expansion",
                ),
            ]
        )

    def show_project(self, project: Project) -> None:
        if (wind := project.study.wind) is self._wind:
            return
        self._wind = wind
        self.rose.show_wind(wind)
        self.summary.note(describe_time(wind))
        directions = counted(wind.sectors * wind.directions_per_sector, "direction")
        self.directions.note(f"{directions}, {wind.step_deg:.3g}° apart")

    def edit_frequencies(self) -> None:
        dialog = WindTableDialog(self.document, self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()
