"""A list with columns, a hint while it is empty, and keys to rename and delete."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QAction, QColor, QKeyEvent, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QFrame,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from ui.look.theme import colours, for_tick_boxes

Index = QModelIndex | QPersistentModelIndex
COLOUR = Qt.ItemDataRole.UserRole  # a cell's field of `Colours`, so that it follows the theme
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Cells(QStyledItemDelegate):
    """Roomy, in the colour that each asks for, and with clear tick boxes."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        theme, palette = colours(), option.palette
        if role := index.data(COLOUR):
            palette.setColor(QPalette.ColorRole.Text, QColor(getattr(theme, role)))
        option.palette = for_tick_boxes(palette)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(8, 5)


class ItemList(QTreeWidget):
    """While it has the focus, F2 and Delete are for its row, whatever else has those keys.

    It shows `hint` while it is empty.
    """

    def __init__(self, name: str, columns: Sequence[str], hint: str = "") -> None:
        super().__init__()
        self._hint = hint
        self.setItemDelegate(Cells(self))
        self._keys: dict[int, QAction] = {}
        self.setHeaderLabels(columns)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName(name)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)

    def offer(self, actions: Iterable[QAction], *, rename: QAction | None, delete: QAction) -> None:
        self.addActions(list(actions))
        self._keys = {Qt.Key.Key_Delete: delete}
        if rename is not None:
            self._keys[Qt.Key.Key_F2] = rename

    def rows(self, count: int) -> list[QTreeWidgetItem]:
        """Exactly so many. Those that exist are kept, and with them the scroll position."""
        while self.topLevelItemCount() > count:
            self.takeTopLevelItem(count)
        return [self.topLevelItem(row) or QTreeWidgetItem(self) for row in range(count)]

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.topLevelItemCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, self._hint)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in self._keys:
            if event.type() == QEvent.Type.KeyPress:
                self._keys[event.key()].trigger()
            event.accept()  # which also overrides a shortcut
            return True
        return super().event(event)
