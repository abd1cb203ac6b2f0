import shutil
import subprocess
import sys
from importlib.metadata import Distribution
from pathlib import Path

import pytest
from installers import contents, dependencies, libraries, notices
from processes import SetupError


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Install a made-up library."""

    def install(name, *headers, files=()):
        folder = tmp_path / f"{name}-1.0.dist-info"
        folder.mkdir()
        (folder / "METADATA").write_text("\n".join([f"Name: {name}", "Version: 1.0", *headers]))
        places = [f"{name}_module/__init__.py", *files]
        (folder / "RECORD").write_text("".join(f"{place},,\n" for place in places))
        for place in places:
            (tmp_path / place).parent.mkdir(exist_ok=True)
            (tmp_path / place).write_text(f"The words of {place}")
        monkeypatch.syspath_prepend(tmp_path)
        return Distribution.at(folder)

    return install


def test_dependencies_are_followed_through_extras_markers_and_cycles(install):
    wants = ["Direct[more]>=1", "optional; extra == 'dev'", "absent; sys_platform == 'other'"]
    install("product", *(f"Requires-Dist: {one}" for one in wants))
    install("direct", "Requires-Dist: deep; extra=='more'", "Requires-Dist: optional; extra=='x'")
    install("deep", "Requires-Dist: direct")
    install("optional")
    assert [library.name for library in dependencies.needed_by("product")] == ["deep", "direct"]
    foreign = {name for name in dependencies.foreign_modules("product") if name.endswith("_module")}
    assert foreign == {"optional_module"}


def test_peers_and_tools_stay_out_and_modules_imported_by_name_go_in():
    excluded, hidden = set(contents.excluded_modules()), set(contents.hidden_imports())
    assert {"py_wake", "pymoo", "dask", "scipy", "pandas", "pytest", "mypy"} <= excluded
    assert not {"wflo_app", "ui", "numba", "PIL", "yaml", "shapefile", "pyproj"} & excluded
    assert {"wflo_app.files.export.report.pdf", "wflo_app.cli", "ui.help.window"} <= hidden
    assert "wflo_app.cli.__main__" not in hidden


@pytest.mark.parametrize(
    ("place", "used"),
    [
        ("matplotlib/mpl-data/fonts/ttf/DejaVuSans-Bold.ttf", True),
        ("matplotlib/mpl-data/fonts/ttf/STIXGeneral.ttf", False),
        ("matplotlib/mpl-data/matplotlibrc", True),
        ("PySide6/Qt/translations/qt_de.qm", False),
        ("PySide6/translations/qt_de.qm", False),
        ("pyproj/proj_dir/share/proj/proj.db", True),
        ("moocore-1.dist-info/METADATA", True),
    ],
)
def test_only_unused_files_are_dropped(place, used):
    assert contents.is_used(place) is used


def test_an_import_of_ours_that_cannot_be_met_is_found():
    warnings = (
        "missing module named distributed - imported by wflo_app.cluster (delayed, optional)\n"
        "excluded module named scipy - imported by numba (delayed), wflo_app.cables (delayed)\n"
        "missing module named msvcrt - imported by ui.locks (conditional), uix (top-level)\n"
        "missing module named 'a.b' - imported by ui (top-level)\n"
    )
    assert contents.unmet_imports(warnings) == ["wflo_app.cables imports scipy", "ui imports 'a.b'"]


def test_a_library_brings_every_licence_that_it_ships_or_stops_the_build(install):
    files = ["free-1.0.dist-info/COPYING", "free_module/LICENSE_FONT", "free_module/license.py"]
    text = notices.of_library(install("free", files=files)).text
    assert [f"The words of {file}" in text for file in files] == [True, True, False]
    assert "LGPL-3.0" in notices.of_library(install("named", "License: LGPL-3.0-only")).text
    with pytest.raises(SetupError, match=r"silent ships no licence text.*Zlib"):
        notices.of_library(install("silent", "License-Expression: Zlib"))


def test_the_licences_cover_python_and_indirect_dependencies():
    text = notices.licence_text([])
    for words in ("PYTHON SOFTWARE FOUNDATION LICENSE", "\nllvmlite ", "\nshiboken6 ", "HDF5"):
        assert words in text
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in text
    assert "\npymoo " not in text


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("objdump"), reason="reads ELF")
def test_rare_system_libraries_are_bundled_and_the_desktops_are_not():
    import PySide6

    plugin = Path(PySide6.__file__).parent / "Qt/plugins/platforms/libqxcb.so"
    lines = [
        line.split() for line in subprocess.check_output(["ldd", plugin], text=True).split("\n")
    ]
    found = [(line[0], line[2], "BINARY") for line in lines if line[1:2] == ["=>"]]
    offered = {entry[0] for entry in found}
    kept = {
        entry[0] for entry in libraries.bundled([("libqxcb.so", str(plugin), "BINARY"), *found])
    }
    assert {"libQt6Gui.so.6", "libxcb-cursor.so.0", "libxkbcommon.so.0"} <= kept
    assert {"libGL.so.1", "libGLX.so.0", "libstdc++.so.6", "libexpat.so.1"} <= offered - kept
