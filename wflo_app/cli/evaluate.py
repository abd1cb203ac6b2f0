"""`wflo evaluate`"""

import re
from pathlib import Path

import click

from wflo_app.cli import output, views, waiting
from wflo_app.files.layout_csv import read_layout
from wflo_app.files.sources import open_source
from wflo_app.files.summaries import evaluation_summary
from wflo_app.study import InputError, Layout


@click.command()
@click.argument("source")
@click.option("--cells", metavar="1,26,40", help="Cells, from 1 at the lower left, row by row.")
@click.option(
    "--layout", "file", metavar="FILE", help="A table with columns x_m and y_m, or a column cell."
)
@output.json_option
def evaluate(source: str, cells: str | None, file: str | None, as_json: bool) -> None:
    """Give the figures of one layout.

    The fixed turbines of SOURCE are added to it. Broken rules are listed, and are not an error.
    """
    if (cells is None) == (file is None):
        raise click.UsageError("Give the layout with either --cells or --layout.")
    with output.noting() as notes:
        study = open_source(source, notes).study
        layout = None if file is None else read_layout(Path(file), notes)
    try:
        layout = _parse_cells(cells or "") if layout is None else layout
        study.grid.check_cells(layout.cells, "cells")
    except InputError as error:
        raise InputError(f"{file or '--cells'}: {error}") from error
    with waiting.compiling():
        from wflo_app.energy.evaluator import evaluate_layout

        result = evaluate_layout(study, layout)
    if as_json:
        output.show_json(evaluation_summary(result))
    else:
        output.show(f"{study.name}\n")
        views.show_layout(result)


def _parse_cells(text: str) -> Layout:
    words = re.findall(r"[^\s,;\[\]]+", text)
    for word in words:
        if not re.fullmatch(r"[-+]?[0-9]{1,18}", word):
            raise InputError(f"'{word[:40]}' is not a cell. Give whole numbers, as in 1,26,40.")
    return Layout(cells=tuple(map(int, words)))
