"""The system's dialog for files to import."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from ui.model.preferences import preferences
from wflo_app.files.imports.formats import KINDS, suffixes_of

_NAMES = {
    "wind": "Wind",
    "turbine": "Turbines",
    "layout": "Layouts",
    "boundary": "Boundaries and exclusions",
}
_FOLDER = "import_folder"


def choose_files(parent: QWidget, kind: str | None, project: Path | None) -> list[Path]:
    """It starts where the last file was imported from, or else beside the project."""
    types = {_NAMES[one]: suffixes_of(one) for one in KINDS if kind in (None, one)}
    if kind is None:
        types = {"Everything that can be imported": sorted(set().union(*types.values()))} | types
    filters = [f"{name} (*{' *'.join(suffixes)})" for name, suffixes in types.items()]
    stored = preferences()
    known = (stored.value(_FOLDER), project and project.parent)
    folder = next((it for it in known if it and Path(str(it)).is_dir()), Path.home())
    names, _ = QFileDialog.getOpenFileNames(
        parent, "Import", str(folder), ";;".join([*filters, "All files (*)"])
    )
    paths = [Path(name).absolute() for name in names]
    if paths:
        stored.setValue(_FOLDER, str(paths[0].parent))
    return paths
