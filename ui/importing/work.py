"""The slow part of an import, which runs in the background and holds no Qt object."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ui.importing.drawing import Drawing, drawing_of
from ui.importing.uses import shapes
from ui.importing.uses.layout import use_layout
from ui.importing.uses.plan import Plan
from ui.importing.uses.turbine import use_turbine
from ui.importing.uses.wind import use_wind
from wflo_app.files.imports.content import Places, Shapes
from wflo_app.files.imports.importing import Imported, import_file
from wflo_app.files.imports.preview import Preview, preview
from wflo_app.files.imports.reading import Answer, Surroundings
from wflo_app.files.projects.project import Project
from wflo_app.search.room.feasibility import check_rules
from wflo_app.study import InputError, Study, Turbine, Wind
from wflo_app.study.geometry import area_of

# Each file is read for what those before it have told: the place, then the hub height.
_ORDER = ("boundary", "turbine", "wind", "layout")


@dataclass(frozen=True)
class Outlook:
    """What importing would do. `problem` is why the project cannot take what was read."""

    imported: Imported
    preview: Preview
    plan: Plan
    problem: InputError | None
    drawing: Drawing | None

    @property
    def ready(self) -> bool:
        return self.imported.content is not None and self.problem is None


@dataclass(eq=False)
class Source:
    """One file. It is read again only when an answer changes how."""

    path: Path
    kind: str | None = None
    _read: dict[object, Imported] = field(default_factory=dict)

    def outlook(
        self, project: Project, answers: Mapping[str, Answer], choices: Mapping[str, Answer]
    ) -> Outlook:
        plan, problem = Plan(self.path, project, choices), None
        imported = self._imported(answers, _surroundings(project.study), self.kind)
        use = ""
        if imported.format.kind == "boundary":
            found = imported.content
            use = shapes.ask_use(plan, found if isinstance(found, Shapes) else None)
            if use == "site":
                imported = self._imported(answers, Surroundings(), self.kind)
        try:
            self._use(plan, imported, use)
        except InputError as error:
            problem, plan.project = error, project
        if imported.content is not None and problem is None and plan.study != project.study:
            _check(plan)
        content = imported.content
        drawing = (
            drawing_of(plan.project, content) if isinstance(content, Places | Shapes) else None
        )
        return Outlook(imported, preview(imported), plan, problem, drawing)

    def _use(self, plan: Plan, imported: Imported, use: str) -> None:
        kind, content = imported.format.kind, imported.content
        if kind == "wind":
            use_wind(plan, content if isinstance(content, Wind) else None)
        elif kind == "turbine":
            use_turbine(plan, content if isinstance(content, Turbine) else None)
        elif kind == "layout":
            use_layout(plan, content if isinstance(content, Places) else None)
        else:
            shapes.use_shapes(plan, content if isinstance(content, Shapes) else None, use)

    def _imported(
        self, answers: Mapping[str, Answer], surroundings: Surroundings, kind: str | None
    ) -> Imported:
        key = (frozenset(answers.items()), surroundings, kind)
        if key not in self._read:
            self._read[key] = import_file(self.path, answers, surroundings, kind)
        return self._read[key]


def in_order(paths: Sequence[Path], kind: str | None) -> list[Path]:
    """As `_ORDER`, and the largest shapes first. Files that cannot be read come last."""

    def rank(path: Path) -> tuple[int, float]:
        try:
            imported = import_file(path, kind=kind)
        except InputError:
            return len(_ORDER), 0
        found = imported.content
        size = area_of(found.areas).area if isinstance(found, Shapes) else 0
        return _ORDER.index(imported.format.kind), -size

    return sorted(paths, key=rank)


def _surroundings(study: Study) -> Surroundings:
    """The grid of a new project is nowhere yet, so nothing is near it or far from it."""
    known = Surroundings.of(study)
    return known if shapes.is_placed(study) else replace(known, centre_m=None)


def _check(plan: Plan) -> None:
    try:
        check_rules(plan.study)
    except InputError as error:
        plan.losses.append(f"A search could not start afterwards. {error}")
