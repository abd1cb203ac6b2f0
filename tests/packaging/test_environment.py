import re
import threading
import time
import tomllib
from pathlib import Path

import environment
import pytest
from environment import PINS, Environment
from processes import ROOT, SetupError

PYPROJECT = """
build-system.requires = ["hatchling"]
[project]
requires-python = ">=3.11"
dependencies = ["numpy"]
optional-dependencies = {dev = ["pytest"], cluster = ["dask"]}
"""


class Installers:
    """Stands in for venv, pip and uv: notes each step and makes the files that it would."""

    def __init__(self):
        self.steps, self.failing, self.interrupted = [], set(), set()

    def attach(self, root):
        self.venv = Environment(root)

    def __call__(self, command, feed=""):
        if "venv" in command:
            name, makes = "venv", "python"
        elif command[-1] == "uv":
            name, makes = "get uv", "uv"
        else:
            name, makes = "uv" if Path(command[0]).stem == "uv" else "pip", "wflo"
        self.steps.append(name)
        self.last = command
        time.sleep(0.005)  # lets another thread in
        if name in self.interrupted:
            raise KeyboardInterrupt
        if name in self.failing:
            return False
        self.venv.program(makes).parent.mkdir(exist_ok=True)
        self.venv.program(makes).touch()
        return True

    def install(self, *extras):
        self.steps.clear()
        self.venv.install(extras)
        return self.steps


@pytest.fixture
def tools(tmp_path, monkeypatch):
    root = tmp_path / "checkout"
    (root / "packaging").mkdir(parents=True)
    (root / "pyproject.toml").write_text(PYPROJECT)
    (root / PINS).write_text("numpy==2.0.0\n")
    installers = Installers()
    installers.attach(root)
    monkeypatch.setattr(environment, "step", installers)
    return installers


def test_a_second_set_up_does_nothing(tools):
    assert tools.install() == ["venv", "get uv", "uv"]
    assert tools.last[-2:] == ["--editable", "."]
    assert PINS in tools.last
    assert tools.install() == []


def test_extras_are_added_in_place_and_serve_the_product_too(tools):
    tools.install()
    assert tools.install(*tools.venv.all_extras()) == ["get uv", "uv"]
    assert tools.last[-1] == ".[cluster,dev]"
    assert tools.install() == []


@pytest.mark.parametrize(
    ("file", "text", "steps"),
    [
        (PINS, "numpy==2.1.0\n", ["get uv", "uv"]),
        ("pyproject.toml", PYPROJECT.replace("numpy", "scipy"), ["get uv", "uv"]),
        ("pyproject.toml", PYPROJECT + "[tool.ruff]\nline-length = 80\n", []),
    ],
)
def test_only_a_change_of_dependencies_installs_again(tools, file, text, steps):
    tools.install()
    (tools.venv.root / file).write_text(text)
    assert tools.install() == steps


@pytest.mark.parametrize("damage", ["moved", "no python", "bad stamp", "interrupted"])
def test_a_damaged_folder_is_made_anew(tools, damage):
    tools.install()
    (tools.venv.folder / "leftover").mkdir()
    if damage == "moved":
        tools.attach(tools.venv.root.rename(tools.venv.root.with_name("elsewhere")))
    elif damage == "no python":
        tools.venv.program("python").unlink()
    elif damage == "bad stamp":
        (tools.venv.folder / "bootstrap.json").write_text('{"orig')
    else:
        tools.interrupted = {"uv"}
        with pytest.raises(KeyboardInterrupt):
            tools.install("dev")
        tools.interrupted = set()
    assert tools.install() == ["venv", "get uv", "uv"]
    assert not (tools.venv.folder / "leftover").exists()


@pytest.mark.parametrize("failing", ["get uv", "uv"])
def test_pip_takes_over_when_uv_fails(tools, failing):
    tools.failing = {failing}
    assert tools.install()[-2:] == [failing, "pip"]
    assert PINS in tools.last
    assert tools.venv.is_current([])


def test_a_failed_install_is_explained_and_tried_again(tools):
    tools.failing = {"uv", "pip"}
    with pytest.raises(SetupError, match="Check the network"):
        tools.install()
    tools.failing = set()
    assert tools.install() == ["get uv", "uv"]


def test_two_set_ups_at_once_install_once(tools):
    threads = [threading.Thread(target=tools.venv.install, args=([],)) for _ in range(2)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert tools.steps == ["venv", "get uv", "uv"]


def test_a_linked_folder_is_never_emptied(tools, tmp_path):
    theirs = tmp_path / "theirs"
    (theirs / "lib").mkdir(parents=True)
    try:
        tools.venv.folder.symlink_to(theirs)
    except OSError:
        pytest.skip("this user may not make links")
    with pytest.raises(SetupError, match="Remove the link"):
        tools.install()
    assert (theirs / "lib").is_dir()


def test_the_pins_hold_versions_and_no_address_or_path():
    for line in (ROOT / PINS).read_text().splitlines():
        assert re.fullmatch(r"[a-z0-9-]+==[\w.]+( ; [^/\\@]+)?", line)


def test_every_dependency_has_a_pin_that_fits():
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    wanted = ["uv", *project["build-system"]["requires"], *project["project"]["dependencies"]]
    for extra in project["project"]["optional-dependencies"].values():
        wanted += extra
    pins = re.findall(r"^(\S+)==(\S+)", (ROOT / PINS).read_text(), re.MULTILINE)
    for need in map(Requirement, wanted):
        name = canonicalize_name(need.name)
        fits = any(name == pinned and version in need.specifier for pinned, version in pins)
        assert fits or name == "wflo", f"{need} is not pinned: run `packaging/bootstrap.py lock`"
