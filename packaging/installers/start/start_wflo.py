"""The frozen `wflo`."""

from wflo_app.cli import main

main(prog_name="wflo")
