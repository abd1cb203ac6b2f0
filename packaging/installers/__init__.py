"""Freezing the program and wrapping it for each platform. This runs inside `.venv`."""

from pathlib import Path

HERE = Path(__file__).resolve().parent
RUNTIME = "wflo-runtime"  # the folder beside the two programs that holds all they need
LICENCES = "LICENCES.txt"
PROGRAMS = ("wflo", "wflo-gui")
