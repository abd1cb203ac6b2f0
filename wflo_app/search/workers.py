"""Run a search's kernels on our own threads, without keeping its caller waiting."""

import os
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")
Result = TypeVar("Result")

# Work that takes a while is a generator: it yields now and then, so that the search can report or
# stop, and returns its result.
Steps = Generator[None, None, Result]

_PATIENCE_S = 0.02


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def finish(steps: Steps[Result]) -> Result:
    """Take all steps at once."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return end.value


class Workers:
    def __init__(self, threads: int | None) -> None:
        self.threads = threads or available_cores()
        self.halt = np.zeros(1, dtype=np.int64)  # long kernels watch this and return early
        self._pool = ThreadPoolExecutor(self.threads, thread_name_prefix="wflo-search")

    def submit(self, work: Callable[[Item], Result], item: Item) -> Future[Result]:
        return self._pool.submit(work, item)

    def result(self, future: Future[Result]) -> Steps[Result]:
        while wait([future], _PATIENCE_S).not_done:
            yield
        return future.result()

    def map(self, work: Callable[[Item], Result], items: Sequence[Item]) -> Steps[list[Result]]:
        """The results in the order of the items, whichever thread made them."""
        results = []
        for future in [self.submit(work, item) for item in items]:
            results.append((yield from self.result(future)))
            yield
        return results

    def close(self) -> None:
        self.halt[0] = 1
        self._pool.shutdown(cancel_futures=True)
