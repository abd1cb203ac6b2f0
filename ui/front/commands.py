"""What can be done with the run on the plot."""

from dataclasses import replace

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ui.model.selection import Selection
from ui.widgets.command import command
from ui.widgets.naming import ask_name
from wflo_app.search.advice.variants import adopted


class RunCommands(QObject):
    def __init__(self, selection: Selection, parent: QWidget) -> None:
        super().__init__(parent)
        self._selection, self._widget = selection, parent
        self.overlay = command(
            self,
            "O&verlay all runs",
            "Show every run on the plot. To choose some, tick them in the list of runs.",
            self._overlay,
            "layers-outline",
        )
        self.overlay.setCheckable(True)
        self.restore = command(
            self,
            "Restore the run's i&nputs",
            "Go back to the grid, wind, turbine and rules that this run was made from",
            self._restore,
            "restore",
        )
        self.adopt = command(
            self,
            "&Use the run's turbine",
            "Give the project this run's turbine, hub height and spacing",
            self._adopt,
            "wind-turbine",
        )
        self.rename = command(
            self, "&Rename run…", "Rename the run on the plot", self._rename, "rename-outline"
        )
        self.delete = command(
            self, "&Delete run", "Delete the run on the plot", self._delete, "delete-outline"
        )
        self.all = [self.overlay, self.restore, self.adopt, self.rename, self.delete]
        selection.runs_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        selection, run = self._selection, self._selection.stored
        stored = selection.document.project.runs
        self.overlay.setChecked(bool(stored) and all(map(selection.runs.is_overlaid, stored)))
        self.overlay.setEnabled(len(selection.runs.all) > 1)
        self.restore.setEnabled(run is not None and selection.runs.out_of_date(run))
        self.adopt.setEnabled(run is not None and bool(selection.runs.alternative(run)))
        for action in (self.rename, self.delete):
            action.setEnabled(run is not None and run is not selection.runs.live)

    def _overlay(self) -> None:
        self._selection.overlay(self._selection.document.project.runs, self.overlay.isChecked())

    def _restore(self) -> None:
        document = self._selection.document
        if (run := self._selection.stored) is not None:
            study = replace(run.study, name=document.study.name)
            study = replace(study, costs=study.costs or document.study.costs)
            document.edit_study(f"Restore the inputs of {run.name}", study)

    def _adopt(self) -> None:
        document = self._selection.document
        if (run := self._selection.stored) is not None:
            document.edit_study(f"Use the turbine of {run.name}", adopted(run, document.study))

    def _rename(self) -> None:
        if (run := self._selection.stored) is not None:
            taken = {other.name for other in self._selection.runs.all} - {run.name}
            if name := ask_name(self._widget, "Rename run", run.name, taken):
                renamed = replace(run, name=name)
                self._selection.document.replace_run(f"Rename {run.name}", run, renamed)

    def _delete(self) -> None:
        if (run := self._selection.stored) is not None:
            self._selection.document.replace_run(f"Delete {run.name}", run, None)
