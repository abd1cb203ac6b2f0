"""`wflo evaluate`"""

import re
from pathlib import Path

import click

from wflo_app.cli import output, views, waiting
from wflo_app.cli.settings import set_option
from wflo_app.files.figures.summaries import evaluation_summary, totals_summary
from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.files.sources import open_source
from wflo_app.study import InputError, Layout, Study


@click.command()
@click.argument("source")
@click.option("--cells", metavar="1,26,40", help="Cells, from 1 at the lower left, row by row.")
@click.option(
    "--layout",
    "file",
    metavar="FILE",
    help="A table, GIS file or windIO farm, in metres or degrees.",
)
@set_option
@click.option("--all-models", is_flag=True, help="Also give its energy under every wake model.")
@output.json_option
def evaluate(
    source: str,
    cells: str | None,
    file: str | None,
    answers: dict[str, str],
    all_models: bool,
    as_json: bool,
) -> None:
    """Give the figures of one layout.

    The fixed and existing turbines of SOURCE are added to it. Broken rules are listed, and are not
    an error.
    """
    if (cells is None) == (file is None):
        raise click.UsageError("Give the layout with either --cells or --layout.")
    if answers and file is None:
        raise click.UsageError("--set is for the file of --layout.")
    with output.noting() as notes:
        study = open_source(source, notes).study
        if file is None:
            layout = _parse_cells(cells or "", study)
        else:
            layout = read_layout(Path(file), notes, study, answers)
    with waiting.compiling():
        from wflo_app.energy.evaluator import evaluate_layout
        from wflo_app.energy.models import under_every_model

        result = evaluate_layout(study, layout)
        models = under_every_model(study, layout) if all_models else {}
    if as_json:
        by_model = {model: totals_summary(one) for model, one in models.items()}
        output.show_json(evaluation_summary(result) | ({"models": by_model} if models else {}))
        return
    output.show(f"{study.name}\n")
    views.show_layout(study, result)
    if models:
        output.show()
        views.show_models(study, models)


def _parse_cells(text: str, study: Study) -> Layout:
    words = re.findall(r"[^\s,;\[\]]+", text)
    try:
        for word in words:
            if not re.fullmatch(r"[-+]?[0-9]{1,18}", word):
                raise InputError(f"'{word[:40]}' is not a cell. Give whole numbers, as in 1,26,40.")
        layout = Layout(cells=tuple(map(int, words)))
        study.grid.check_cells(layout.cells, "cells")
    except InputError as error:
        raise InputError(f"--cells: {error}") from error
    return layout
