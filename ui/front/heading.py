"""The name and the state of the run on the plot, and the button that takes up its inputs."""

from PySide6.QtWidgets import QHBoxLayout, QWidget

from ui.front.commands import RunCommands
from ui.model.selection import Selection
from ui.widgets.buttons import button
from ui.widgets.labels import Line
from wflo_app.wording import counted


class Heading(QWidget):
    def __init__(self, selection: Selection, runs: RunCommands) -> None:
        super().__init__()
        self._selection, self.title = selection, Line(bold=True)
        self.restore_button = button("Restore inputs", runs.restore.toolTip(), runs.restore.trigger)
        self.adopt_button = button("Use this turbine", runs.adopt.toolTip(), runs.adopt.trigger)
        self.title.setMinimumHeight(self.restore_button.sizeHint().height())  # as the map's
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.title, 1)
        row.addWidget(self.restore_button)
        row.addWidget(self.adopt_button)

    def show_run(self, listed: int) -> None:
        """`listed` is how many of its layouts the sliders leave."""
        selection, run = self._selection, self._selection.stored
        stale = run is not None and selection.runs.out_of_date(run)
        other = selection.runs.alternative(run) if run else ""
        self.restore_button.setVisible(stale)
        self.adopt_button.setVisible(bool(other))
        if run is None:
            self.title.show_text("Front", "text")
        elif stale:
            self.title.show_text(f"{run.name} is out of date", "hand_made")
        else:
            state = "so far" if run is selection.runs.live else "(stopped early)" * run.stopped
            some = f"{listed:,} of " * (listed < len(run.front))
            layouts = f"{some}{counted(len(run.front), 'layout')} {state}".rstrip()
            if other:  # its name is long
                title = f"{other}: {run.name}" + f", {layouts}" * bool(some or state)
            else:
                title = f"Front of {run.name}: {layouts}"
            self.title.show_text(title, "text")
