"""`wflo examples`"""

import click

from wflo_app.cli import output
from wflo_app.files.examples import EXAMPLES


@click.command()
def examples() -> None:
    """List the examples. Each name works as a SOURCE."""
    output.show_table(("Name", "Study"), EXAMPLES.items(), text=2)
