"""The menu bar and the tool bar."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu

from ui.look.icons import icon
from ui.model.preferences import forget_files, recent_files
from ui.widgets.dialogs import commit_typing, open_once, show_note
from ui.widgets.glossary import explained
from ui.window.appearance import ThemeMenu
from wflo_app.files.examples import EXAMPLES
from wflo_app.study import Layout
from wflo_app.version import __version__

if TYPE_CHECKING:
    from ui.compare.dialog import CompareDialog
    from ui.help.window import HelpWindow
    from ui.which_turbine.dialog import WhichTurbineDialog
    from ui.window.main_window import MainWindow

Key = QKeySequence.StandardKey
_ZOOM = 1.4
_PAGES = {"&Manual": "window.md", "&Walk-through": "walk-through.md", "&Glossary": "glossary.md"}
_ABOUT = f"""WFLO {__version__}
Wind farm layout optimisation

It implements the method of Bouchekara, Sha'aban, Shahriar, Ramli and Mas'ud, \
Sustainability 15(3):2525, 2023 (doi 10.3390/su15032525).

The tool icons are Material Design Icons, by Pictogrammers."""


class Menus(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._comparison: CompareDialog | None = None
        self._turbines: WhichTurbineDialog | None = None
        self._manual: HelpWindow | None = None
        self.named: dict[str, QMenu] = {}
        for name, fill in (
            ("File", self._file_menu),
            ("Edit", self._edit_menu),
            ("Layout", self._layout_menu),
            ("View", self._view_menu),
            ("Search", self._search_menu),
            ("Help", self._help_menu),
        ):
            self.named[name] = menu = window.menuBar().addMenu(f"&{name}")
            menu.setToolTipsVisible(True)  # they explain terms, and why an entry is disabled
            fill(menu)
        self._toolbar()
        window.selection.scene_changed.connect(self._enable)
        self._enable()

    def _add_commands(self, menu: QMenu) -> None:
        """What the parts of the window offer for this menu, each part between separators."""
        window = self._window
        for part in (window.map, window.layouts, window.front, window.importer, window.exports):
            for entry in (None, *getattr(part, "commands", {}).get(menu.title().lstrip("&"), ())):
                if entry is None:
                    menu.addSeparator()  # Qt shows a row of them as one
                elif isinstance(entry, QMenu):
                    entry.setToolTipsVisible(True)
                    menu.addMenu(entry)
                else:
                    menu.addAction(entry)
        menu.addSeparator()

    def _file_menu(self, menu: QMenu) -> None:
        files = self._window.files
        self.new = _add(menu, "&New", files.new, Key.New, "new")
        self.open = _add(menu, "&Open…", files.choose_and_open, Key.Open, "open")
        self.recent = menu.addMenu("Open &recent")
        self.recent.aboutToShow.connect(self._list_recent)
        self.recent.triggered.connect(self._open_recent)
        self.examples = menu.addMenu("Open &example")
        self.examples.triggered.connect(self._open_example)
        for name, description in EXAMPLES.items():
            self.examples.addAction(f"{name}: {description}".replace("&", "&&")).setData(name)
        menu.addSeparator()
        self.save = _add(menu, "&Save", files.save, Key.Save, "save")
        self.save_as = _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
        self.recover = _add(menu, "Recover &unsaved work…", self._window.recovery.look_and_tell)
        self._add_commands(menu)
        _add(menu, "&Quit", self._window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _edit_menu(self, menu: QMenu) -> None:
        window, stack = self._window, self._window.document.undo_stack
        self.undo = stack.createUndoAction(self, "&Undo")
        self.redo = stack.createRedoAction(self, "&Redo")
        self.undo.setShortcuts(Key.Undo)
        redo_keys = QKeySequence.keyBindings(Key.Redo) + QKeySequence.listFromString(
            "Ctrl+Shift+Z; Ctrl+Y"
        )
        self.redo.setShortcuts(list(dict.fromkeys(redo_keys)))
        self.undo.setIcon(icon("undo"))
        self.redo.setIcon(icon("redo"))
        menu.addActions([self.undo, self.redo])
        menu.addSeparator()
        menu.addActions(list(window.map.tools.values()))
        self._add_commands(menu)
        self.library = _add(menu, "Turbine &library…", self._open_library, "Ctrl+L", "wind-turbine")

    def _layout_menu(self, menu: QMenu) -> None:
        edit, back = self._window.selection.editing.copy_pick, self._window.map.show_hand_made
        self.edit_pick = _add(menu, "&Edit this layout", edit, "Ctrl+E", "pencil-outline")
        self.edit_pick.setToolTip(explained("Copy it to the hand-made layout.", "Hand-made layout"))
        self.hand_made = _add(menu, "Show &hand-made layout", back, "Ctrl+M", "star-outline")
        self.hand_made.setToolTip(explained("", "Hand-made layout"))
        self._add_commands(menu)
        self.clear = _add(menu, "Remove all new &turbines", self._clear)

    def _view_menu(self, menu: QMenu) -> None:
        window = self._window
        _add(menu, "Zoom &in", self._zoom_in, Key.ZoomIn, "magnify-plus-outline")
        _add(menu, "Zoom &out", self._zoom_out, Key.ZoomOut, "magnify-minus-outline")
        menu.addAction(window.map.fit_action)
        self._add_commands(menu)
        self.docks = menu.addMenu("&Docks")
        self.docks.addActions([dock.toggleViewAction() for dock in window.docks.values()])
        self.docks.triggered.connect(self._raise_dock)
        self.reset = _add(menu, "&Reset the docks", window.arrangement.reset)
        self.reset.setToolTip("Put every dock and divider back where it was at the first start")
        self.theme = ThemeMenu(menu)
        menu.addMenu(self.theme)

    def _search_menu(self, menu: QMenu) -> None:
        bar = self._window.search_bar
        menu.addActions([bar.optimise, bar.improve, bar.stop])
        self._add_commands(menu)
        self.which_turbine = _add(menu, "&Which turbine…", self._open_turbines)
        self.compare = _add(menu, "&Compare algorithms…", self._open_comparison)

    def _help_menu(self, menu: QMenu) -> None:
        for text, page in _PAGES.items():
            menu.addAction(text).setData(page)
        self.help = menu.actions()[0]
        self.help.setShortcut(QKeySequence("F1"))
        self.help.setIcon(icon("help-circle-outline"))
        self.help.setToolTip("Open the manual (F1)")
        for action in menu.actions():
            action.triggered.connect(self._open_manual)
        menu.addSeparator()
        _add(menu, "&About WFLO", self._about)

    def _toolbar(self) -> None:
        self.toolbar = bar = self._window.addToolBar("Main")
        bar.setObjectName("main")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        bar.toggleViewAction().setVisible(False)
        files = [self.new, self.open, self._window.importer.action, self.save]
        for group in (files, [self.undo, self.redo]):
            bar.addActions(group)
            bar.addSeparator()
        bar.addWidget(self._window.search_bar)
        bar.addAction(self.help)

    def _enable(self) -> None:
        selection = self._window.selection
        self.edit_pick.setEnabled(selection.shows_pick)
        self.hand_made.setEnabled(selection.shows_pick)
        self.clear.setEnabled(not selection.shows_pick and len(selection.hand_made.layout) > 0)

    def _list_recent(self) -> None:
        self.recent.clear()
        paths = recent_files()
        for number, path in enumerate(paths, 1):
            self.recent.addAction(f"&{number}  {str(path).replace('&', '&&')}").setData(str(path))
        self.recent.addSeparator()
        self.recent.addAction("Clear the list" if paths else "No files yet").setEnabled(bool(paths))

    def _open_recent(self, action: QAction) -> None:
        if action.data():
            self._window.files.open(Path(action.data()))
        else:
            forget_files()

    def _open_example(self, action: QAction) -> None:
        self._window.files.open(action.data())

    def _clear(self) -> None:
        document = self._window.document
        document.edit("Remove all new turbines", replace(document.project, layout=Layout()))

    def _open_library(self) -> None:
        from ui.library.dialog import LibraryDialog

        open_once(LibraryDialog(self._window.document, self._window))

    def _open_comparison(self) -> None:
        from ui.compare.dialog import CompareDialog

        window = self._window
        commit_typing()
        if self._comparison is None:
            self._comparison = CompareDialog(window.document, window.kernels, window)
        _present(self._comparison)

    def _open_turbines(self) -> None:
        from ui.which_turbine.dialog import WhichTurbineDialog

        window = self._window
        commit_typing()
        if self._turbines is None:
            self._turbines = WhichTurbineDialog(window.selection, window.search, window)
        _present(self._turbines)

    def _open_manual(self) -> None:
        from ui.help.window import HelpWindow

        action = self.sender()
        assert isinstance(action, QAction)
        self._manual = self._manual or HelpWindow(self._window)
        self._manual.show_page(action.data())

    def _raise_dock(self, action: QAction) -> None:
        """Else it would come back behind the other tabs."""
        if action.isChecked():
            self._window.docks[action.text()].raise_()

    def _zoom_in(self) -> None:
        self._window.map.view.zoom(_ZOOM)

    def _zoom_out(self) -> None:
        self._window.map.view.zoom(1 / _ZOOM)

    def _about(self) -> None:
        show_note(self._window, _ABOUT)


def _present(dialog: QDialog) -> None:
    dialog.show()
    dialog.raise_()
    dialog.activateWindow()


def _add(
    menu: QMenu, text: str, slot: Callable[[], object], keys: Key | str = "", picture: str = ""
) -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(slot)
    if keys:
        action.setShortcut(QKeySequence(keys))
    if picture:
        action.setIcon(icon(picture))
    return action
