"""One text with the licence of everything that is bundled."""

import platform
import re
import shutil
import subprocess
import sysconfig
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib.metadata import Distribution, distribution
from pathlib import Path
from sys import base_prefix

from processes import SetupError, say

from installers import HERE, RUNTIME
from installers.dependencies import needed_by

_TEXTS = HERE / "licences"  # those that a library names but does not ship
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice", re.IGNORECASE)
_CODE = (".py", ".pyc", ".pyi")
_PREFACE = f"""WFLO includes the software listed below. The licences follow, in the same order.

Libraries under the LGPL, such as Qt, PySide, GEOS and moocore, are unchanged and are separate
files in {RUNTIME}, where you may replace them with builds of your own. Each one's source is
published at the address given with it. Qt's is at https://download.qt.io/archive/qt/, and the
code of others within Qt is credited at https://doc.qt.io/qt-6/licenses-used-in-qt.html.

The toolbar's icons are Material Design Icons, by Pictogrammers, under Apache-2.0."""


@dataclass(frozen=True)
class Notice:
    title: str
    text: str


def licence_text(system_libraries: Iterable[Path]) -> str:
    libraries = [*needed_by("wflo"), distribution("pyinstaller")]  # its loader starts the programs
    notices = [_of_python(), *map(of_library, libraries), *_of_the_system(system_libraries)]
    notices += [Notice(f"Text of {file.stem}", _read(file)) for file in sorted(_TEXTS.iterdir())]
    parts = [_PREFACE, "\n".join(f"  {notice.title}" for notice in notices)]
    parts += [f"{'=' * 79}\n{notice.title}\n{'=' * 79}\n\n{notice.text}" for notice in notices]
    return "\n\n".join(parts) + "\n"


def of_library(library: Distribution) -> Notice:
    def told(*keys: str) -> list[str]:
        return [value for key in keys for value in library.metadata.get_all(key) or ()]

    files = [
        file
        for file in library.files or ()
        if _LICENCE_FILE.search(file.as_posix()) and file.suffix not in _CODE
    ]
    named = told("License-Expression", "License")
    if not files and not any(text.stem in "".join(named) for text in _TEXTS.iterdir()):
        raise SetupError(
            f"{library.name} ships no licence text. Add the one that it names ({', '.join(named)}) "
            f"to {_TEXTS}, as a file of that name."
        )
    head = [f"Licence: {name}" for name in named if "\n" not in name]
    parts = ["\n".join(head + told("Home-page", "Project-URL"))]
    parts += [f"--- {file.name}\n\n{_read(Path(file.locate()))}" for file in files]
    return Notice(f"{library.name} {library.version}", "\n\n".join(parts))


def _of_python() -> Notice:
    for folder in (sysconfig.get_path("stdlib"), base_prefix):
        if (file := Path(folder, "LICENSE.txt")).exists():
            return Notice(f"Python {platform.python_version()}", _read(file))
    raise SetupError(f"The Python in {base_prefix} has no LICENSE.txt. Build with another one.")


def _of_the_system(libraries: Iterable[Path]) -> Iterator[Notice]:
    by_package: dict[str, list[str]] = {}
    for library in sorted(libraries):
        if package := _debian_package(library):
            by_package.setdefault(package, []).append(library.name)
        else:
            say(f"No licence was found for {library}. Add it before you hand this build on.")
    for package, names in by_package.items():
        yield Notice(", ".join(names), _read(Path("/usr/share/doc", package, "copyright")))


def _debian_package(library: Path) -> str:
    if not shutil.which("dpkg-query"):
        return ""
    real = library.resolve()  # dpkg may know it under /lib or under /usr/lib
    search = ["dpkg-query", "--search", f"*/{real.parent.name}/{real.name}"]
    return subprocess.run(search, capture_output=True, text=True).stdout.partition(":")[0]


def _read(file: Path) -> str:
    return file.read_text("utf-8", errors="replace").strip("\n")
