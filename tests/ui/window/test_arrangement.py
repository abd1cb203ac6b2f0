"""Where things are in the window, and that they fit."""

import re
from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSplitter, QTabBar

from tests.ui.front.choosing import PRICED, headings, long_run, named, project
from ui.model.preferences import preferences
from ui.widgets.labels import Line
from wflo_app.files.figures.quantities import CAPACITY_FACTOR, LCOE, NPV


def tabs(window):
    """The names on each tab bar that is in view."""
    bars = (bar for bar in window.findChildren(QTabBar) if bar.isVisible() and bar.count())
    return sorted(sorted(map(bar.tabText, range(bar.count()))) for bar in bars)


def test_the_arrangement_is_remembered_and_can_be_reset(open_window, qapp):
    def arrangement(window):
        qapp.processEvents()
        docks = window.docks.values()
        return (
            [(window.dockWidgetArea(d), d.isFloating(), d.isHidden()) for d in docks],
            [len(window.tabifiedDockWidgets(dock)) for dock in docks],
            round(window.map.width() / window.front.width(), 1),
            tabs(window),
        )

    first = open_window().window
    usual = arrangement(first)
    assert sorted(map(len, tabs(first))) == [2, 9]
    first.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, first.docks["Runs"])
    first.docks["Rules"].close()
    first.docks["Wind"].setFloating(True)
    first.centralWidget().findChild(QSplitter).setSizes([5000, 5000])
    changed = arrangement(first)
    assert first.close() and changed != usual

    second = open_window().window
    second.show_as_left()
    assert second.height() == first.height()
    second.resize(first.size())  # Qt keeps it inside the test's narrow screen
    assert arrangement(second) == changed
    second.menus.reset.trigger()
    assert arrangement(second) == usual
    assert second.size() == first.size()


def test_spoilt_preferences_are_ignored(planner):
    window = planner.window
    for junk in ("text", ["a", "list"], b"\x00\xff"):
        for key in ("geometry", "docks", "divider0"):
            preferences().setValue(key, junk)
        window.show_as_left()
        assert not any(dock.isHidden() for dock in window.docks.values())
        assert sorted(map(len, tabs(window))) == [2, 9]


def cut_short(widget):
    lines = (line for line in widget.findChildren(Line) if line.isVisible())
    return [it.text() for it in lines if it.fontMetrics().horizontalAdvance(it.text()) > it.width()]


def test_everything_fits_a_laptop_and_full_hd_at_200_percent(open_window, qapp):
    planner = open_window(project(long_run(), study=PRICED, layouts=(named("Mine", 1, 2, 9),)))
    window, bar, table = planner.window, planner.window.figure_bar, planner.window.front.table
    window.docks["Layouts"].raise_()
    planner.click_row(2)
    planner.figures()
    assert window.layouts.list.horizontalScrollBar().maximum() == 0
    for size in ((1366, 768), (960, 490)):
        window.resize(*size)
        for _ in range(3):
            qapp.processEvents()
        assert window.size().toTuple() == size
        assert table.horizontalHeader().length() <= table.viewport().width()
        assert headings(table)[:4] == ["Turbines", "Power", "Cable", "Cost of energy"]
        assert {LCOE, NPV} < set(bar.shown)
        assert not cut_short(bar) + cut_short(window.front)
        for row in (window.map.toolbar, window.map.what_ifs):
            assert all(row.widgetForAction(action).isVisible() for action in row.actions())
    assert CAPACITY_FACTOR not in bar.shown and "Capacity factor" in bar.toolTip()


def test_no_key_has_two_meanings(planner):
    window = planner.window
    keys = Counter(key.toString() for it in window.findChildren(QAction) for key in it.shortcuts())
    assert keys["F5"] == max(keys.values()) == 1
    for menu in (window.menuBar(), *window.findChildren(QMenu)):
        texts = "\n".join(action.text() for action in menu.actions()).lower().replace("&&", "")
        letters = re.findall("&(.)", texts)
        assert sorted(letters) == sorted(set(letters)), texts
