"""Real key and mouse events for the editors."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialogButtonBox, QPushButton

Key = Qt.Key
CTRL = Qt.KeyboardModifier.ControlModifier
LEFT = Qt.MouseButton.LeftButton


def shown(qtbot, widget):
    # A dialog that is closed while it shows may ask about unsaved changes.
    qtbot.addWidget(widget, before_close_func=type(widget).hide)
    widget.show()
    activate(widget)
    return widget


def activate(widget):
    widget.activateWindow()
    assert QTest.qWaitForWindowActive(widget)


def box(owner, path):
    return owner.form.rows[path].field.focusProxy()


def error(owner, path):
    message = owner.form.messages[path]
    return message.text() if message.is_error and message.isVisible() else ""


def press(key, modifier=Qt.KeyboardModifier.NoModifier):
    QTest.keyClick(QApplication.focusWidget(), key, modifier)
    QApplication.processEvents()


def write(text):
    for letter in text:
        QTest.keyClicks(QApplication.focusWidget(), letter)


def enter(owner, path, text, end=Key.Key_Return):
    """Type over a field's text."""
    box(owner, path).setFocus()
    press(Key.Key_A, CTRL)
    press(Key.Key_Delete)
    write(text)
    if end is not None:
        press(end)


def click(owner, caption):
    buttons = owner.findChildren(QPushButton)
    (found,) = (one for one in buttons if one.text().replace("&", "") == caption)
    QTest.mouseClick(found, LEFT)


def click_ok(dialog):
    buttons = dialog.findChild(QDialogButtonBox)
    QTest.mouseClick(buttons.button(QDialogButtonBox.StandardButton.Ok), LEFT)


def click_item(view, row, column=0):
    place = view.visualRect(view.model().index(row, column)).center()
    QTest.mouseClick(view.viewport(), LEFT, pos=place)
    view.setFocus()


def enter_cell(table, row, column, text, end=Key.Key_Return):
    click_item(table, row, column)
    write(text)
    if end is not None:
        press(end)


def paste(table, text, row=0, column=0):
    QGuiApplication.clipboard().setText(text)
    click_item(table, row, column)
    press(Key.Key_V, CTRL)


def paste_table(owner, text):
    QGuiApplication.clipboard().setText(text)
    click(owner, "Paste table")


def answer(button):
    """Click a button of the next question. The list then holds its text and text format."""
    asked = []

    def reply():
        question = QApplication.activeModalWidget()
        asked.extend([question.text(), question.textFormat()])
        QTest.mouseClick(question.button(button), LEFT)

    QTimer.singleShot(0, reply)
    return asked
