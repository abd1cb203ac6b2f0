"""The rules that every layout must keep, and whether they can all be met."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QTimer

from ui.model.document import Document
from ui.panels.panel import Panel
from ui.panels.spacing import EllipseForm, in_diameters
from ui.widgets.fields import CellsField, NumberField, PairField, PercentField
from ui.widgets.form import Changes, Row, assign
from ui.widgets.message import Message
from ui.work.latest import Latest
from wflo_app.files.projects.project import Project
from wflo_app.files.storage.error_log import explain
from wflo_app.search.room.feasibility import check_rules
from wflo_app.study import Study
from wflo_app.study.limits import MAX_TURBINES
from wflo_app.study.rules import SLACK_MW
from wflo_app.study.standing import standing_in
from wflo_app.wording import counted

_CHECK_DELAY_MS = 150  # edits on the map come faster than this, and need no check each


class _CountField(PairField):
    """The count range, of which either end or both may be left open."""

    def __init__(self) -> None:
        super().__init__("to", ("Fewest turbines", "Most turbines"), whole=True, empty="any")

    def value(self) -> tuple[float | None, ...] | None:  # type: ignore[override]
        least, most = super().value()
        if least is None and most is None:
            return None
        return least or 0, MAX_TURBINES if most is None else most

    def _display(self, value: tuple[float | None, float | None] | None) -> None:
        least, most = value or (0, MAX_TURBINES)
        super()._display((least or None, None if most == MAX_TURBINES else most))


class RulesPanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.summary, self.spacing, self.verdict = Message(), Message(), Message()
        self.limits = Message()
        self.ellipse = EllipseForm(document)
        self._study: Study | None = None
        self._timer = QTimer(self, singleShot=True, interval=_CHECK_DELAY_MS)
        self._timer.timeout.connect(self._check)
        self._checks = Latest(self)
        self._checks.done.connect(self._show_verdict)
        self._checks.failed.connect(self._show_verdict)
        self.build(
            [
                Row(
                    "study.constraints.turbines",
                    "Turbines",
                    _CountField(),
                    "The fewest and the most turbines in a layout, your standing ones included. "
                    "Leave an end empty for any count that fits.",
                    name="turbine count",
                    terms=("Fixed turbine",),
                ),
                Row(
                    "study.constraints.min_spacing_m",
                    "Min. spacing",
                    NumberField(),
                    "The least distance between any two turbines. With 0, any cells may be used.",
                    unit="m",
                    name="minimum spacing",
                ),
                self.ellipse,
                self.spacing,
                Row(
                    "study.constraints.max_capacity_mw",
                    "Max. capacity",
                    NumberField(empty="any"),
                    "The greatest rated power of the farm, your standing turbines included.",
                    unit="MW",
                    name="greatest capacity",
                ),
                Row(
                    "study.constraints.max_existing_loss",
                    "Max. existing loss",
                    PercentField("The greatest existing loss (%)", 0, 100, empty="any"),
                    "The most that the new turbines may take from those that stand.",
                    unit="%",
                    name="greatest existing loss",
                    terms=("Existing loss",),
                ),
                self.limits,
                Row(
                    "study.constraints.fixed",
                    "Fixed cells",
                    CellsField(),
                    "The cells that hold a fixed turbine. 40-45 is a range.",
                    terms=("Fixed turbine", "Cell"),
                ),
                Row(
                    "study.constraints.blocked",
                    "Blocked cells",
                    CellsField(),
                    "Cells that may hold no turbine. 40-45 is a range.",
                    terms=("Cell",),
                ),
                self.summary,
                self.notice,
                self.verdict,
            ]
        )

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        """As on the map, a cell that becomes fixed or blocked gives up its new turbine."""
        edited = assign(project, changes)
        before, after = project.study.constraints, edited.study.constraints
        blocked = set(after.blocked) - set(before.blocked)
        taken = blocked | set(after.fixed) - set(before.fixed)
        kept = tuple(cell for cell in project.layout.cells if cell not in taken)
        lost = len(blocked.intersection(project.layout.cells))
        note = f"Removed {counted(lost, 'new turbine')} from blocked cells." if lost else ""
        return assign(edited, {"layout": replace(project.layout, cells=kept)}), note

    def show_project(self, project: Project) -> None:
        if (study := project.study) is self._study:
            return
        self._study, rules = study, study.constraints
        self.ellipse.show_study(study)
        self.spacing.note(in_diameters(study))
        self.limits.note(_about_limits(study))
        fixed, blocked = len(rules.fixed), len(rules.blocked)
        rest = "other cell" if study.site.limits_places else "free cell"
        free = counted(study.grid.size - fixed - blocked, rest)
        self.summary.note(f"{fixed:,} fixed, {blocked:,} blocked, {free}")
        self._checks.cancel()
        self._timer.start()

    def _check(self) -> None:
        self._checks.submit(partial(check_rules, self.document.study))

    def _show_verdict(self, error: BaseException | None) -> None:
        self.verdict.error(explain(error) if error else "")


def _about_limits(study: Study) -> str:
    rules, notes = study.constraints, []
    if rules.max_capacity_mw is not None:
        room_mw = rules.max_capacity_mw + SLACK_MW - standing_in(study).owned_mw
        most = max(int(1000 * room_mw / study.turbine.rated_kw), 0)
        notes.append(f"The capacity leaves room for {counted(most, 'new turbine')}.")
    if rules.max_existing_loss is not None and not (rules.fixed or study.existing):
        notes.append("No turbine stands yet, so none can lose.")
    return " ".join(notes)
