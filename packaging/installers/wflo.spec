# PyInstaller's recipe. `python3 packaging/bootstrap.py package` runs it.
import sys
from pathlib import Path

# Only while ours are imported, so that the analysis cannot take one of them for a library's.
sys.path.insert(0, str(Path(SPECPATH).parent))
from installers import HERE, LICENCES, RUNTIME, contents, libraries, notices
from processes import ROOT

del sys.path[0]

CLI, GUI = "start_wflo", "start_wflo_gui"

found = Analysis(
    [str(HERE / "start" / f"{name}.py") for name in (CLI, GUI)],
    pathex=[str(ROOT)],
    datas=contents.data_files(),
    hiddenimports=contents.hidden_imports(),
    excludes=contents.excluded_modules(),
    hookspath=[str(HERE / "hooks")],
    hooksconfig={"matplotlib": {"backends": ["Agg", "SVG"]}},
    runtime_hooks=[str(HERE / "start" / "surroundings.py")],
    module_collection_mode={"wflo_app": "pyz+py"},  # the kernel cache is keyed by their source
)
binaries = [entry for entry in found.binaries if contents.is_used(entry[0])]
datas = [entry for entry in found.datas if contents.is_used(entry[0])]
of_the_system = []
if sys.platform == "linux":
    binaries = libraries.bundled(binaries)
    of_the_system = [Path(entry[1]) for entry in binaries if libraries.is_of_the_system(entry)]
modules = PYZ(found.pure)


def program(name, console, skipped):
    # surroundings.py replaces matplotlib's hook, which has it list the fonts anew at every start.
    skipped = {"pyi_rth_mplconfig", *skipped}
    return EXE(
        modules,
        [script for script in found.scripts if script[0] not in skipped],
        name=name,
        console=console,
        icon=str(ROOT / "resources" / "icons" / "wflo.ico") if sys.platform == "win32" else None,
        exclude_binaries=True,
        contents_directory=RUNTIME,
    )


folder = COLLECT(
    program("wflo", True, {GUI, "pyi_rth_pyside6"}),  # that hook loads Qt
    program("wflo-gui", False, {CLI}),
    binaries,
    datas,
    name="wflo",
)
Path(folder.name, LICENCES).write_text(notices.licence_text(of_the_system), "utf-8")
