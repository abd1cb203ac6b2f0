"""Optimise, Keep improving, Stop and the progress of the search."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from ui.look.icons import icon
from ui.look.theme import colours
from ui.searching.search import Search
from ui.widgets.dialogs import commit_typing, show_error
from ui.widgets.glossary import explained
from ui.widgets.labels import Line, duration, tooltip
from ui.widgets.progress import Progress
from ui.work.kernels import Kernels
from wflo_app.search.results import Run
from wflo_app.study import InputError
from wflo_app.wording import counted

_IMPROVE = "Refine the run on the plot further, as a new run. No count gets worse (F6)"


class SearchBar(QWidget):
    def __init__(self, search: Search, kernels: Kernels) -> None:
        super().__init__()
        self._search, self._kernels = search, kernels
        self.optimise = QAction(icon("optimise"), "&Optimise", self)
        self.optimise.setShortcuts([QKeySequence("F5"), QKeySequence("Ctrl+R")])
        self.optimise.setToolTip(explained("Search for the front of this study (F5)", "Front"))
        self.optimise.setIconVisibleInMenu(False)
        self.improve = QAction(icon("trending-up"), "&Keep improving", self)
        self.improve.setShortcut(QKeySequence("F6"))
        self.improve_button = _button(self.improve)
        self.stop = QAction(icon("stop"), "&Stop", self)
        self.stop.setShortcut(QKeySequence("Shift+F5"))
        self.stop.setToolTip("End the search and keep the front so far (Shift+F5)")
        self.optimise_button, self.stop_button = _button(self.optimise), _button(self.stop)
        self.progress = Progress("Progress of the search")
        self.progress.setFixedWidth(200)
        self.text = Line(role="muted")
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 0, 6, 0)
        row.setSpacing(8)
        for widget in (self.optimise_button, self.improve_button, self.stop_button, self.progress):
            row.addWidget(widget)
        row.addWidget(self.text, 1)
        self.optimise.triggered.connect(self._start)
        self.improve.triggered.connect(self._improve)
        self.stop.triggered.connect(search.stop)
        search.changed.connect(self._refresh)
        search.plot_changed.connect(self._offer_to_improve)
        search.ended.connect(self._ended)
        search.tried.connect(self._tried)
        search.failed.connect(self._failed)
        kernels.changed.connect(self._refresh)
        self._restyle()
        self._refresh()

    def forget(self) -> None:
        """Drop the summary of the last search."""
        self.text.show_text("")
        self.text.setToolTip("")

    def _start(self) -> None:
        commit_typing()
        self.forget()
        self._search.start()

    def _improve(self) -> None:
        commit_typing()  # which may put the run out of date
        self.forget()
        self.text.show_text(self._search.why_not_improve)
        self._search.improve()

    def _offer_to_improve(self) -> None:
        obstacle = self._search.why_not_improve
        self.improve.setEnabled(not obstacle)
        self.improve.setToolTip(
            tooltip(obstacle) if obstacle else explained(_IMPROVE, "Refinement")
        )

    def _refresh(self) -> None:
        self._offer_to_improve()
        running, snapshot = self._search.running, self._search.snapshot
        self.optimise.setEnabled(not running)
        self.stop.setEnabled(running)
        self.progress.setVisible(running)
        if not running:
            return
        variant, (number, total) = self._search.variant, self._search.place
        self.progress.show_share(self._search.progress if snapshot or variant else None)
        if snapshot is None:
            waits = self._kernels.busy
            self.text.show_text("Starts when the engine is ready…" if waits else "Starting…")
            return
        left = snapshot.seconds_left
        parts = [f"{number} of {total}: {variant.name}"] if variant else []
        parts += [snapshot.stage.capitalize(), f"{snapshot.progress * 100:.0f} %"]
        parts += [] if left is None else [f"{duration(left)} left"]
        self.text.show_text("  ·  ".join(parts))

    def _ended(self, run: Run | None, notes: tuple[str, ...]) -> None:
        if run is None:
            self.text.show_text("Stopped before a layout was found, so no run was added")
            return
        how = "stopped after" if run.stopped else "took"
        found = f"{counted(len(run.front), 'layout')}, seed {run.settings.seed}"
        self.text.show_text(f"{run.name} {how} {duration(run.seconds)}: {found}. {' '.join(notes)}")
        self.text.setToolTip(tooltip("\n".join(notes)) if notes else "")

    def _tried(self) -> None:
        """The next search writes over this, so the last one's stays."""
        number, total = self._search.place
        self.text.show_text(f"Tried {number} of {total}. Search → Which turbine has the results.")
        self.text.setToolTip("")

    def _failed(self, error: Exception) -> None:
        self.forget()
        bad_input = isinstance(error, InputError)
        what = "The search cannot start." if bad_input else "The search failed."
        show_error(self.window(), what, error)

    def _restyle(self) -> None:
        theme = colours()
        self.optimise_button.setStyleSheet(
            f"QToolButton {{ background: {theme.accent}; color: {theme.background}; border: none;"
            " border-radius: 4px; padding: 4px 12px 4px 8px; font-weight: bold }"
            f"QToolButton:hover {{ background: {QColor(theme.accent).lighter(115).name()} }}"
            f"QToolButton:disabled {{ background: {theme.gridline}; color: {theme.muted} }}"
        )

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._restyle()
        super().changeEvent(event)


def _button(action: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(action)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button
