"""A layout file of any format as the turbines of a study."""

from collections.abc import Mapping
from itertools import compress
from pathlib import Path

import numpy as np

from wflo_app.files.imports.content import Places
from wflo_app.files.imports.importing import read_as
from wflo_app.files.imports.layouts.groups import unlike_the_study
from wflo_app.files.imports.reading import Answer, Surroundings
from wflo_app.study import InputError, Layout, Study
from wflo_app.study.standing import standing_in


def read_layout(
    path: Path,
    notes: list[str] | None = None,
    study: Study | None = None,
    answers: Mapping[str, Answer] | None = None,
) -> Layout:
    """Every turbine of the file, in its order, in the study's coordinate system."""
    surroundings = Surroundings.of(study) if study else Surroundings()
    notes = [] if notes is None else notes
    places = read_as(Places, path, answers or {}, surroundings, notes)
    try:
        if study:
            study.grid.check_cells(places.cells, "cells")
    except InputError as error:
        raise InputError(f"{path}: {error}", error.field) from error
    if study and (unlike := types_lost(study, places)):
        notes.append(f"{path}: {unlike[0].lower()}{unlike[1:]}")
    return Layout(cells=places.cells, x_m=places.x_m, y_m=places.y_m)


def positions(study: Study, places: Places) -> np.ndarray:
    """Rows of x and y, also of cells."""
    x_m, y_m = study.grid.centres(places.cells) if places.cells else (places.x_m, places.y_m)
    return np.column_stack([x_m, y_m])


def types_lost(study: Study, places: Places) -> str | None:
    """A sentence, if as a layout they are not of the types that the file gives."""
    new = ~standing_in(study).holds(*positions(study, places).T)
    return unlike_the_study(study, list(compress(places.types, new)))


def seated(study: Study, given: Layout, path: Path, notes: list[str]) -> Layout:
    """The file's turbines, less those that stand already. One on a cell's centre takes the cell."""
    grid = study.grid
    standing = standing_in(study)
    taken = standing.holds(*grid.centres(given.cells))
    cells = dict.fromkeys(compress(given.cells, ~taken))
    x_m, y_m = [], []
    centred = grid.cells_centred_at(given.x_m, given.y_m).tolist()
    taken = standing.holds(np.array(given.x_m), np.array(given.y_m))
    for cell, x, y in compress(zip(centred, given.x_m, given.y_m, strict=True), ~taken):
        if cell and cell not in cells:
            cells[cell] = None
        else:
            x_m.append(x)
            y_m.append(y)
    if x_m:
        outside = grid.cells_at(x_m, y_m).tolist().count(0)
        notes.append(
            f"{path}: turbines that are not on the centre of a free cell keep their coordinates "
            f"({len(x_m)} of {len(given)})."
            + (f" Outside the grid: {outside}. Check the grid's origin." if outside else "")
        )
    return Layout(cells=tuple(cells), x_m=tuple(x_m), y_m=tuple(y_m))
