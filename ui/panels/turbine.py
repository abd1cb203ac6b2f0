"""The project's own turbine."""

from collections.abc import Iterable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from ui.library.actions import store_in_library, use_in_project
from ui.library.curves_dialog import CurvesDialog
from ui.library.dialog import LibraryDialog
from ui.library.editor import describe_turbine, turbine_rows
from ui.model.document import Document
from ui.panels.panel import Panel
from ui.widgets.buttons import ImportButton, button, button_row
from ui.widgets.curve_plot import CurvePlot
from ui.widgets.dialogs import open_once
from ui.widgets.message import Message
from wflo_app.files import library
from wflo_app.files.projects.project import Project
from wflo_app.study import InputError, Turbine


class TurbinePanel(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.plot, self.summary = CurvePlot(), Message()
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)  # so it is never behind the library
        self.menu.triggered.connect(self._choose)
        self._offered: list[Turbine] = []
        self.choose_button = button(
            "Library", "Replace this project's turbine with a copy of another."
        )
        self.choose_button.setMenu(self.menu)
        self.curves_button = button(
            "Edit curves…", "Edit this project's power and thrust curves.", self.edit_curves
        )
        self.store_button = button(
            "Store in library", "Keep a copy of this turbine for other projects.", self.store
        )
        self.import_button = ImportButton("turbine", "Read a turbine from a manufacturer's file.")
        self.build(
            [
                button_row(self.choose_button, self.import_button),
                self.notice,
                *turbine_rows("study.turbine"),
                self.plot,
                self.summary,
                button_row(self.curves_button, self.store_button),
            ]
        )

    def show_project(self, project: Project) -> None:
        self.plot.show_turbine(project.study.turbine)
        self.summary.note(describe_turbine(project.study.turbine))

    def edit_curves(self) -> None:
        open_once(CurvesDialog(self.document, self))

    def open_library(self) -> None:
        open_once(LibraryDialog(self.document, self))

    def store(self) -> None:
        try:
            self.notice.note(store_in_library(self.document.study.turbine, self))
        except InputError as error:
            self.notice.error(str(error))

    def _fill_menu(self) -> None:
        self.menu.clear()
        self._offered = []
        self._offer(library.shipped_turbines())
        try:
            self._offer(library.load_library())
        except InputError as error:
            self.notice.error(str(error))
        self.menu.addAction("Edit the library…", self.open_library)

    def _offer(self, turbines: Iterable[Turbine]) -> None:
        for turbine in turbines:
            action = self.menu.addAction(turbine.name.replace("&", "&&").replace("\t", " "))
            action.setData(len(self._offered))
            action.setCheckable(True)
            action.setChecked(turbine == self.document.study.turbine)
            self._offered.append(turbine)
        self.menu.addSeparator()

    def _choose(self, action: QAction) -> None:
        if action.data() is not None:
            try:
                self.notice.note(use_in_project(self.document, self._offered[action.data()]))
            except InputError as error:
                self.notice.error(str(error))
