"""One import as it is worked out: what the user is asked, and what it will change."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from wflo_app.files.imports.reading import Answer, Question
from wflo_app.files.projects.project import Project
from wflo_app.study import Study, Turbine

YES, NO = "yes", "no"


@dataclass(eq=False)
class Plan:
    """`project` starts as the document's and ends as the import leaves it.

    `changes` tell what it does, and `losses` what it clears or leaves wrong.
    """

    path: Path
    project: Project
    choices: Mapping[str, Answer]
    questions: list[Question] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    losses: list[str] = field(default_factory=list)
    for_library: Turbine | None = None
    shows_layout: bool = False  # whether the map should turn to the hand-made layout

    @property
    def study(self) -> Study:
        return self.project.study

    def change(self, **fields: Any) -> None:
        self.project = replace(self.project, study=replace(self.study, **fields))

    def one_of(
        self, key: str, label: str, options: Mapping[str, str], usual: str, hint: str = ""
    ) -> str:
        """`options` have a caption each. A choice may be given by either."""
        given = self.choices.get(key)
        chosen = next((one for one in options if given in (one, options[one])), usual)
        captions = tuple(options.values())
        self._ask(key=key, label=label, value=options[chosen], options=captions, hint=hint)
        return chosen

    def tick(self, key: str, label: str, usual: bool) -> bool:
        return self.one_of(key, label, {YES: YES, NO: NO}, YES if usual else NO) == YES

    def number(self, key: str, label: str, usual: float, unit: str) -> float:
        value = float(self.choices.get(key, usual))
        self._ask(key=key, label=label, value=value, unit=unit, numeric=True)
        return value

    def text(self, key: str, label: str, usual: str) -> str:
        value = str(self.choices.get(key, usual))
        self._ask(key=key, label=label, value=value)
        return value

    def _ask(self, **fields: Any) -> None:
        self.questions.append(Question(**fields))
