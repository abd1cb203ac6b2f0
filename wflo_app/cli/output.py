"""Results go to standard output and everything else to standard error, on any console."""

import codecs
import errno
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TextIO

import click

INTERRUPTED = 130  # the status that shells give a command which Ctrl-C ended

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")

_STAND_INS = {"×": "x", "–": "-", "−": "-", "°": " deg", "…": "..."}
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def prepare_streams() -> None:
    """Have a console that lacks a character show the nearest that it has."""
    codecs.register_error("wflo-nearest", _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="wflo-nearest")


def show(text: str = "") -> None:
    _write(sys.stdout, _CONTROLS.sub(" ", text))


def tell(text: str) -> None:
    _write(sys.stderr, _CONTROLS.sub(" ", text))


def note(text: str) -> None:
    tell(f"Note: {text}")


@contextmanager
def noting() -> Iterator[list[str]]:
    """A list for a reader's notes. They are told after an error too, which they may explain."""
    notes: list[str] = []
    try:
        yield notes
    finally:
        for text in dict.fromkeys(notes):
            note(text)


def show_json(result: dict[str, Any]) -> None:
    _write(sys.stdout, json.dumps(result))


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]], text: int = 0) -> None:
    """The first `text` columns are words and the rest figures. No cell is ever cut or wrapped."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False, show_header=bool(headings))
    for place, heading in enumerate(headings):
        table.add_column(Text(heading), justify="left" if place < text else "right")
    for row in rows:
        table.add_row(*(Text(_CONTROLS.sub(" ", cell)) for cell in row))
    drawn = io.StringIO()
    Console(file=drawn, width=100_000, color_system=None).print(table)
    show("\n".join(line.rstrip() for line in drawn.getvalue().splitlines()))


def _write(stream: TextIO | None, line: str) -> None:
    if stream is None:
        return
    try:
        stream.write(line + "\n")
        stream.flush()
    except OSError as error:
        # Send the rest nowhere, or Python fails again as it flushes at exit.
        with open(os.devnull, "w") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())
        # A reader that has seen enough (`| head`) is no fault. Windows reports it as EINVAL.
        if stream is sys.stdout and error.errno not in (errno.EPIPE, errno.EINVAL):
            raise click.ClickException(f"Cannot write the results: {error.strerror}.") from error


def _nearest(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _STAND_INS.get(letter) or bare or "?", error.start + 1
