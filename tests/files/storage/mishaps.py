"""Real saves that go wrong: `python -m tests.files.mishaps MISHAP FOLDER`.

Each mishap strikes a project and the turbine library in FOLDER. For each try, the JSON on standard
output has how it ended, which version then opens, and what else is in the folder.
"""

import errno
import json
import os
import resource
import signal
import sys
from functools import cache, partial
from pathlib import Path

from tests import studies
from wflo_app.files import library
from wflo_app.files.projects import project_file
from wflo_app.files.projects.project import Project
from wflo_app.files.storage import atomic, locks
from wflo_app.study import InputError

_NOBODY = 65534
_WATCHED = {module.__file__ for module in (atomic, locks)}


class Victim:
    def __init__(self, path, save, load, old, new):
        self.path, self.load, self.versions = path, load, {"old": old, "new": new}
        self.save = partial(save, new)
        self.save()
        self.size = path.stat().st_size
        save(old)
        self.old_bytes = path.read_bytes()
        load()

    def suffer(self, prepare):
        """Save in a process of its own, in which `prepare` is called first."""
        self.path.write_bytes(self.old_bytes)
        hear, tell = os.pipe()
        if not (child := os.fork()):
            try:
                prepare()
                self.save()
                os.write(tell, b"saved")
            except InputError as error:
                os.write(tell, str(error).encode())
            finally:
                os._exit(0)
        os.close(tell)
        with os.fdopen(hear) as pipe:
            said = pipe.read()
        killed = os.WIFSIGNALED(os.waitpid(child, 0)[1])
        held = self.load()
        return {
            "end": "killed" if killed else said,
            "opens": next(name for name, version in self.versions.items() if version == held),
            "litter": [it.name for it in self.path.parent.iterdir() if it != self.path],
        }


def _at_each_line(action):
    def trace(frame, event, _):
        if frame.f_code.co_filename not in _WATCHED:
            return None
        if event == "line":
            action((frame.f_code.co_filename, frame.f_lineno))
        return trace

    sys.settrace(trace)


def _limit_size(size, fatal):
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL if fatal else signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def kill(victim):
    """In the middle of writing, then at each line of a save, its sweeping included."""
    for size in (0, 1, victim.size // 2, victim.size - 1):
        yield victim.suffer(partial(_limit_size, size, fatal=True))
    lines = {}
    _at_each_line(lines.setdefault)
    victim.save()
    sys.settrace(None)

    def die(at, line):
        if line == at:
            os.kill(os.getpid(), signal.SIGKILL)

    for line in lines:
        yield victim.suffer(partial(_at_each_line, partial(die, line)))


def limit(victim):
    for size in (0, victim.size // 2, victim.size - 1):
        yield victim.suffer(partial(_limit_size, size, fatal=False))


def fill(victim):
    """FOLDER must be a tiny disk. It is full before the save, or fills when the save has begun."""
    filler = victim.path.parents[1] / "filler"
    disk = os.statvfs(filler.parent)
    assert disk.f_blocks * disk.f_frsize <= 2**20

    def fill_up(spare):
        with filler.open("wb", buffering=0) as file:
            try:
                while True:
                    file.write(bytes(4096))
            except OSError as error:
                assert error.errno == errno.ENOSPC
            file.truncate(file.tell() - spare)

    def when_the_draft_opens(event, arguments):
        if event == "open" and str(arguments[0]).endswith("draft") and not filler.exists():
            fill_up((victim.size - 1) // 4096 * 4096)

    for prepare in (partial(fill_up, 0), partial(sys.addaudithook, when_the_draft_opens)):
        yield victim.suffer(prepare)
        filler.unlink()


def forbid(victim):
    """A read-only folder, then a read-only file. Root would be let in, so it is another user."""
    folder = victim.path.parent
    for folder_mode, file_mode in ((0o555, 0o666), (0o777, 0o444)):

        def prepare(folder_mode=folder_mode, file_mode=file_mode):
            victim.path.chmod(file_mode)
            folder.chmod(folder_mode)
            if os.geteuid() == 0:
                os.setuid(_NOBODY)

        yield victim.suffer(prepare)
        victim.path.chmod(0o644)
        folder.chmod(0o755)


def _victims(folder):
    # These two work in memory alone, and would take most of the time of each try.
    for name in ("_encode", "_decode"):
        setattr(project_file, name, cache(getattr(project_file, name)))
    for name in ("project", "library"):
        (folder / name).mkdir()
    path = folder / "project" / "farm.h5"
    yield Victim(
        path,
        partial(project_file.save_project, path=path),
        partial(project_file.load_project, path),
        *(Project(study=studies.study(columns)) for columns in (2, 3)),
    )
    os.environ["WFLO_DATA"] = str(folder / "library")
    turbines = tuple(studies.turbine(name=f"Turbine {number}") for number in range(16))
    yield Victim(
        library.library_path(), library.save_library, library.load_library, turbines[:1], turbines
    )


def main(mishap, folder):
    """The last try of each list is an ordinary save."""
    strike = {one.__name__: one for one in (kill, limit, fill, forbid)}[mishap]
    tries = [[*strike(victim), victim.suffer(lambda: None)] for victim in _victims(Path(folder))]
    print(json.dumps(tries))


if __name__ == "__main__":
    main(*sys.argv[1:])
