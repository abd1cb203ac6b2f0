"""Runs first in both frozen programs, and makes their surroundings those of a plain Python."""

import os
import sys

from wflo_app.paths import cache_folder

# A program without a console has no streams on Windows, and libraries count on them.
for _name in ("stdout", "stderr"):
    if getattr(sys, _name) is None:
        setattr(sys, _name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115

# The loader has read this already. Programs that we start must not get our libraries.
if sys.platform == "linux":
    os.environ.pop("LD_LIBRARY_PATH", None)
    if _before := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = _before

# Our matplotlib has fewer fonts than one of the user's own, so the two may not share a list.
os.environ["MPLCONFIGDIR"] = str(cache_folder() / "matplotlib")
