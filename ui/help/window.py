"""The manual in a window of its own, with its contents and a search."""

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QAction, QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QLineEdit, QListWidget, QMainWindow, QSplitter, QWidget

from ui.help.browser import Browser
from ui.help.pages import read_pages
from ui.look.icons import icon
from wflo_app.wording import counted

Key = QKeySequence.StandardKey
_SIZE = QSize(1100, 700)


class HelpWindow(QMainWindow):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("WFLO manual")
        self._pages = read_pages()
        self._found: list[QTextCursor] = []
        self.browser = Browser(self._pages)
        self.contents = QListWidget()
        self.contents.setSpacing(2)
        self.contents.setAccessibleName("Contents")
        self.contents.addItems([page.title for page in self._pages.values()])
        self.words = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.words.setAccessibleName("Search the manual")
        self._arrange()
        self.contents.currentRowChanged.connect(self._choose)
        self.browser.sourceChanged.connect(self._arrived)
        self.browser.reported.connect(self.statusBar().showMessage)
        self.words.textChanged.connect(self._search)
        self.words.returnPressed.connect(self._next)
        QShortcut(Key.Find, self).activated.connect(self.words.setFocus)
        for keys in (Key.Cancel, Key.Close):
            QShortcut(keys, self).activated.connect(self.close)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.9))

    def show_page(self, file: str) -> None:
        self.words.clear()
        self.browser.follow(QUrl(file))
        self.browser.setFocus()
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()

    def _arrange(self) -> None:
        bar = self.addToolBar("Navigation")
        bar.setMovable(False)
        bar.setIconSize(QSize(20, 20))
        bar.toggleViewAction().setVisible(False)
        self.back = QAction(icon("arrow-left"), "Back", self)
        self.forward = QAction(icon("arrow-right"), "Forward", self)
        for action, keys, go, possible in (
            (self.back, Key.Back, self.browser.backward, self.browser.backwardAvailable),
            (self.forward, Key.Forward, self.browser.forward, self.browser.forwardAvailable),
        ):
            action.setShortcut(keys)
            action.setEnabled(False)
            action.triggered.connect(go)
            possible.connect(action.setEnabled)
            bar.addAction(action)
        bar.addWidget(self.words)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.contents)
        splitter.addWidget(self.browser)
        splitter.setSizes([2200, 7800])
        self.setCentralWidget(splitter)

    def _choose(self, row: int) -> None:
        if row >= 0 and (file := list(self._pages)[row]) != self.browser.source().path():
            self.browser.follow(QUrl(file))
            self._next()

    def _arrived(self, link: QUrl) -> None:
        self.contents.setCurrentRow(list(self._pages).index(link.path()))
        self._found = self.browser.mark(self.words.text().strip())

    def _search(self) -> None:
        """List only the pages that hold the words, and show the first place."""
        words = self.words.text().strip()
        rows = [row for row, page in enumerate(self._pages.values()) if page.holds(words)]
        for row in range(self.contents.count()):
            self.contents.setRowHidden(row, row not in rows)
        if rows and self.contents.currentRow() not in rows:
            self.contents.setCurrentRow(rows[0])
        self._found = self.browser.mark(words)
        self._next()
        found = f"Found on {counted(len(rows), 'page')}. Enter goes to the next place on this one."
        self.statusBar().showMessage(words and (found if rows else "No page has these words."))

    def _next(self) -> None:
        if self._found:
            self._found.append(self._found.pop(0))
            self.browser.setTextCursor(self._found[-1])
