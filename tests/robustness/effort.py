"""`WFLO_EFFORT=100` makes the fuzz and property tests try 100 times as many cases."""

import os

EFFORT = int(os.environ.get("WFLO_EFFORT", "1"))
