"""The computer that runs the benchmarks, and what a process takes of it."""

import platform
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from multiprocessing import get_context
from pathlib import Path

from wflo_app import __version__
from wflo_app.search.workers import available_cores


def describe():
    processor = _linux_fact("cpuinfo", "model name") or platform.processor() or platform.machine()
    software = [f"Python {platform.python_version()}", f"WFLO {__version__}"]
    for name in ("numba", "numpy", "pymoo", "py_wake"):
        with suppress(PackageNotFoundError):
            software.append(f"{name} {version(name)}")
    return f"{processor}, {available_cores()} cores, {platform.system()}; {', '.join(software)}."


def in_new_process(function, *arguments):
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def peak_memory_mb():
    """The most that this process has held. Not a number where the system does not tell."""
    if peak := _linux_fact("self/status", "VmHWM"):  # getrusage would count the parent's peak too
        return int(peak.split()[0]) * 1024 / 1e6
    if sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return float("nan")


def memory_and_threads():
    """What this process holds now, in MB, and its threads. Only Linux tells of either in full."""
    resident, threads = (_linux_fact("self/status", key) for key in ("VmRSS", "Threads"))
    memory_mb = int(resident.split()[0]) * 1024 / 1e6 if resident else peak_memory_mb()
    return memory_mb, int(threads or threading.active_count())


def _linux_fact(file, key):
    with suppress(OSError):
        for line in Path("/proc", file).read_text().splitlines():
            if line.startswith(key):
                return line.partition(":")[2].strip()
    return None
