"""Saving and long use."""

import gc
import os
import statistics
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import wflo_app as wflo
from tests.benchmarks import sites
from tests.benchmarks.machine import in_new_process, memory_and_threads
from tests.benchmarks.report import met, table
from tests.search.answers import last
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import save_project
from wflo_app.search.results import Run
from wflo_app.search.settings import SearchSettings

CYCLES = 50
_WARM = 10  # cycles in which caches and the allocator's pools fill
_FLAT_MB = 0.25  # a cycle
_RUNS = 10


def run(bench):
    settings = SearchSettings(seed=bench.seed, seconds=600, evaluations=2000)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "farm.h5")
        save_project(Project(study=wflo.load("case1"), settings=settings), path)
        cycles = CYCLES if bench.scale == 1 else _WARM + 2
        yield table(
            (
                "What is closed",
                "Cycles",
                "Memory",
                "Growth a cycle",
                "Threads",
                "Qt objects",
                "Met",
            ),
            [_cycles_row(path, cycles, what) for what in ("project", "window")],
        )
        studies = {"case1": wflo.load("case1"), "large": sites.large()}
        yield table(
            ("Site", "Runs", "File", "Save", "Longest pause", "Target", "Met"),
            [_saving_row(bench, path, *site) for site in studies.items()],
        )


def _cycles_row(path, cycles, what):
    readings = in_new_process(repeat, path, cycles, what)[_WARM - 1 :]
    memory, threads, objects = zip(*readings, strict=True)
    growth = statistics.linear_regression(range(len(memory)), memory).slope
    return (
        what,
        f"{_WARM} → {cycles}",
        f"{memory[0]:.0f} → {memory[-1]:.0f} MB",
        f"{growth:z.2f} MB",
        f"{threads[0]} → {threads[-1]}",
        f"{objects[0]:,} → {objects[-1]:,}",
        met(growth <= _FLAT_MB, threads[-1] <= threads[0], objects[-1] <= objects[0]),
    )


def _saving_row(bench, path, name, study):
    settings = SearchSettings(seed=bench.seed, seconds=max(1, 5 * bench.scale))
    one = Run.of("Run", study, settings, last(study, seed=bench.seed, seconds=settings.seconds))
    runs = tuple(replace(one, name=f"Run {number}") for number in range(_RUNS))
    save_project(Project(study=study, runs=runs), path)
    seconds, pause = in_new_process(save, path)
    size = f"{path.stat().st_size / 1e6:.1f} MB"
    return name, _RUNS, size, f"{seconds:.2f} s", f"{pause:.3f} s", "0.1 s", met(pause <= 0.1)


def _program(path):
    from tests.ui.cycles import until
    from ui.app import start

    os.environ["WFLO_DATA"] = str(path.parent)
    if not {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    _, window = start()
    until(window.kernels.search_ready.is_set)
    return window


def repeat(path, cycles, what):
    """Memory, threads and Qt objects after each cycle."""
    from PySide6.QtCore import QEvent
    from PySide6.QtWidgets import QApplication

    from tests.ui.cycles import cycle, qt_objects
    from ui.window.main_window import MainWindow

    first, readings = _program(path), []
    for _ in range(cycles):
        if what == "project":
            cycle(first, path, first.menus.new.trigger, seconds=0.5)
        else:
            window = MainWindow()
            window.show()
            cycle(window, path, window.close, seconds=0.5)
            window.deleteLater()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            del window
            gc.collect()  # the program has one window for life, and would take a minute to do so
        readings.append((*memory_and_threads(), qt_objects()))
    return readings


def save(path):
    """The time of a save, and the longest wait meanwhile between the ticks of a fast timer."""
    from PySide6.QtCore import Qt, QTimer

    from tests.ui.screenshots import settle

    window = _program(path)
    window.files.open(path)
    settle(lambda: window.figures.shown.current)
    ticks = [time.perf_counter()]
    timer = QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    window.menus.save.trigger()
    assert window.files.saver.wait()
    ticks.append(time.perf_counter())
    return ticks[-1] - ticks[0], max(later - earlier for earlier, later in pairwise(ticks))
