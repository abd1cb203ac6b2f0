"""Moving a turbine between the library and the project."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, count

from PySide6.QtWidgets import QWidget

from ui.document import Document
from ui.window.messages import Button, ask
from wflo_app.files import library
from wflo_app.study import Turbine
from wflo_app.study.limits import MAX_NAME_LENGTH


def use_in_project(document: Document, turbine: Turbine) -> None:
    """Give the project its own copy. Raises InputError if the turbine does not suit its wind."""
    document.edit_study("Choose turbine", replace(document.study, turbine=turbine))


def free_name(wanted: str, turbines: Iterable[Turbine]) -> str:
    """`wanted`, with a number after it if one of the turbines has that name."""
    taken = {turbine.name.casefold() for turbine in turbines}
    stem = wanted[: MAX_NAME_LENGTH - 8]
    names = chain([wanted[:MAX_NAME_LENGTH]], (f"{stem} {number}" for number in count(2)))
    return next(name for name in names if name.casefold() not in taken)


def store_in_library(turbine: Turbine, parent: QWidget) -> str:
    """Add a turbine to the user's library, and say what was done. May raise InputError."""
    shipped, own = library.shipped_turbines(), list(library.load_library())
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
        turbine = replace(turbine, name=free_name(turbine.name, (*shipped, *own)))
        own.append(turbine)
    else:
        return ""
    library.save_library(own)
    return f"Stored in your library as {turbine.name}."
