"""The files that a scenario names."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from wflo_app.files.imports.content import Places, Shapes
from wflo_app.files.imports.importing import Wanted, read_as
from wflo_app.files.imports.reading import Answer, Surroundings
from wflo_app.study import InputError, checks

_LONGEST_PATH = 4_000


@dataclass
class Linked:
    """Reads them relative to the scenario's `path`, each for what is known of the study so far."""

    path: Path
    notes: list[str]
    surroundings: Surroundings = field(default_factory=Surroundings)

    def note(self, text: str) -> None:
        self.notes.append(f"{self.path}: {text}")

    def know(self, **facts: Any) -> None:
        self.surroundings = replace(self.surroundings, **facts)

    def read(
        self, wanted: type[Wanted], given: object, key: str, offered: Mapping[str, Any] = {}
    ) -> Wanted:
        """`given` is a path, or a table of `path` and the answers that `wflo inspect` lists."""
        answers: dict[str, Any] = dict(given) if isinstance(given, dict) else {"path": given}
        if "path" not in answers:
            raise InputError('Name the file, as in { path = "mast.csv", … }.', key)
        name = checks.text(answers.pop("path"), key, "The file's path", _LONGEST_PATH)
        for answer, value in answers.items():
            if not _is_answer(value):
                raise InputError(f"'{answer[:80]}' must be one number or text.", key)
        usable = {answer: value for answer, value in offered.items() if _is_answer(value)}
        path = self.path.parent / name.replace("\\", "/")
        try:
            content = read_as(wanted, path, answers, self.surroundings, self.notes, usable)
        except InputError as error:
            raise InputError(str(error), key) from error
        if isinstance(content, Places | Shapes) and content.crs and not self.surroundings.crs:
            if content.far:
                raise InputError(
                    f"{path} is tied to the map, but the site has no coordinate system and lies "
                    "far from it. Give the site's crs and its place in that system, or give the "
                    "file in the site's own metres.",
                    key,
                )
            self.know(crs=content.crs)
        return content


def left_over(keys: Mapping[str, Any], taken: Collection[str]) -> dict[str, Any]:
    """Without the offered keys that the reader took: it may have used the nearest that it has."""
    return {key: value for key, value in keys.items() if not (key in taken and _is_answer(value))}


def _is_answer(value: object) -> bool:
    return isinstance(value, Answer | int) and not isinstance(value, bool)
