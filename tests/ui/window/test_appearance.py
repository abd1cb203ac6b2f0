from itertools import combinations

import pytest
from PIL import Image
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QWidget

from tests.ui.window import eyes
from ui.look.icons import icon
from ui.look.theme import DARK, LIGHT, colours
from ui.window.appearance import Appearance, appearance
from wflo_app.paths import resource

both_themes = pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])


@both_themes
@pytest.mark.parametrize("eye", eyes.EYES)
def test_colours_that_mean_different_things_differ_to_every_eye(theme, eye):
    markers = (theme.new, theme.fixed, theme.blocked, theme.hand_made)
    for group, least in ((markers, 20), (theme.series, 15)):
        assert min(eyes.difference(*pair, eye) for pair in combinations(group, 2)) >= least


@both_themes
def test_text_is_legible_on_every_ground(theme):
    assert eyes.contrast("#000000", "#ffffff") == pytest.approx(21)
    for ink in (theme.text, theme.muted, theme.accent, theme.error, theme.hand_made):
        for paper in (theme.background, theme.panel, theme.ground):
            assert eyes.contrast(ink, paper) >= 4.5, (ink, paper)


def test_an_empty_tick_box_shows_in_the_dark(qapp, qtbot):
    appearance().use("dark")
    qtbot.addWidget(page := QWidget())
    box = QCheckBox(page)
    page.show()
    image = page.grab(box.geometry()).toImage()
    appearance().use("system")
    row = (image.pixelColor(x, image.height() // 2).name() for x in range(4))
    assert max(eyes.contrast(it, DARK.panel) for it in row) >= 3


def test_the_theme_switches_everything_and_is_remembered(planner, qapp):
    window, picture = planner.window, icon("square")
    system, light, dark = window.menus.theme.actions()
    assert system.isChecked()
    for action, theme in ((light, LIGHT), (dark, DARK)):
        action.trigger()
        qapp.processEvents()
        assert colours() is theme
        assert picture.pixmap(24).toImage().pixelColor(12, 12) == QColor(theme.text)
        for view in (window.map.view, window.front.plot):
            assert view.grab().toImage().pixelColor(2, 2) == QColor(theme.background)
    appearance().use("light")
    next_start = Appearance(qapp)
    assert (next_start.theme, colours()) == ("dark", DARK)
    next_start.setParent(None)


def test_the_application_icon_is_the_same_picture_in_every_format(planner):
    drawn = planner.window.windowIcon().pixmap(256).toImage()
    with Image.open(resource("icons", "wflo.ico")) as ico:
        assert {(16, 16), (32, 32), (48, 48), (256, 256)} <= ico.info["sizes"]
    for name in ("wflo.png", "wflo.ico"):
        with Image.open(resource("icons", name)) as file:
            stored = file.resize((256, 256))
        for point in ((40, 200), (112, 200), (182, 57)):
            assert stored.getpixel(point) == pytest.approx(drawn.pixelColor(*point).getRgb(), abs=4)
