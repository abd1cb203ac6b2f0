"""The styles of the docks and of their tabs. They are two, since each call into Python is slow."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QProxyStyle, QStyle, QStyleOption, QWidget

from ui.look.icons import icon

_TAB_ROOM_PX = 14
_ICONS = {
    QStyle.StandardPixmap.SP_TitleBarCloseButton: "close",
    QStyle.StandardPixmap.SP_TitleBarNormalButton: "dock-window",
}


class _Fusion(QProxyStyle):
    def __init__(self, parent: QObject) -> None:
        super().__init__("Fusion")
        self.setParent(parent)


class TabStyle(_Fusion):
    """Narrow enough for all the docks' names to fit a laptop's screen."""

    def pixelMetric(
        self,
        metric: QStyle.PixelMetric,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> int:
        if metric == QStyle.PixelMetric.PM_TabBarTabHSpace:
            return _TAB_ROOM_PX
        return super().pixelMetric(metric, option, widget)


class DockStyle(_Fusion):
    """Its title bar's buttons show on a dark ground too."""

    def standardIcon(
        self,
        standardIcon: QStyle.StandardPixmap,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> QIcon:
        if standardIcon in _ICONS:
            return icon(_ICONS[standardIcon])
        return super().standardIcon(standardIcon, option, widget)
