"""WFLO: wind farm layout optimisation. The names here are the public API; see docs/python.md."""

from wflo_app.api import evaluate, load, optimize
from wflo_app.study import Costs, Ellipse, InputError
from wflo_app.version import __version__

__all__ = ["Costs", "Ellipse", "InputError", "__version__", "evaluate", "load", "optimize"]
