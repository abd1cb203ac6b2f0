"""Feed a reader spoilt copies of a file: it must give a result or a clear message."""

import dataclasses
import math
import random
import traceback
from collections import Counter
from pathlib import Path

from tests.robustness.effort import EFFORT
from tests.robustness.mutations import mutate
from wflo_app.study import InputError

_BATCH = 50
_LONGEST_MESSAGE = 2_100


def fuzz(capped, read, path, rounds, seed=0, named=None):
    """Returns how many copies were `"read"` and how many `"refused"`.

    `read(path)` is a function at the top of a module, and may assert more. The file at `path` is
    overwritten with each copy, so that files beside it are found; after a failure it holds the
    copy that failed. Every message must hold `named`, by default the file's name.
    """
    sample, outcomes = path.read_bytes(), Counter()
    capped(read, path, seconds=30, megabytes=2000)  # it must read, and import what it needs
    numbers = range(rounds * EFFORT)
    for first in numbers[::_BATCH]:
        seeds = [f"{seed} {number}" for number in numbers[first : first + _BATCH]]
        try:
            outcomes += capped(_try, read, path, sample, seeds, named or path.name, seconds=30)
        except AssertionError as error:
            raise AssertionError(f"{path} holds the copy that failed. {error}") from None
    path.write_bytes(sample)
    return outcomes


def _try(read, path: Path, sample, seeds, named):
    outcomes = Counter()
    for seed in seeds:
        path.write_bytes(mutate(sample, random.Random(seed)))
        try:
            assert_no_nan(read(path))
            outcomes["read"] += 1
        except InputError as error:
            assert named in str(error), f"The message does not name the file: {error}"
            assert len(str(error)) < _LONGEST_MESSAGE, f"The message is too long: {error}"
            outcomes["refused"] += 1
        except Exception:
            raise AssertionError(traceback.format_exc()) from None
    return outcomes


def assert_no_nan(value):
    """Anywhere in dataclasses, dictionaries and sequences."""
    if isinstance(value, float):
        assert not math.isnan(value), "The result holds a NaN."
    elif dataclasses.is_dataclass(value):
        assert_no_nan([getattr(value, field.name) for field in dataclasses.fields(value)])
    elif isinstance(value, dict):
        assert_no_nan(list(value.values()))
    elif isinstance(value, list | tuple):
        for item in value:
            assert_no_nan(item)
    elif hasattr(value, "tolist"):
        assert_no_nan(value.tolist())
