"""The wind climate."""

from ui.model.document import Document
from ui.panels.panel import Panel
from ui.panels.wind.table import WindTableDialog, describe_time, height_row
from ui.widgets.buttons import ImportButton, button, button_row
from ui.widgets.dialogs import open_once
from ui.widgets.fields import NumberField, PercentField
from ui.widgets.form import Row
from ui.widgets.glossary import meaning
from ui.widgets.message import Message
from ui.widgets.rose import Rose
from wflo_app.files.projects.project import Project
from wflo_app.study import Study, Wind
from wflo_app.wording import counted


def describe_shear(study: Study) -> str:
    wind, hub_m = study.wind, study.turbine.hub_height_m
    law = "Log law" if wind.shear_exponent is None else "Power law"
    return f"{law}: {wind.mean_speed_ms * wind.speed_factor(hub_m):.1f} m/s at the {hub_m:g} m hub"


class WindPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.rose, self.summary = Rose(), Message()
        self.shear, self.directions = Message(), Message()
        self.table_button = button(
            "Edit table…",
            "Edit or paste the frequencies by direction and speed, or Weibull sectors.",
            self.edit_table,
        )
        self.import_button = ImportButton("wind", "Read the wind from a mast's or an atlas's file.")
        self._shown: tuple[Wind, float] | None = None
        self.build(
            [
                self.rose,
                self.summary,
                button_row(self.table_button, self.import_button),
                height_row("study.wind.height_m"),
                Row(
                    "study.wind.roughness_m",
                    "Roughness",
                    NumberField(empty="not given"),
                    f"{meaning('Roughness')} With no shear exponent, the log law uses it.",
                    unit="m",
                ),
                Row(
                    "study.wind.shear_exponent",
                    "Shear exponent",
                    NumberField(empty="log law"),
                    "Give one to use the power law. Leave it empty for the log law.",
                    unit="–",
                    terms=("Shear exponent",),
                ),
                self.shear,
                Row(
                    "study.wind.turbulence",
                    "Turbulence",
                    PercentField("The turbulence (%)", 0.1, 100),
                    "TurbOPark uses it, and so does Jensen where there is no roughness.",
                    unit="%",
                    terms=("Turbulence",),
                ),
                Row(
                    "study.wind.air_density",
                    "Air density",
                    NumberField(empty="as the curves"),
                    "The mean density of the air at the hubs: 1.225 at sea level and 15 °C, and "
                    "about 1.11 at 1,000 m. Thinner air gives less power below the rating. Leave "
                    "it empty to use each turbine's curves as they are.",
                    unit="kg/m³",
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
            ]
        )

    def show_project(self, project: Project) -> None:
        study, wind = project.study, project.study.wind
        if (shown := (wind, study.turbine.hub_height_m)) == self._shown:
            return
        self._shown = shown
        self.rose.show_wind(wind)
        self.summary.note(describe_time(wind))
        self.shear.note(describe_shear(study))
        directions = counted(wind.sectors * wind.directions_per_sector, "direction")
        self.directions.note(f"{directions}, {wind.step_deg:.3g}° apart")

    def edit_table(self) -> None:
        open_once(WindTableDialog(self.document, self))
