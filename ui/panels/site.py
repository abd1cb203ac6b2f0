"""The boundary, the exclusions, the setback and the coordinate system."""

from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QMenu

from ui.map.shapes import edits
from ui.map.shapes.editor import ShapeEditor
from ui.map.shapes.outlines import BOUNDARY, EXCLUSIONS, Handle, outlines_of
from ui.model.document import Document
from ui.panels.panel import Panel
from ui.widgets.buttons import ImportButton, button, button_row
from ui.widgets.fields import NumberField, PairField, TextField
from ui.widgets.form import Changes, Form, Row, assign
from ui.widgets.lists import RIGHT, ItemList
from ui.widgets.message import Message
from ui.work.latest import Latest
from wflo_app.files import projection
from wflo_app.files.projects.project import Project
from wflo_app.files.storage.error_log import explain
from wflo_app.study import Circle, Grid, Site
from wflo_app.study.regridding import circle_around
from wflo_app.study.site import Point
from wflo_app.wording import counted

_MOST_LISTED = 300  # the others are selected on the map
_CRS = "study.site.crs"


class _SystemField(TextField):
    def value(self) -> str | None:  # type: ignore[override]
        return super().value() or None

    def _display(self, value: str | None) -> None:
        super()._display(value or "")


@dataclass(frozen=True)
class _Exact:
    """The numbers of what is selected on the map."""

    corner_m: Point = (0, 0)
    centre_m: Point = (0, 0)
    radius_m: float = 0


class SitePanel(Panel):
    def __init__(self, document: Document, shapes: ShapeEditor) -> None:
        super().__init__(document)
        self._shapes, self._handles = shapes, list[Handle]()
        self._shown: tuple[Site, Grid] | None = None
        self.list = ItemList(
            "Shapes",
            ["Shape", "Form", "km²"],
            "No boundary: the grid's edge is the limit.\nDraw one, or import a file.",
        )
        self.list.setFixedHeight(170)
        self.list.headerItem().setTextAlignment(2, RIGHT)
        self.list.offer([shapes.delete], rename=None, delete=shapes.delete)
        self.list.itemSelectionChanged.connect(self._read_list)
        self.draw = button("Draw", "Draw a shape on the map.")
        self.draw.setMenu(menu := QMenu(self))
        menu.addActions(list(shapes.figures.values()))
        self.delete = button("Delete", shapes.delete.toolTip(), shapes.delete.trigger)
        tip = "Read a boundary or exclusions from GeoJSON, KML, a shapefile or windIO."
        self.exact = Form(_exact_rows(), self._set_exact)
        self.area, self.system = Message(), Message()
        self._facts = Latest(self)
        self._facts.done.connect(self._show_facts)
        self._facts.failed.connect(self._show_fault)
        self.build(
            [
                button_row(self.draw, ImportButton("boundary", tip), self.delete),
                self.list,
                self.exact,
                Row(
                    "study.site.setback_m",
                    "Setback",
                    NumberField(),
                    "How far a new turbine's tower stays from the boundary, holes and exclusions.",
                    unit="m",
                ),
                self.area,
                Row(
                    _CRS,
                    "Coordinate system",
                    _SystemField(wide=True, empty="local (or type EPSG:32632)"),
                    "The metric system that the coordinates are in. Imported files are projected "
                    "to it, and GeoJSON and KML exports need it.",
                ),
                self.system,
                self.notice,
            ]
        )
        shapes.changed.connect(self._show_picked)

    def edited(self, project: Project, changes: Changes) -> tuple[Project, str]:
        before = project.study.site.crs
        if crs := changes.get(_CRS):
            changes = {**changes, _CRS: projection.metric_system(crs)}
        edited = assign(project, changes)
        renamed = before and edited.study.site.crs not in (before, None)
        return edited, "The coordinates keep their numbers: none was converted." if renamed else ""

    def show_project(self, project: Project) -> None:
        site, grid = project.study.site, project.study.grid
        if (site, grid) != self._shown:
            self._shown = site, grid
            self._list(site)
            self._facts.submit(partial(_facts, site, grid))
            self._show_picked()

    def _list(self, site: Site) -> None:
        handles = [Handle(BOUNDARY, index) for index in range(len(site.boundary))]
        handles += [Handle(EXCLUSIONS, index) for index in range(len(site.exclusions))]
        self._handles, more = handles[:_MOST_LISTED], len(handles[_MOST_LISTED:])
        texts = [_texts(site, handle) for handle in self._handles]
        texts += [[f"{more:,} more", "on the map", ""]] * bool(more)
        with QSignalBlocker(self.list):
            for row, cells in zip(self.list.rows(len(texts)), texts, strict=True):
                row.setTextAlignment(2, RIGHT)
                for column, text in enumerate(cells):
                    row.setText(column, text)

    def _read_list(self) -> None:
        rows = [index.row() for index in self.list.selectedIndexes()]
        self._shapes.pick(self._handles[rows[0]] if rows and rows[0] < len(self._handles) else None)

    def _show_picked(self) -> None:
        site, picked = self.document.study.site, self._shapes.picked
        with QSignalBlocker(self.list):
            self.list.clearSelection()
            if picked is not None and picked.whole in self._handles:
                self.list.setCurrentIndex(
                    self.list.model().index(self._handles.index(picked.whole), 0)
                )
        shape, corner = picked and picked.shape(site), picked and picked.place(site)
        exact = _Exact(corner_m=corner) if corner else _Exact()
        if isinstance(shape, Circle):
            exact = _Exact(centre_m=shape.centre_m, radius_m=shape.radius_m)
        self.exact.show_model(exact)
        for path in self.exact.rows:
            self.exact.show_row(path, bool(corner if path == "corner_m" else exact.radius_m))
        self.exact.setVisible(bool(corner or exact.radius_m))
        self.delete.setEnabled(picked is not None)

    def _set_exact(self, label: str, changes: Changes) -> None:
        site, picked = self.document.study.site, self._shapes.picked
        if picked is None:
            return
        if isinstance(shape := picked.shape(site), Circle):
            site = edits.put(site, picked, replace(shape, **changes))
        elif "corner_m" in changes:
            site = edits.put_corner(site, picked, changes["corner_m"])
        self._shapes.apply(label, site, picked)

    def _show_facts(self, facts: tuple[str, bool, str]) -> None:
        area, room, system = facts
        (self.area.note if room else self.area.error)(area)
        self.system.note(system)

    def _show_fault(self, error: BaseException) -> None:
        self.system.error(explain(error))


def _exact_rows() -> list[Row]:
    rows = [
        Row(
            f"{name.lower()}_m",
            name,
            PairField(",", (f"{name} x (m)", f"{name} y (m)")),
            f"Where the selected {what} lies: x to the east, then y to the north.",
            unit="m",
        )
        for name, what in (("Corner", "corner"), ("Centre", "circle's centre"))
    ]
    return [*rows, Row("radius_m", "Radius", NumberField(), "Of the selected circle.", unit="m")]


def _texts(site: Site, handle: Handle) -> list[str]:
    if isinstance(shape := handle.shape(site), Circle):
        form = "circle"
    else:
        holes = f", {counted(len(shape.holes_m), 'hole')}" if shape.holes_m else ""
        form = counted(len(shape.outline_m), "corner") + holes
    return [handle.name(site), form, _km2(outlines_of(site).area_m2(handle))]


def _km2(area_m2: float) -> str:
    return f"{area_m2 / 1e6:,.{2 if area_m2 >= 1e5 else 4}f}"


def _facts(site: Site, grid: Grid) -> tuple[str, bool, str]:
    """The areas in words, whether any is left, and the coordinate system in words."""
    area, room, system = "", True, ""
    if site.limits_places:
        from wflo_app.study.geometry import allowed_area

        whole_m2 = allowed_area(Site(boundary=site.boundary), grid).area
        free_m2 = allowed_area(site, grid).area
        within = f"the {'boundary' if site.boundary else 'grid'}'s {_km2(whole_m2)} km²"
        area, room = f"Turbines may stand on {_km2(free_m2)} of {within}.", free_m2 > 0
        area += "" if room else " Lower the setback, or exclude less."
    if site.crs:
        doubts = projection.doubts(site.crs, *circle_around(grid)[0])
        system = " ".join(doubts) or projection.title(site.crs)
    return area, room, system
