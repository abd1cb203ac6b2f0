"""Where Fusion's own look does not suit the window."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QProxyStyle, QStyle, QStyleOption, QWidget

from ui.icons import icon

_TAB_ROOM_PX = 14
_ICONS = {
    QStyle.StandardPixmap.SP_TitleBarCloseButton: "close",
    QStyle.StandardPixmap.SP_TitleBarNormalButton: "dock-window",
}


class Trim(QProxyStyle):
    """Tabs narrow enough for a laptop's screen, and buttons that show on a dark ground.

    It is for single widgets: as the application's style, it would send all painting through Python.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__("Fusion")
        self.setParent(parent)

    def pixelMetric(
        self,
        metric: QStyle.PixelMetric,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> int:
        if metric == QStyle.PixelMetric.PM_TabBarTabHSpace:
            return _TAB_ROOM_PX
        return super().pixelMetric(metric, option, widget)

    def standardIcon(
        self,
        standardIcon: QStyle.StandardPixmap,
        option: QStyleOption | None = None,
        widget: QWidget | None = None,
    ) -> QIcon:
        if standardIcon in _ICONS:
            return icon(_ICONS[standardIcon])
        return super().standardIcon(standardIcon, option, widget)
