import os
import subprocess
import sys
import zipfile
from importlib.metadata import Distribution

import pytest
from processes import ROOT


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The wheel, unpacked outside the checkout."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True)
    (wheel,) = folder.glob("wflo-*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "site")
    return folder / "site"


def files(folder, pattern="*"):
    return {path.relative_to(folder) for path in folder.rglob(pattern) if path.is_file()}


def test_the_wheel_holds_the_engine_the_window_the_resources_and_the_manual(installed):
    packages = {path.name for path in installed.iterdir() if path.suffix != ".dist-info"}
    assert packages == {"wflo_app", "ui"}
    for package in ("wflo_app", "ui"):
        assert files(installed / package, "*.py") == files(ROOT / package, "*.py")
    for folder in ("resources", "docs"):
        assert files(installed / "wflo_app" / folder) == files(ROOT / folder) != set()


def test_both_commands_and_the_examples_load_from_the_wheel(installed):
    (metadata,) = installed.glob("*.dist-info")
    points = Distribution.at(metadata).entry_points
    assert {(point.group, point.name) for point in points} == {
        ("console_scripts", "wflo"),
        ("gui_scripts", "wflo-gui"),
    }
    lines = [f"import {each.module} as m; m.{each.attr}; print(m.__file__)" for each in points]
    lines += [
        "from wflo_app.files.examples import load_example; load_example('case2')",
        "from wflo_app.paths import resource; print(resource())",
        "from ui.help.pages import manual, read_pages; read_pages()['window.md']; print(manual())",
    ]
    places = subprocess.check_output(
        [sys.executable, "-c", "\n".join(lines)],
        cwd=installed.parent,
        env=os.environ | {"PYTHONPATH": str(installed)},
        text=True,
    ).splitlines()
    assert [place.startswith(str(installed)) for place in places] == [True] * 4
