"""Call a function in another process, under caps on its memory and its time."""

import faulthandler
import math
import multiprocessing
import os
import re
import signal
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from pathlib import Path

_PATIENCE = 10  # the clock may run this many times longer than the processor, on a busy machine


class Capped:
    """One process serves every call until it dies. Functions must be at the top of a module."""

    def __init__(self):
        self._pool = None

    def __call__(self, function, *args, seconds=5, megabytes=300):
        """The function's result or exception. A crash or a hang is an `AssertionError`."""
        context = multiprocessing.get_context("spawn")
        self._pool = self._pool or ProcessPoolExecutor(1, context, _end_with_the_parent)
        call = self._pool.submit(_call, function, args, seconds, megabytes, dict(os.environ))
        try:
            return call.result()
        except BrokenProcessPool:
            self.close()
            raise AssertionError("The process crashed or ran out of time: see stderr.") from None

    def close(self):
        if self._pool:
            self._pool.shutdown()
        self._pool = None


def _end_with_the_parent():
    def watch():
        multiprocessing.parent_process().join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _call(function, args, seconds, megabytes, environment):
    os.environ.update(environment)
    warnings.simplefilter("error", RuntimeWarning)
    faulthandler.enable()
    faulthandler.dump_traceback_later(_PATIENCE * seconds, exit=True)
    try:
        with _caps(seconds, megabytes):
            return function(*args)
    finally:
        faulthandler.cancel_dump_traceback_later()


@contextmanager
def _caps(seconds, megabytes):
    """Both come on top of what the process has used so far. Only Linux enforces them."""
    if sys.platform != "linux":
        yield
        return
    import resource

    held_kb = int(re.search(r"VmData:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    caps = {
        resource.RLIMIT_DATA: (held_kb << 10) + (megabytes << 20),
        resource.RLIMIT_CPU: math.ceil(sum(os.times()[:2]) + seconds),
        resource.RLIMIT_CORE: 0,
    }
    before = {kind: resource.getrlimit(kind) for kind in caps}
    faulthandler.register(signal.SIGXCPU, chain=True)
    for kind, cap in caps.items():
        resource.setrlimit(kind, (cap, before[kind][1]))
    try:
        yield
    finally:
        for kind, limits in before.items():
            resource.setrlimit(kind, limits)
