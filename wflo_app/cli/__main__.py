"""`python -m wflo_app.cli` is `wflo`."""

from wflo_app.cli import main

main(prog_name="wflo")
