"""Shows one page of the manual. It reads the manual's own folder and nothing else."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QEvent, QUrl, Signal
from PySide6.QtGui import QColor, QGuiApplication, QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QFrame, QTextBrowser, QTextEdit

from ui.help.pages import Page
from ui.look.theme import LIGHT, colours
from wflo_app.paths import manual

_HTML = QTextDocument.ResourceType.HtmlResource
_MARK = "#f0e442"
_STYLE = """
h1, h2, h3 {{ margin-top: 18px; margin-bottom: 6px }}
p, li {{ line-height: 115% }}
a {{ color: {0.accent} }}
img {{ max-width: 100% }}
pre {{ background-color: {0.ground}; white-space: pre-wrap }}
table {{ border-collapse: collapse; margin-top: 6px; margin-bottom: 6px }}
th, td {{ border: 1px solid {0.gridline}; padding: 4px 8px }}
th {{ background-color: {0.ground}; text-align: left }}
"""


class Browser(QTextBrowser):
    reported = Signal(str)

    def __init__(self, pages: Mapping[str, Page]) -> None:
        super().__init__()
        self._pages = pages
        self.setOpenLinks(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Page of the manual")
        self.document().setDocumentMargin(18)
        self.document().setDefaultStyleSheet(_STYLE.format(colours()))
        self.anchorClicked.connect(self.follow)

    def follow(self, link: QUrl) -> None:
        if link.isRelative() and (link.path() in self._pages or not link.path()):
            target = QUrl(link)
            target.setPath(link.path() or self.source().path())
            self.setSource(target, _HTML)
            self.document().pageCount()  # lays the page out: before that, it cannot scroll
            self.scrollToAnchor(target.fragment())
        else:
            QGuiApplication.clipboard().setText(link.toString())
            self.reported.emit(f"Copied {link.toString()}. It is outside the manual.")

    def mark(self, words: str) -> list[QTextCursor]:
        """Highlight the words wherever they stand on the page, and return those places."""
        places, cursor = [], QTextCursor()
        while words and not (cursor := self.document().find(words, cursor)).isNull():
            places.append(cursor)
        self.setExtraSelections([_highlight(place) for place in places])
        return places

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Never `None`, which would make Qt look for the file itself."""
        link = QUrl(name)
        if link.isRelative() and link.path() in self._pages:
            return self._pages[link.path()].html()
        path = manual(link.path()).resolve()
        ours = link.isRelative() and path.is_relative_to(manual().resolve())
        return QImage(str(path)) if ours else QImage()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and not self.source().isEmpty():
            place = self.verticalScrollBar().value()
            self.document().setDefaultStyleSheet(_STYLE.format(colours()))
            self.reload()
            self.verticalScrollBar().setValue(place)


def _highlight(place: QTextCursor) -> QTextEdit.ExtraSelection:
    mark: Any = QTextEdit.ExtraSelection()
    mark.cursor = place
    mark.format.setBackground(QColor(_MARK))
    mark.format.setForeground(QColor(LIGHT.text))
    return mark
