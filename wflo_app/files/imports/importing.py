"""Find a file's format and read it. The window, `wflo inspect` and scenarios all do it here."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, TypeVar

from wflo_app.files.imports.content import Content, Found, Places, Shapes
from wflo_app.files.imports.formats import FORMATS, GEOJSON, KINDS, KML, TABLES, YAML, Format
from wflo_app.files.imports.reading import Answer, Question, Reading, Surroundings
from wflo_app.study import InputError, Turbine, Wind
from wflo_app.study.errors import suggestion

Wanted = TypeVar("Wanted", Wind, Turbine, Places, Shapes)

_KIND_OF = {Wind: "wind", Turbine: "turbine", Places: "layout", Shapes: "boundary"}


@dataclass(frozen=True, kw_only=True)
class Imported:
    """What was understood. `problem` is why reading failed, which other answers may mend."""

    path: Path
    format: Format
    content: Content | None
    figures: dict[str, Any]
    questions: tuple[Question, ...]
    notes: tuple[str, ...]
    problem: InputError | None = None

    @property
    def missing(self) -> tuple[Question, ...]:
        return tuple(one for one in self.questions if one.required and one.value is None)


def import_file(
    path: Path,
    answers: Mapping[str, Answer] | None = None,
    surroundings: Surroundings | None = None,
    kind: str | None = None,
) -> Imported:
    """Raises `InputError` only if the file cannot be opened or has no known format."""
    reading = Reading(path, answers or {}, surroundings or Surroundings())
    try:
        fitting = _candidates(reading, kind)
    except InputError as error:
        raise _naming(path, error) from error
    if len(fitting) > 1 or "kind" in reading.answers:
        kind = reading.ask_text("kind", "Read as", next(iter(fitting)), list(fitting))
    chosen, found, problem = fitting.get(kind or "") or next(iter(fitting.values())), None, None
    try:
        found = _module(chosen).read(reading)
    except InputError as error:
        problem = _naming(path, error)
    found = found or Found(None)
    return Imported(
        path=path,
        format=chosen,
        content=found.content,
        figures=found.figures,
        questions=tuple(reading.questions.values()),
        notes=tuple(dict.fromkeys(reading.notes)),
        problem=problem,
    )


def check_answers(imported: Imported, answers: Mapping[str, Answer]) -> None:
    """Raise what went wrong, or that an answer belongs to no question."""
    if imported.problem:
        raise imported.problem
    asked = [question.key for question in imported.questions]
    for key in sorted(answers.keys() - asked):
        advice = suggestion(key, asked) if asked else "It has nothing to set."
        raise InputError(f"{imported.path}: '{key[:80]}' does not apply to this file. {advice}")


def read_as(
    wanted: type[Wanted],
    path: Path,
    answers: Mapping[str, Answer],
    surroundings: Surroundings,
    notes: list[str],
    offered: Mapping[str, Answer] | None = None,
) -> Wanted:
    """The content, or an error that names what is missing. `offered` answers need not apply."""
    imported = import_file(path, {**(offered or {}), **answers}, surroundings, _KIND_OF[wanted])
    notes += imported.notes
    check_answers(imported, answers)
    if not isinstance(imported.content, wanted):
        lacking = "; ".join(f"{one.key} ({one.hint or one.label})" for one in imported.missing)
        raise InputError(f"{path} does not say everything. Give: {lacking}.")
    return imported.content


def _naming(path: Path, error: InputError) -> InputError:
    return InputError(str(error) if str(path) in str(error) else f"{path}: {error}", error.field)


def _candidates(reading: Reading, kind: str | None) -> dict[str, Format]:
    """A kind that the user names is tried even if nothing in the file suggests it."""
    told = str(reading.answers.get("kind", "")).strip().lower()
    if kind or told not in KINDS:
        return _formats_of(reading, kind)
    fitting = _formats_of(reading, told)
    with suppress(InputError):
        return _formats_of(reading, None) | fitting
    return fitting


def _formats_of(reading: Reading, kind: str | None) -> dict[str, Format]:
    """For each kind, the first format that recognises the file: by its name, or else any."""
    if not reading.data.strip():
        raise reading.error("it is empty. Choose another file.")
    allowed = [one for one in FORMATS if kind in (None, one.kind)]
    suffixes = {suffix.lower() for suffix in reading.path.suffixes[-2:]}
    named = [one for one in allowed if suffixes & set(one.suffixes)]
    others = [one for one in allowed if one not in named]
    if suffixes & {*YAML, *GEOJSON, *KML}:  # their lists of numbers could pass for a table
        others = [one for one in others if not set(one.suffixes) & set(TABLES)]
    errors = []
    for group in (named, others):
        fitting: dict[str, Format] = {}
        for one in group:
            try:
                if one.kind not in fitting and _module(one).recognises(reading):
                    fitting[one.kind] = one
            except InputError as error:
                errors += [error] if one in named else []
        if fitting:
            return fitting
    if errors:
        raise errors[0]
    if named and (kind or len({one.name for one in named}) == 1):
        return {named[-1].kind: named[-1]}  # its reader can say best what is wrong
    what = kind or f"{', '.join(KINDS[:-1])} or {KINDS[-1]}"
    names = ", ".join(dict.fromkeys(one.name for one in named or allowed))
    force = "Say what it holds with the setting kind, or save" if named else "Save"
    raise reading.error(f"no {what} was found in it. {force} it as one of these: {names}.")


def _module(of: Format) -> Any:
    module, _, name = of.module.partition(":")
    return resolve_name(f"{__package__}.{module}:{name}")
