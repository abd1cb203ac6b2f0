"""What a section is given: budgets, reference data and peers."""

import time
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from tests.search.answers import last

CASES = tuple(f"case{number}" for number in range(1, 7))
_USUAL_DEFAULT_S = 5


class Skipped(Exception):
    """The section, or the rest of it, cannot run here."""


@dataclass(frozen=True)
class Bench:
    scale: float  # of every budget
    seed: int
    folder: Path | None

    @property
    def has_shared(self):
        return self.folder is not None and (self.folder / "reference").is_dir()

    @property
    def shared(self):
        if not self.has_shared:
            raise Skipped("WFLO_SHARED does not name the folder of reference data.")
        return self.folder

    def need(self, package):
        if not find_spec(package):
            raise Skipped(f"{package} is missing. Install the `peers` extra.")

    def search(self, study, seconds=None, evaluations=None, **settings):
        """The front and the wall time of a search. Without a budget it has the default one."""
        if self.scale < 1 and not seconds and not evaluations:
            seconds = _USUAL_DEFAULT_S  # the default budget itself cannot be scaled
        settings = {
            "seed": self.seed,
            "seconds": seconds and seconds * self.scale,
            "evaluations": evaluations and round(evaluations * self.scale),
        } | settings
        began = time.perf_counter()
        front = last(study, **settings).front
        return front, time.perf_counter() - began
