"""Choose what to compare, run it and read the results."""

from PySide6.QtCore import QCoreApplication, QSize, Qt, QTimer
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ui.compare.results import Results
from ui.compare.work import ComparisonWorker
from ui.model.document import Document
from ui.widgets.buttons import button, side_by_side
from ui.widgets.fields import NumberField, TextField
from ui.widgets.form import Changes, Form, Row, assign, heading
from ui.widgets.labels import duration
from ui.widgets.lists import Cells
from ui.widgets.message import Message
from ui.widgets.progress import Progress
from ui.work.kernels import Kernels
from ui.work.threads import start_worker
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.storage.error_log import explain
from wflo_app.search.comparison.scores import Scores
from wflo_app.search.comparison.trials import ComparisonSettings
from wflo_app.study import Study

CURRENT = "Current study"
_SIZE = QSize(1160, 680)
_SIDE_PX = 270
_POLL_MS = 100
_HINT = (
    "Compare runs the three published algorithms and WFLO's default search on each source.\n"
    "Their fronts and scores appear here when all four have finished a seed."
)


class CompareDialog(QDialog):
    """The main window stays usable. Closing stops the comparison and keeps its results."""

    def __init__(self, document: Document, kernels: Kernels, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare algorithms")
        self._document, self._kernels = document, kernels
        self._worker: ComparisonWorker | None = None
        self._shown: tuple[Scores, ...] = ()
        self._settings = ComparisonSettings()
        self.sources = _source_list()
        self.form = Form(_rows(), self._apply)
        self.form.show_model(self._settings)
        self.start_button = button("Co&mpare", "Run every algorithm on each source", self._start)
        self.stop_button = button("&Stop", "Keep the seeds that are finished", self.stop)
        self.close_button = button("&Close", "Stop and close; the results stay", self.reject)
        self.progress = Progress("Progress of the comparison")
        self.status, self.results, self._pages = Message(), Results(), QStackedWidget()
        self._arrange()
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        self.finished.connect(self.stop)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self.stop)  # or a cluster would go on
        self._enable()
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.92))

    @property
    def running(self) -> bool:
        return self._worker is not None

    def stop(self) -> None:
        if self._worker is not None:
            self._worker.stop()
            self._end(self._worker)

    def _arrange(self) -> None:
        self._pages.addWidget(QLabel(_HINT, alignment=Qt.AlignmentFlag.AlignCenter))
        self._pages.addWidget(self.results)
        side = QWidget()
        side.setFixedWidth(_SIDE_PX)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 6, 0)
        for widget in (heading("Sources"), self.sources, self.form):
            column.addWidget(widget)
        column.addLayout(side_by_side(self.start_button, self.stop_button))
        column.addWidget(self.progress)
        column.addWidget(self.status)
        column.addStretch(1)
        column.addLayout(side_by_side(self.close_button, stretch=True))
        row = QHBoxLayout(self)
        row.addWidget(side)
        row.addWidget(self._pages, 1)

    def _apply(self, _label: str, changes: Changes) -> None:
        self._settings = assign(self._settings, changes)
        self.form.show_model(self._settings)

    def _chosen(self) -> dict[str, Study]:
        items = map(self.sources.item, range(self.sources.count()))
        names = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        return {
            name: self._document.study if name == CURRENT else load_example(name) for name in names
        }

    def _start(self) -> None:
        if self.form.finish():
            self._kernels.start()
            ready = self._kernels.search_ready
            self._worker = ComparisonWorker(self._chosen(), self._settings, ready)
            start_worker(self._worker)
            self._timer.start()
            self.results.frame_all()
            self._enable()
            self._poll()

    def _poll(self) -> None:
        if (worker := self._worker) is None:
            return
        if worker.isFinished():
            self._end(worker)
        elif (state := worker.newest) is None:
            self.progress.show_share(0)
            waits = self._kernels.busy
            self.status.note("Starts when the engine is ready…" if waits else "Starting…")
        else:
            self.progress.show_share(state.progress)
            self.status.note(f"{state.status}  ·  {duration(state.seconds)}")
            self._show(state.sources)

    def _end(self, worker: ComparisonWorker) -> None:
        self._worker, last = None, worker.newest
        self._timer.stop()
        self._enable()
        if last is not None:
            self._show(last.sources)
        if worker.error is not None:
            self.status.error(explain(worker.error))
        elif last is None or not last.sources:
            self.status.note("Stopped before all four algorithms had finished a seed.")
        elif last.complete:
            self.status.note(f"{last.runs:,} runs took {duration(last.seconds)}.")
        else:
            self.status.note("Stopped. The results hold the seeds that all four have finished.")

    def _show(self, sources: tuple[Scores, ...]) -> None:
        """Earlier results stay until there are new ones, so that a failed start loses nothing."""
        if sources and sources != self._shown:
            self._shown = sources
            self.results.show_sources(sources)
            self._pages.setCurrentWidget(self.results)

    def _enable(self) -> None:
        for widget in (self.sources, self.form, self.start_button):
            widget.setEnabled(not self.running)
        self.stop_button.setEnabled(self.running)
        self.progress.setVisible(self.running)


def _source_list() -> QListWidget:
    sources = QListWidget()
    sources.setAccessibleName("Sources")
    sources.setItemDelegate(Cells(sources))
    current = "The study in the main window, as it is when the comparison starts"
    for name, tip in {CURRENT: current, **EXAMPLES}.items():
        item = QListWidgetItem(name, sources)
        item.setToolTip(tip)
        item.setCheckState(Qt.CheckState.Checked if name == CURRENT else Qt.CheckState.Unchecked)
    return sources


def _rows() -> list[Row]:
    address = TextField()
    address.box.setPlaceholderText("this computer")
    return [
        Row(
            "seeds",
            "Seeds",
            NumberField(whole=True),
            "How often each algorithm runs on each source, with the seeds 1, 2, 3 and so on.",
        ),
        Row(
            "evaluations",
            "Evaluations",
            NumberField(whole=True, empty="automatic"),
            "How many layouts each evolution may try. Leave it empty for 50,000 in the published "
            "algorithms, and the default search's own budget.",
        ),
        Row(
            "scheduler",
            "Scheduler",
            address,
            "The address of a Dask cluster to run on: tcp://HOST:PORT. Leave it empty to use "
            "this computer's cores.",
        ),
    ]
