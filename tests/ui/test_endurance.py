import threading

from tests import studies
from tests.ui.cycles import cycle, ours, qt_objects
from tests.ui.planner import ENDLESS
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import save_project

CYCLES = 4


def test_open_optimise_stop_and_close_retain_nothing(planner, tmp_path):
    window, path = planner.window, tmp_path / "farm.h5"
    save_project(Project(study=studies.study(6, 4), settings=ENDLESS), path)

    def after(cycles):
        for _ in range(cycles):
            cycle(window, path, window.menus.new.trigger)
        window.selection.evaluations._answers.clear()  # it has a limit, far above these few
        window.map.view.grab()  # the legend is made when the map is painted
        threads = [it for it in threading.enumerate() if not it.name.startswith("Dummy")]
        return ours(), qt_objects(), len(threads)  # Python never forgets a QThread's stand-in

    before, now = after(2), after(CYCLES)
    # Views may share a study at one count and hold equal ones at the next. A leak adds more.
    assert {kind: more for kind, more in (now[0] - before[0]).items() if more >= CYCLES} == {}
    assert now[1] <= before[1] and now[2] <= before[2]
