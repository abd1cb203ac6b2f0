"""Use the frozen program as a planner would. Its answers must be those of the source."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from processes import ROOT, say

from installers.screen import Screen, virtual_screen
from installers.user import PATIENCE_S, User, check, finish
from wflo_app.files.export.formats import FORMATS as EXPORTS
from wflo_app.files.imports.formats import FORMATS as IMPORTS

PICTURES = ROOT / "build" / "screenshots"
_COMPILING = "Compiling for this computer"
_SEARCH = ("optimize", "case2", "--seed", "1", "--evaluations", "2000", "--json")


def try_folder(folder: Path) -> None:
    with TemporaryDirectory() as home:
        user = User(folder, Path(home))
        first_start(user)
        command_line(user)
        if sys.platform == "linux" and shutil.which("Xvfb") and shutil.which("xdotool"):
            with virtual_screen() as screen:
                window(user, screen)
        else:
            say("The window was not tried. That needs Linux, Xvfb and xdotool.")


def first_start(user: User) -> None:
    _, told = user.wflo("optimize", "case2", "--seconds", "0.2")
    check(_COMPILING in told and user.kernels(), "the first start compiles, and says so", told)


def later_start(user: User, folder: str) -> float:
    """The seconds that it takes."""
    before, began = user.kernels(), time.perf_counter()
    _, told = user.wflo("optimize", "case2", "--seconds", "1", folder=folder)
    seconds = time.perf_counter() - began
    claim = f"a start from “{folder}” compiles nothing ({seconds:.1f} s)"
    check(_COMPILING not in told and user.kernels() == before, claim, told)
    return seconds


def command_line(user: User) -> None:
    later_start(user, "Wind farms/Nørre Ø")
    front = json.loads(user.wflo(*_SEARCH)[0])["front"]
    check(front == _by_the_source(user, *_SEARCH)["front"], "a seed gives the source's front")
    _files(user)
    comparison = ("compare", "mosetti", "--seeds", "1", "--evaluations", "300", "--json")
    check(json.loads(user.wflo(*comparison)[0])["sources"], "it compares the algorithms")
    with socket.create_server(("127.0.0.1", 0)) as ours:
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        _, told = user.wflo(*comparison, "--scheduler", address, status=2)
    check("needs Dask" in told, "it explains that it has no Dask", told)


def _files(user: User) -> None:
    """Every kind of export, of a site on the globe. What can be read is read back."""
    search = ("optimize", "hornsrev1", "--no-refine", "--population", "4", "--evaluations", "8")
    count = json.loads(user.wflo(*search, "--json", "-o", "farm.h5")[0])["front"][0]["turbines"]
    readable = {suffix for kind in IMPORTS if kind.kind == "layout" for suffix in kind.suffixes}
    for suffix in sorted({kind.suffix for kind in EXPORTS}):
        file = user.home / f"farm{suffix}"
        user.wflo("export", "farm.h5", "--turbines", str(count), "-o", file.name)
        check(file.stat().st_size, f"it exports {suffix}")
        if suffix in readable:
            found = json.loads(user.wflo("inspect", file.name, "--json", "--set", "kind=layout")[0])
            check(found["turbines"] == count, "and reads that back", found)
    report = (user.home / "farm.pdf").read_bytes()
    check(report.startswith(b"%PDF") and b"DejaVuSans" in report, "the report has its font")
    degrees = (user.home / "farm.kml").read_text("utf-8")
    check(re.search(r"\b7\.[789]\d+,55\.[45]", degrees), "Horns Rev lies off Jutland", degrees)


def window(user: User, screen: Screen) -> None:
    before = user.kernels()
    PICTURES.mkdir(parents=True, exist_ok=True)
    with user.start("wflo-gui", "case2", DISPLAY=screen.display) as program:
        try:
            screen.turn_to(" WFLO$", program)
            screen.press("F5")
            time.sleep(1)
            screen.photograph(PICTURES / "started.png")
            screen.turn_to(r"\*.*WFLO$", program, PATIENCE_S)  # the run is an unsaved change
            screen.press("ctrl+s")
            screen.turn_to("^Save as", program)
            screen.enter("window.h5")
            screen.turn_to(r"^window\.h5 .*WFLO$", program)
            screen.photograph(PICTURES / "saved.png")
            screen.press("F1")
            screen.turn_to("^WFLO manual", program)
            screen.photograph(PICTURES / "help.png")
            screen.turn_to(r"^window\.h5 .*WFLO$", program)
            screen.press("ctrl+q")
            finish(program)
        finally:
            program.kill()
    runs = json.loads(user.wflo("inspect", "window.h5", "--json")[0])["runs"]
    check(len(runs) == 1 and runs[0]["front"], "the window optimises, saves, and shows its help")
    logs = [log.read_text("utf-8") for log in user.home.rglob("errors.log")]
    check(not any(logs), "it logs no error", "".join(logs))
    check(before.items() <= user.kernels().items(), "the window compiles no kernel again")


def _by_the_source(user: User, *arguments: str) -> Any:
    """It borrows the user's kernels, to save a minute."""
    with TemporaryDirectory() as cache:
        shutil.copytree(user.cache, cache, dirs_exist_ok=True)
        command = [sys.executable, "-m", "wflo_app.cli", *arguments]
        variables = os.environ | {"WFLO_CACHE": cache}
        done = subprocess.run(command, cwd=user.home, env=variables, capture_output=True)
    return json.loads(done.stdout)
