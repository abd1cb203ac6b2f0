"""Moving a turbine between the library and the project."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from ui.document import Document
from ui.window.messages import Button, ask
from wflo_app.files import library
from wflo_app.study import Turbine


def use_in_project(document: Document, turbine: Turbine) -> None:
    """Give the project its own copy. Raises InputError if the turbine does not suit its wind."""
    document.edit_study("Choose turbine", replace(document.study, turbine=turbine))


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
