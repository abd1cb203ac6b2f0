"""The window's size, docks and dividers: remembered between starts, and reset on request."""

from itertools import chain

from PySide6.QtCore import QByteArray, QChildEvent, QEvent, QObject, QSize, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QTabBar, QTabWidget, QToolButton

from ui.look.icons import icon
from ui.model.preferences import preferences
from ui.window.dock_style import DockStyle, TabStyle

_VERSION = 4  # raise it when a dock or a divider is added, so that older arrangements are dropped
_SIZE = QSize(1366, 768)
_FRAME = QSize(20, 50)  # room for the borders and the title bar, which Qt learns only later
_DOCK_WIDTH_PX = 300
_DOCK_HEIGHTS_PX = [540, 140]


class Arrangement(QObject):
    """`groups` are the docks at the left, from the top. Those of one group share tabs."""

    def __init__(self, window: QMainWindow, groups: list[list[QDockWidget]]) -> None:
        super().__init__(window)
        self._groups = groups
        style, self._tab_style = DockStyle(self), TabStyle(self)
        for dock in chain(*groups):
            dock.setStyle(style)
        for more in window.findChildren(QToolButton, "qt_toolbar_ext_button"):
            more.setIcon(icon("dots-vertical"))  # Qt's own is black in both themes
        window.installEventFilter(self)
        self._dividers = window.findChildren(QSplitter)
        self._usual = [divider.saveState() for divider in self._dividers]
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        # Across the top, the names of so many docks would not fit.
        window.setTabPosition(Qt.DockWidgetArea.LeftDockWidgetArea, QTabWidget.TabPosition.West)
        window.resize(_SIZE.boundedTo(window.screen().availableSize() - _FRAME))
        self.reset()

    def reset(self) -> None:
        """Every dock and divider as at the first start. The window keeps its size."""
        window, tops = self._window, [group[0] for group in self._groups]
        self._hide_tabs()
        for dock in chain(*self._groups):  # stacked with no tabs, they would stretch the window
            dock.setFloating(False)
            window.removeDockWidget(dock)
        for first in tops:
            window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, first)
        for first, *others in self._groups:
            for dock in others:
                window.tabifyDockWidget(first, dock)
        for dock in chain(*self._groups):
            dock.show()
        for first in tops:
            first.raise_()
        window.resizeDocks(tops[:1], [_DOCK_WIDTH_PX], Qt.Orientation.Horizontal)
        window.resizeDocks(tops, _DOCK_HEIGHTS_PX, Qt.Orientation.Vertical)
        for divider, state in zip(self._dividers, self._usual, strict=True):
            divider.restoreState(state)

    def save(self) -> None:
        stored = preferences()
        stored.setValue("geometry", self._window.saveGeometry())
        stored.setValue("docks", self._window.saveState(_VERSION))
        for number, divider in enumerate(self._dividers):
            stored.setValue(f"divider{number}", divider.saveState())
        stored.sync()

    def restore(self) -> None:
        """With nothing remembered, and a screen with no room to spare, take all of it."""
        window = self._window
        if not window.restoreGeometry(_stored("geometry")) and window.size() != _SIZE:
            window.setWindowState(Qt.WindowState.WindowMaximized)
        if not (docks := _stored("docks")):
            return
        self._hide_tabs()
        if window.restoreState(docks, _VERSION):
            for number, divider in enumerate(self._dividers):
                divider.restoreState(_stored(f"divider{number}"))
        else:
            self.reset()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Qt makes the docks' tab bars as it needs them."""
        child = event.child() if isinstance(event, QChildEvent) and event.polished() else None
        if isinstance(child, QTabBar):
            child.setStyle(self._tab_style)
            child.setElideMode(Qt.TextElideMode.ElideNone)  # where they do not fit, they scroll
        return False

    def _hide_tabs(self) -> None:
        """Qt leaves an old arrangement's tabs on top of the new ones. It shows those it needs."""
        direct = Qt.FindChildOption.FindDirectChildrenOnly
        for bar in self._window.findChildren(QTabBar, options=direct):
            bar.hide()

    @property
    def _window(self) -> QMainWindow:
        window = self.parent()
        assert isinstance(window, QMainWindow)
        return window


def _stored(key: str) -> QByteArray:
    value = preferences().value(key)
    return value if isinstance(value, QByteArray) else QByteArray()
