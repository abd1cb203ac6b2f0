"""Moving a turbine between the library and the project."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from ui.model.document import Document
from ui.widgets.dialogs import Button, ask
from wflo_app.files import library
from wflo_app.study import Turbine


def use_in_project(document: Document, turbine: Turbine) -> str:
    """Give the project its own copy, and say what else that changed. May raise InputError."""
    from ui.importing.uses.plan import Plan
    from ui.importing.uses.turbine import give_to_new

    plan = Plan(Path(), document.project, {})
    give_to_new(plan, turbine)
    document.edit("Choose turbine", plan.project)
    return " ".join([*plan.losses, *plan.changes])


def store_in_library(turbine: Turbine, parent: QWidget) -> str:
    """Add a turbine to the user's library, and say what was done. May raise InputError."""
    shipped, loaded = library.shipped_turbines(), library.load_library()
    own = list(loaded)
    if turbine in (*shipped, *own):
        return "The library already holds this turbine."
    namesakes = [other for other in own if other.name.casefold() == turbine.name.casefold()]
    answer = Button.No
    if namesakes:
        question = (
            f"Your library has a different turbine called {turbine.name}. Replace it?\n"
            "No keeps both."
        )
        answer = ask(parent, question, Button.Yes | Button.No)
    if answer == Button.Yes:
        own[own.index(namesakes[0])] = turbine
    elif answer == Button.No:
        turbine = replace(turbine, name=library.free_name(turbine.name, (*shipped, *own)))
        own.append(turbine)
    else:
        return ""
    notes = [f"Stored in your library as {turbine.name}."]
    library.save_library(own, loaded, notes)
    return " ".join(notes)
