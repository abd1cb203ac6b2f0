"""The wake model, and what the layout on the map gives under each of the others."""

from dataclasses import replace

from ui.model.selection import Selection
from ui.panels.models import ModelTable
from ui.panels.panel import Panel
from ui.widgets.buttons import button, button_row
from ui.widgets.fields import ChoiceField, NumberField
from ui.widgets.form import Changes, Row
from ui.widgets.message import Message
from ui.work.kernels import Kernels
from wflo_app.files.projects.project import Project
from wflo_app.study import Wake
from wflo_app.study.wake import DEFAULT_EXPANSION, MODELS, PARK_EXPANSION_ON_LAND, SUMS

_ABOUT = {
    "jensen": "A cone of even speed that counts at the hub. The published cases use it.",
    "park": "A cone of even speed over the part of the rotor that it covers. The industry's usual.",
    "gauss": "A bell-shaped wake, deepest on its axis (Bastankhah and Porté-Agel).",
    "turbopark": "Long, bell-shaped wakes that widen with turbulence. Made for large farms at sea.",
}
_MODEL, _SUM, _EXPANSION, _WIDTH = (
    f"study.wake.{name}" for name in ("model", "sum", "expansion", "initial_width")
)


class WakePanel(Panel):
    def __init__(self, selection: Selection, kernels: Kernels) -> None:
        super().__init__(selection.document)
        self.about, self.in_use = Message(), Message()
        self.models = ModelTable(selection, kernels)
        tip = "Park's usual expansion {}."
        self.at_sea = button(f"Sea: {DEFAULT_EXPANSION['park']}", tip.format("at sea"), self._sea)
        self.on_land = button(f"Land: {PARK_EXPANSION_ON_LAND}", tip.format("on land"), self._land)
        self._presets = button_row(self.at_sea, self.on_land)
        self.build(
            [
                Row(
                    _MODEL,
                    "Model",
                    ChoiceField(MODELS),
                    "How the wind slows behind a turbine. The search and every figure use it.",
                    name="wake model",
                    terms=("Wake",),
                ),
                self.about,
                Row(
                    _SUM,
                    "Sum",
                    ChoiceField({kind: f"{kind.capitalize()} wakes" for kind in SUMS}),
                    "Which wakes count at a turbine. All: every wake that covers its hub. "
                    "Unshadowed: a turbine's wake is left out if it covers the next turbine "
                    "whose wake does too, as in the published cases.",
                    name="wake sum",
                    terms=("Wake",),
                ),
                Row(
                    _EXPANSION,
                    "Expansion",
                    NumberField(empty="automatic"),
                    "How many metres a wake widens for each metre downwind (k). For TurbOPark it "
                    "is the factor A on the turbulence. Leave it empty for the model's own.",
                    unit="–",
                    name="wake expansion",
                ),
                self.in_use,
                self._presets,
                Row(
                    _WIDTH,
                    "Initial width",
                    NumberField(empty="automatic"),
                    "The wake's standard deviation at the rotor (ε), in rotor diameters. Leave it "
                    "empty to have it follow from the thrust.",
                    unit="D",
                    name="initial wake width",
                ),
                self.notice,
                "The layout on the map, by model",
                self.models,
            ]
        )

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        """One model's parameters mean something else to the next, so it starts with its own."""
        old = project.study.wake
        if changes.get(_MODEL, old.model) == old.model:
            return super().edited(project, changes)
        study = replace(project.study, wake=Wake(model=changes[_MODEL]))
        note = "It starts with its own parameters. Undo brings back the earlier ones."
        return replace(project, study=study), "" if old == Wake(model=old.model) else note

    def show_project(self, project: Project) -> None:
        study, wake = project.study, project.study.wake
        self.about.note(_ABOUT[wake.model])
        self.form.show_row(_SUM, wake.model == "jensen")
        self.form.show_row(_WIDTH, wake.gaussian)
        self._presets.setVisible(wake.model == "park")
        expansion = wake.expansion_at(study.wind, study.turbine.hub_height_m)
        self.in_use.note("" if wake.expansion else f"The model's own is {expansion:.3g} here.")

    def _sea(self) -> None:
        self._apply("Set wake expansion", {_EXPANSION: None})

    def _land(self) -> None:
        self._apply("Set wake expansion", {_EXPANSION: PARK_EXPANSION_ON_LAND})
