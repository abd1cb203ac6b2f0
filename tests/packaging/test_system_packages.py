import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import system_packages
from processes import SetupError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks Qt's libraries")


@pytest.fixture
def machine(monkeypatch, tmp_path):
    """Describe a machine, and get the list that the commands run on it will be added to."""

    def describe(lacks=(), programs=("apt-get",), root=True, works=True):
        ran = []
        if "font" not in lacks:
            (tmp_path / "Sans.ttf").touch()
        monkeypatch.setattr(system_packages, "FONTS", tmp_path)
        monkeypatch.setattr(system_packages, "loads", lambda name: name not in lacks)
        monkeypatch.setattr(system_packages, "has_venv", lambda: "venv" not in lacks)
        monkeypatch.setattr(system_packages, "is_root", lambda: root)
        monkeypatch.setattr(system_packages, "step", lambda command: ran.append(command) or works)
        monkeypatch.setattr(shutil, "which", lambda name: name in programs)
        return ran

    return describe


def test_a_complete_system_is_left_alone(machine, capsys):
    ran = machine()
    system_packages.provide(venv=True)
    assert ran == []
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(("root", "first"), [(True, "env"), (False, "sudo")])
def test_only_what_is_missing_is_installed(machine, root, first):
    ran = machine(["libEGL.so.1", "font"], ["apt-get", "sudo"], root)
    system_packages.provide(venv=True)
    assert "update" in ran[-2]
    assert ran[-1][0] == first
    packages = [word for word in ran[-1] if word.startswith(("lib", "fonts", "python"))]
    assert packages == ["libegl1", "fonts-dejavu-core"]


@pytest.mark.parametrize("programs", [["apt-get"], ["apt-get", "sudo"]])
def test_without_rights_the_command_is_printed_and_set_up_goes_on(machine, capsys, programs):
    ran = machine(["libglib-2.0.so.0"], programs, root=False, works=False)
    system_packages.provide(venv=True)
    assert not any("apt-get" in command for command in ran)
    out, err = capsys.readouterr()
    assert out == ""
    assert "satisfy --yes --no-install-recommends 'libglib2.0-0t64 | libglib2.0-0'" in err


def test_a_missing_venv_module_stops_with_one_command_for_everything(machine):
    machine(["venv", "libGL.so.1"], root=False)
    with pytest.raises(SetupError, match=rf"libgl1 python3\.{sys.version_info.minor}-venv"):
        system_packages.provide(venv=True)


def test_other_distributions_are_told_the_names_of_the_libraries(machine, capsys):
    ran = machine(["libxcb-cursor.so.0"], programs=[])
    system_packages.provide(venv=True)
    assert ran == []
    assert "lacks libxcb-cursor.so.0" in capsys.readouterr().err


def test_a_missing_build_tool_is_installed_or_named(machine):
    ran = machine(programs=["apt-get", "objdump"])
    system_packages.provide_programs(["objdump", "makensis"])
    assert "nsis" in ran[-1] and "binutils" not in ran[-1]
    machine(root=False)
    with pytest.raises(SetupError, match="lacks nsis"):
        system_packages.provide_programs(["makensis"])


def test_a_library_is_found_by_loading_it():
    assert system_packages.loads("libz.so.1")
    assert not system_packages.loads("libwflo-absent.so.1")


@pytest.mark.skipif(not shutil.which("readelf"), reason="needs readelf")
def test_the_list_covers_what_the_installed_qt_links_to():
    import PySide6

    qt = Path(PySide6.__file__).parent / "Qt"
    files = [qt / f"plugins/platforms/libq{name}.so" for name in ("xcb", "offscreen")]
    files += [qt / f"lib/libQt6{name}.so.6" for name in ("Widgets", "OpenGLWidgets", "Svg")]
    needed = set()
    for file in files:
        dynamic = subprocess.check_output(["readelf", "--dynamic", file], text=True)
        names = set(re.findall(r"\(NEEDED\).*\[(.+)\]", dynamic)) - needed
        needed |= names
        files += [qt / "lib" / name for name in names if (qt / "lib" / name).exists()]
    # gthread comes in GLib's package.
    given = re.compile(r"ld-linux|lib(c|m|dl|rt|pthread|gcc_s|gthread-2\.0)\.so")
    outside = {name for name in needed if not (given.match(name) or (qt / "lib" / name).exists())}
    assert "libxcb-cursor.so.0" in outside
    assert outside <= set(system_packages.QT_LIBRARIES)
