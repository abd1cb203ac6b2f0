import re
from unittest.mock import patch

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QGuiApplication, QTextCursor, QTextDocument
from PySide6.QtTest import QTest

from ui.help.pages import Page, read_pages
from ui.help.window import HelpWindow
from ui.widgets.glossary import explained, meaning
from wflo_app.paths import manual, resource

IMAGE = QTextDocument.ResourceType.ImageResource


@pytest.fixture
def reader(planner):
    planner.keys("F1")
    window = planner.window.findChild(HelpWindow)
    assert window.isVisible()
    yield window
    window.close()


def click_link(browser, address):
    cursor = QTextCursor(browser.document())
    while cursor.charFormat().anchorHref() != address:
        assert cursor.movePosition(QTextCursor.MoveOperation.NextCharacter), address
    browser.setTextCursor(cursor)
    place = browser.cursorRect().center()
    QTest.mouseClick(browser.viewport(), Qt.MouseButton.LeftButton, pos=place)


def test_every_link_and_picture_of_the_manual_leads_somewhere():
    pages = {file: page.html() for file, page in read_pages().items()}
    shown = set()
    for file, html in pages.items():
        for address in re.findall(r'href="(?!https://)(.*?)"', html):
            page, _, anchor = address.partition("#")
            assert (page or file) in pages, (file, address)
            assert not anchor or f'id="{anchor}"' in pages[page or file], (file, address)
        shown |= {manual(address) for address in re.findall(r'<img src="(.*?)"', html)}
    assert shown == set(manual("images").iterdir())


def test_headings_have_githubs_anchors_and_markup_stays_text():
    html = Page("## Beside `pymoo`, at 200 %\n\n<b>x</b>").html()
    assert 'id="beside-pymoo-at-200-"' in html and "&lt;b&gt;x" in html


def test_links_lead_to_their_section_and_back(reader):
    browser = reader.browser
    assert browser.toPlainText().startswith("The window")
    assert not browser.document().resource(IMAGE, QUrl("images/window.png")).isNull()
    assert browser.horizontalScrollBar().maximum() == 0
    reader.show_page("command-line.md")
    click_link(browser, "comparison.md#on-a-cluster")
    assert reader.contents.currentItem().text() == read_pages()["comparison.md"].title
    assert browser.verticalScrollBar().value() > 0
    reader.back.trigger()
    assert browser.source().path() == "command-line.md"


def test_nothing_outside_the_manual_is_opened(reader):
    browser, address = reader.browser, "https://distributed.dask.org"
    reader.show_page("comparison.md")
    with patch.object(QDesktopServices, "openUrl") as opened:
        click_link(browser, address)
    assert not opened.called and not browser.openLinks()
    assert browser.source().path() == "comparison.md"
    assert QGuiApplication.clipboard().text() == address in reader.statusBar().currentMessage()
    outside = resource("icons", "wflo.png")
    for link in (QUrl.fromLocalFile(outside), QUrl("../resources/icons/wflo.png")):
        assert browser.loadResource(IMAGE.value, link).isNull()


def test_a_search_lists_the_pages_and_marks_the_words(reader):
    def listed():
        rows = range(reader.contents.count())
        return [reader.contents.item(n).text() for n in rows if not reader.contents.isRowHidden(n)]

    QTest.keyClicks(reader.words, "ANNUAL energy production (aep). wakes")
    assert listed() == ["Glossary"]
    assert reader.browser.textCursor().selectedText() == "annual energy production (AEP). Wakes"
    QTest.keyClicks(reader.words, "zz")
    assert not listed() and "No page" in reader.statusBar().currentMessage()
    reader.words.clear()
    assert len(listed()) == len(list(manual().glob("*.md")))


def test_tooltips_quote_the_glossary(planner):
    assert meaning("Capacity factor") == "Mean power over rated power."
    assert explained("<b>a&b", "Blocked cell") == (
        "<p>&lt;b&gt;a&amp;b</p><p><b>Blocked cell:</b> A cell that may hold no turbine.</p>"
    )
    seed = planner.window.docks["Search"].widget().form.rows["settings.seed"].field
    assert "same seed gives the same front" in seed.toolTip()
