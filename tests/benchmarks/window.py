"""The window."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import wflo_app as wflo
from tests.benchmarks import sites
from tests.benchmarks.bench import Skipped
from tests.benchmarks.machine import in_new_process
from tests.benchmarks.report import met, table

SECONDS = 10
STARTS = 5
_TICK_MS = 2

# The program's own start, which ends once the whole window has been painted.
_START = """
import os
from ui.app import start

app, window = start()
while not window.kernels.started:
    app.processEvents()
print("painted", flush=True)
os._exit(0)
"""


def need_display():
    if sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ):
        raise Skipped('There is no display. Put `xvfb-run -a -s "-screen 0 1366x768x24"` in front.')


def run(bench):
    need_display()
    with tempfile.TemporaryDirectory() as data:
        _, *times = (_start_up(data) for _ in range(1 + (STARTS if bench.scale == 1 else 1)))
        figures = (f"{seconds:.2f} s" for seconds in (statistics.median(times), max(times)))
        yield table(
            ("Warm starts", "Median", "Slowest", "Target", "Met"),
            [(len(times), *figures, "2 s", met(max(times) <= 2))],
        )
        yield table(
            ("Site", "Fronts drawn", "Longest pause", "Next longest", "Target", "Met"),
            [
                _row(bench, data, "case1", wflo.load("case1")),
                _row(bench, data, "large", sites.large()),
                _row(bench, data, "three objectives", _three_objectives()),
            ],
        )


def _three_objectives():
    """Its front has many layouts for each count."""
    study = wflo.load("case2")
    return replace(study, objectives=("power", "efficiency", "cable"))


def _start_up(data):
    """The first start leaves Python's bytecode for the others, as an installation has it."""
    cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(Path(data, "bytecode"))}
    began = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, "-c", _START],
        cwd=Path(__file__).parents[2],
        env=os.environ | cached | {"WFLO_DATA": data},
        stdout=subprocess.PIPE,
        text=True,
    ) as program:
        assert program.stdout.readline().strip() == "painted"
        return time.perf_counter() - began


def _row(bench, data, name, study):
    drawn, waits = in_new_process(watch, data, study, SECONDS * bench.scale, bench.seed)
    worst, second = sorted(waits, reverse=True)[:2]
    return name, drawn, f"{worst:.3f} s", f"{second:.3f} s", "0.1 s", met(worst <= 0.1)


def watch(data, study, seconds, seed):
    """The fronts drawn during a search, and the waits between the ticks of a fast timer."""
    from PySide6.QtCore import Qt, QTimer

    from tests.ui.screenshots import settle
    from ui.app import start
    from wflo_app.files.projects.project import Project

    os.environ["WFLO_DATA"] = data
    _, window = start()
    settings = replace(window.document.project.settings, seconds=seconds, seed=seed)
    window.document.replace_project(Project(study=study, settings=settings))
    settle(window.kernels.search_ready.is_set)
    ticks, drawn = [time.perf_counter()], []

    def follow():
        """As a user who watches one count's layout on the map while the front grows."""
        if (live := window.selection.runs.live) is not None:
            drawn.append(None)
            if window.selection.picked is None:
                window.selection.pick(window.selection.run.front[len(live.front) // 2])

    window.search.changed.connect(follow)
    timer = QTimer(interval=_TICK_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    window.search_bar.optimise.trigger()
    settle(lambda: not window.search.running)
    timer.stop()
    assert window.document.project.runs, "the search found nothing"
    return len(drawn), [later - earlier for earlier, later in pairwise(ticks)]
