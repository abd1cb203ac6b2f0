"""The settings of the next search."""

from ui.model.document import Document
from ui.panels.objectives import ObjectivesField
from ui.panels.panel import Panel
from ui.widgets.fields import CheckField, ChoiceField, NumberField
from ui.widgets.form import Changes, Row
from ui.widgets.message import Message
from wflo_app.files.projects.project import Project
from wflo_app.search.room.feasibility import check_objectives
from wflo_app.search.settings import ALGORITHMS
from wflo_app.study import InputError


class SearchPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.needs = Message()
        self.build(
            [
                Row(
                    "study.objectives",
                    "Objectives",
                    ObjectivesField(),
                    "What the search aims at. The first two are the plot's axes and the third its "
                    "colour. Improve this layout goes by the first.",
                    terms=("Front",),
                ),
                self.needs,
                Row(
                    "settings.algorithm",
                    "Algorithm",
                    ChoiceField(ALGORITHMS, wide=True),
                    "The evolutionary algorithm. The hybrid breeds layouts in the ways of both "
                    "the others, and is the default.",
                    terms=("Evolution",),
                ),
                Row(
                    "settings.refine",
                    "",
                    CheckField("Refine the front"),
                    "Turn this off to run the published algorithm alone.",
                    terms=("Refinement", "Front"),
                    name="refinement",
                ),
                Row(
                    "settings.off_grid",
                    "",
                    CheckField("Move turbines off the grid"),
                    "After the search on the grid, the refinement moves turbines freely within "
                    "the rules. It takes longer, and finds more energy.",
                    terms=("Refinement",),
                    name="moves off the grid",
                ),
                self.notice,
                Row(
                    "settings.population",
                    "Population",
                    NumberField(whole=True),
                    "How many layouts the algorithm keeps from one generation to the next.",
                    unit="layouts",
                ),
                Row(
                    "settings.evaluations",
                    "Evaluations",
                    NumberField(whole=True, empty="automatic"),
                    "How many layouts the evolution may try. More take longer and find a better "
                    "front. Leave it empty for a budget that suits the study.",
                    terms=("Evolution", "Front"),
                ),
                Row(
                    "settings.seconds",
                    "Time",
                    NumberField(empty="automatic"),
                    "How long the whole search runs. Leave it empty to stop when the evaluations "
                    "are spent: only then does a seed give the same front every time.",
                    unit="s",
                    name="search time",
                ),
                Row(
                    "settings.seed",
                    "Seed",
                    NumberField(whole=True, empty="automatic"),
                    "Give a run's seed to repeat it. Leave it empty for a fresh seed each time.",
                    terms=("Seed",),
                ),
                Row(
                    "settings.threads",
                    "Threads",
                    NumberField(whole=True, empty="automatic"),
                    "How many processor cores the search uses. Leave it empty for all.",
                ),
            ]
        )

    def show_project(self, project: Project) -> None:
        try:
            check_objectives(project.study)
        except InputError as error:
            self.needs.error(str(error))
        else:
            self.needs.clear()

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        """Only the refinement leaves the grid, so each of the two ticks can move the other."""
        note = ""
        if changes.get("settings.off_grid") and not project.settings.refine:
            changes = {**changes, "settings.refine": True}
            note = "The refinement is on again, as it is what moves them."
        elif changes.get("settings.refine") is False and project.settings.off_grid:
            changes = {**changes, "settings.off_grid": False}
            note = "Without the refinement, turbines stay on the grid."
        return super().edited(project, changes)[0], note
