"""What the frozen program holds, beyond what PyInstaller finds and short of what it would take."""

import re
from fnmatch import fnmatchcase
from importlib.metadata import distribution
from pathlib import Path, PurePath

from processes import ROOT

from installers.dependencies import foreign_modules, needed_by

Entry = tuple[str, str, str]  # PyInstaller's: the place in the bundle, the source and the kind

# Modules that are imported by name or from compiled code
_HIDDEN = ["_cffi_backend", "numba._devicearray", "PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"]

_UNUSED_MODULES = [
    *("ssl", "_ssl", "_hashlib"),  # OpenSSL: there is no network, and Python has its own hashes
    *("curses", "_curses", "readline", "sqlite3", "_sqlite3", "tkinter", "_tkinter", "_uuid"),
    *("distutils", "lib2to3", "pydoc_data", "test", "xmlrpc"),
    *("PySide6.QtDBus", "PySide6.QtNetwork", "PySide6.QtTest", "PySide6.QtUiTools"),
    *("PIL._avif", "PIL._imagingtk", "PIL._webp", "PIL.ImageQt", "PIL.ImageTk"),
    *("matplotlib.pyplot", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("numba.np.ufunc.omppool", "numba.np.ufunc.tbbpool", "numba.testing", "numba.tests"),
    *("numba.cuda", "numpy.f2py"),
    *("qtawesome", "qtpy"),  # only a font of theirs is used
]

# Patterns of places in the bundle. The last that matches decides; a "+" keeps the file.
_UNUSED_FILES = [
    "PySide6/*translations/*",
    "PySide6/opengl32sw.dll",
    "matplotlib/mpl-data/*/*",
    "+matplotlib/mpl-data/stylelib/*",
    "+matplotlib/mpl-data/fonts/ttf/DejaVuSans.ttf",
    "+matplotlib/mpl-data/fonts/ttf/DejaVuSans-*",
    "+matplotlib/mpl-data/fonts/ttf/LastResort*",
    "*.pyi",
    "*.pyx",
    "*.pxd",
    "*.dist-info/*",
    "+*.dist-info/METADATA",
]


def hidden_imports() -> list[str]:
    """Every module of ours, since readers and writers are imported by name."""
    files = [file for package in ("wflo_app", "ui") for file in (ROOT / package).rglob("*.py")]
    names = (".".join(file.relative_to(ROOT).with_suffix("").parts) for file in files)
    ours = {name.removesuffix(".__init__") for name in names if not name.endswith("__main__")}
    return sorted(ours) + _HIDDEN


def excluded_modules() -> list[str]:
    return foreign_modules("wflo") + _UNUSED_MODULES


def data_files() -> list[tuple[str, str]]:
    """Each source with its folder in the bundle. Some libraries read their own metadata."""
    icon_font = Path(str(distribution("qtawesome").locate_file("qtawesome/fonts")))
    found = [(str(ROOT / folder), folder) for folder in ("resources", "docs")]
    found.append((str(icon_font / "materialdesignicons6*"), "qtawesome/fonts"))
    for library in needed_by("wflo"):
        metadata = [file for file in library.files or () if file.match("*.dist-info/METADATA")]
        found += [(str(file.locate()), str(file.parent)) for file in metadata]
    return found


def unmet_imports(warnings: str) -> list[str]:
    """From PyInstaller's list of them: the modules that ours import for certain, and it lacks."""
    lines = re.findall(
        r"^(?:missing|excluded) module named (\S+) - imported by (.*)", warnings, re.M
    )
    return [
        f"{importer} imports {module}"
        for module, importers in lines
        for importer, how in re.findall(r"(?:^|, )((?:wflo_app|ui)\b\S*) \((.*?)\)", importers)
        if how in ("top-level", "delayed")
    ]


def is_used(place: str) -> bool:
    place = PurePath(place).as_posix()
    matching = [rule for rule in _UNUSED_FILES if fnmatchcase(place, rule.removeprefix("+"))]
    return not matching or matching[-1].startswith("+")
