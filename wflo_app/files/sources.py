"""Open whatever a user names as a study: a project, a scenario or an example."""

import os
from pathlib import Path

from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import is_project, load_project
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError
from wflo_app.study.errors import suggestion


def source_kind(source: str | Path) -> str:
    """One of "project", "scenario" and "example"."""
    if str(source).strip().lower() in EXAMPLES:
        return "example"
    path = Path(source)
    if path.suffix.lower() == ".toml":
        return "scenario"
    if is_project(path):
        return "project"
    if ".toml" in path.name.lower():  # Notepad adds .txt
        return "scenario"
    if os.path.exists(path):  # noqa: PTH110 - unlike Path.exists, it never raises
        raise InputError(
            f"{source} is neither a project (.h5) nor a scenario (.toml). Name one of those, or "
            "an example."
        )
    raise InputError(
        f"There is no file or example '{source}'. {suggestion(path.name[:80], EXAMPLES)} "
        "A project ends in .h5 and a scenario in .toml."
    )


def open_source(source: str | Path, notes: list[str] | None = None) -> Project:
    """Things that the user should know, such as a unit that was inferred, are added to `notes`."""
    kind = source_kind(source)
    if kind == "project":
        return load_project(source)
    if kind == "scenario":
        return Project(study=read_scenario(Path(source), notes))
    return Project(study=load_example(str(source)))
