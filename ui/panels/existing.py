"""The groups of turbines that stand already."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from ui.model.document import Document
from ui.model.scene import unfixed
from ui.panels.panel import Panel
from ui.widgets.buttons import ImportButton, button, button_row
from ui.widgets.command import command
from ui.widgets.dialogs import open_once
from ui.widgets.fields import ChoiceField, NumberField, TextField
from ui.widgets.form import Changes, Form, Row
from ui.widgets.labels import tooltip
from ui.widgets.lists import ItemList
from ui.widgets.message import Message
from wflo_app.files import library
from wflo_app.files.projects.project import Project
from wflo_app.study import Existing, InputError, Study, Turbine
from wflo_app.study.locking import coordinates, is_locked, places_of
from wflo_app.study.site import Point
from wflo_app.study.standing import SAME_EXISTING_M, standing_in
from wflo_app.wording import counted

_OWNERS = {False: "Yours", True: "A neighbour's"}
_HINT = "No turbine stands yet. Add or import\nsome, or select turbines on the\nmap and press E."
_LONGEST_NAME_PX = 220


@dataclass(frozen=True)
class _Shown:
    name: str
    neighbour: bool
    hub_height_m: float


class ExistingPanel(Panel):
    """The form under the list is that of the selected group."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._groups: tuple[Existing, ...] = ()
        self._study: Study | None = None
        self._index = 0
        self._offered: list[Turbine] = []
        self.list = ItemList("Existing groups", ["Group", "Turbines", "Owner"], _HINT)
        self.list.setFixedHeight(140)
        tip = "Delete the selected group"
        self._delete = command(self, "Delete group", tip, self._remove, "delete-outline")
        self.list.offer([self._delete], rename=None, delete=self._delete)
        self.list.itemSelectionChanged.connect(self._read_list)
        self.add = button("Add…", "Type or paste the coordinates of a new group.", self._add)
        self.delete = button("Delete", f"{tip}.", self._remove)
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.menu.triggered.connect(self._choose)
        self.type = button(
            "", "Give this group a copy of another type, with that type's hub height."
        )
        self.type.setMenu(self.menu)
        self.type.setAccessibleName("Turbine type")
        self.places = button("Edit coordinates…", "Type or paste this group's places.", self._edit)
        self.about, self.summary = Message(), Message()
        self.group = Form(self._rows(), self._set)
        tip = "Read a group's positions from a table or a windIO file, in metres or degrees."
        tools = button_row(self.add, ImportButton("layout", tip, use="own"), self.delete)
        self.build([tools, self.list, self.summary, self.group, self.notice])
        document.replaced.connect(self._forget)

    def _rows(self) -> list[Row | QWidget | str]:
        return [
            Row("name", "Name", TextField(), "What this group is called.", name="group name"),
            Row(
                "neighbour",
                "Owner",
                ChoiceField(_OWNERS),
                "A neighbour's turbines cast and suffer wakes, but are in none of your figures.",
            ),
            "Turbine type",
            self.type,
            self.about,
            Row(
                "hub_height_m",
                "Hub height",
                NumberField(),
                "The height of this group's hubs above the ground.",
                unit="m",
                name="the group's hub height",
            ),
            self.places,
        ]

    def show_project(self, project: Project) -> None:
        if (study := project.study) is self._study:
            return
        if len(study.existing) > len(self._groups):  # show the one that was added, or came back
            fresh = (at for at, group in enumerate(study.existing) if group not in self._groups)
            self._index = next(fresh, self._index)
        self._study, self._groups = study, study.existing
        self._index = max(min(self._index, len(self._groups) - 1), 0)
        with QSignalBlocker(self.list):
            for row, group in zip(self.list.rows(len(self._groups)), self._groups, strict=True):
                texts = (_name(group), f"{len(group):,}", _OWNERS[group.neighbour])
                for column, text in enumerate(texts):
                    row.setText(column, text)
                row.setToolTip(0, tooltip(_name(group)))
                row.setTextAlignment(1, Qt.AlignmentFlag.AlignCenter)
            self.list.setCurrentIndex(self.list.model().index(self._index, 0))
        self.summary.note(_summary(study))
        self._show_group()

    def _show_group(self) -> None:
        self.group.setVisible(bool(self._groups))
        self.delete.setEnabled(bool(self._groups))
        if self._groups:
            group, kind = self._groups[self._index], self._type()
            self.group.show_model(_Shown(group.name, group.neighbour, kind.hub_height_m))
            name = self.fontMetrics().elidedText(
                kind.name, Qt.TextElideMode.ElideRight, _LONGEST_NAME_PX
            )
            self.type.setText(name.replace("&", "&&"))
            about = f"{kind.rated_kw:,.6g} kW, with a rotor of {kind.rotor_diameter_m:g} m."
            follows = " Locked off the grid: like fixed turbines, they follow the study's type."
            self.about.note(about + follows * is_locked(group))

    def _type(self) -> Turbine:
        return self._groups[self._index].turbine or self.document.study.turbine

    def _read_list(self) -> None:
        if rows := self.list.selectedIndexes():
            self._index = rows[0].row()
            self._show_group()
            self.group.revert()

    def _forget(self) -> None:
        self._index, self._groups, self._study = 0, (), None

    def _put(self, label: str, index: int, *new: Existing) -> None:
        """In place of a group. A hand-made turbine at the place of one is that turbine."""
        project, groups = self.document.project, self.document.study.existing
        study = replace(project.study, existing=(*groups[:index], *new, *groups[index + 1 :]))
        self.document.edit(
            label, replace(project, study=study, layout=unfixed(project.layout, study))
        )

    def _set(self, label: str, changes: Changes) -> None:
        fields = dict(changes)
        if "hub_height_m" in fields:
            fields["turbine"] = replace(self._type(), hub_height_m=fields.pop("hub_height_m"))
        self._put(label, self._index, replace(self._groups[self._index], **fields))

    def _remove(self) -> None:
        if self._groups:
            self._put(f"Delete {_name(self._groups[self._index])}", self._index)

    def _add(self) -> None:
        self._ask("Add existing turbines", len(self._groups), [])

    def _edit(self) -> None:
        group = self._groups[self._index]
        self._ask(f"Coordinates of {_name(group)}", self._index, places_of(group))

    def _ask(self, title: str, index: int, places: list[Point]) -> None:
        from ui.panels.coordinates import CoordinatesDialog

        apply = partial(self._place, index)
        open_once(CoordinatesDialog(self, title, places, self.document.study.grid, apply))

    def _place(self, index: int, places: list[Point]) -> None:
        project, (x_m, y_m) = self.document.project, coordinates(places)
        if index < len(self._groups):
            label, group = "Edit coordinates", replace(self._groups[index], x_m=x_m, y_m=y_m)
        else:
            name, kind = project.next_group_name(), project.study.turbine
            label, group = f"Add {name}", Existing(name=name, x_m=x_m, y_m=y_m, turbine=kind)
        _check_apart(project.study, index, places)
        self._put(label, index, group)

    def _fill_menu(self) -> None:
        study = self.document.study
        known = [study.turbine, *filter(None, (group.turbine for group in study.existing))]
        shelves = {"In this project": known, "Library": [*library.shipped_turbines()]}
        try:
            shelves["Library"] += library.load_library()
        except InputError as error:
            self.notice.error(str(error))
        self.menu.clear()
        self._offered = []
        for title, turbines in shelves.items():
            self.menu.addSection(title)
            for kind in dict.fromkeys(turbines):
                text = " ".join(f"{kind.name}, hub {kind.hub_height_m:g} m".split())
                action = self.menu.addAction(text.replace("&", "&&"))
                action.setData(len(self._offered))
                action.setCheckable(True)
                action.setChecked(kind == self._type() and kind not in self._offered)
                self._offered.append(kind)

    def _choose(self, action: QAction) -> None:
        group = replace(self._groups[self._index], turbine=self._offered[action.data()])
        try:
            self._put("Choose the group's turbine", self._index, group)
        except InputError as error:
            self.notice.error(str(error))


def _name(group: Existing) -> str:
    return " ".join(group.name.split()) or "Unnamed group"


def _summary(study: Study) -> str:
    standing = standing_in(study)
    if not study.existing:
        return ""
    ours = f"{counted(standing.owned, 'turbine')} of yours, {standing.owned_mw:,.4g} MW"
    fixed = f", with {len(study.constraints.fixed):,} fixed" * bool(study.constraints.fixed)
    return f"{ours}{fixed}." + f" Neighbours: {standing.neighbours:,}." * bool(standing.neighbours)


def _check_apart(study: Study, index: int, places: list[Point]) -> None:
    """A turbine that is listed twice would count twice."""
    others = standing_in(
        replace(study, existing=study.existing[:index] + study.existing[index + 1 :])
    )
    at = np.array(places) @ [1, 1j]
    twice = np.tril(np.abs(at[:, None] - at) <= SAME_EXISTING_M, -1).any(axis=1)
    if len(doubled := np.flatnonzero(twice | others.holds(at.real, at.imag))):
        x_m, y_m = places[doubled[0]]
        raise InputError(f"A turbine stands at ({x_m:z.0f}, {y_m:z.0f}) already. List each once.")
