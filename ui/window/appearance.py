"""The light and the dark palette, and the choice between them."""

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QActionGroup, QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication, QMenu, QToolTip, QWidget

from ui.look.icons import icon
from ui.look.theme import DARK, LIGHT, Colours, faded, for_tick_boxes
from ui.model.preferences import preferences

Role, Scheme = QPalette.ColorRole, Qt.ColorScheme
THEMES = {"system": Scheme.Unknown, "light": Scheme.Light, "dark": Scheme.Dark}


class Appearance(QObject):
    """Gives the application the remembered theme, and follows the system's if that is the one."""

    def __init__(self, app: QApplication) -> None:
        super().__init__(app)
        app.setStyle("Fusion")
        self._system_is_dark = app.palette().window().color().lightness() < 128
        self.theme = "system"
        app.styleHints().colorSchemeChanged.connect(self._paint)
        stored = str(preferences().value("theme"))
        self.use(stored if stored in THEMES else "system")

    def use(self, theme: str) -> None:
        self.theme = theme
        QGuiApplication.styleHints().setColorScheme(THEMES[theme])  # for the title bars
        self._paint()

    def _paint(self) -> None:
        scheme = THEMES[self.theme]
        if scheme == Scheme.Unknown:
            scheme = QGuiApplication.styleHints().colorScheme()
        dark = self._system_is_dark if scheme == Scheme.Unknown else scheme == Scheme.Dark
        palette = palette_of(DARK if dark else LIGHT)
        QApplication.setPalette(palette)
        QToolTip.setPalette(palette)
        ticks = for_tick_boxes(palette) if dark else palette
        for kind in ("QCheckBox", "QMenu"):
            QApplication.setPalette(ticks, kind)  # type: ignore[arg-type]


def appearance() -> Appearance:
    """The application's one, made when first asked for."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    return app.findChild(Appearance) or Appearance(app)


class ThemeMenu(QMenu):
    def __init__(self, parent: QWidget) -> None:
        super().__init__("&Theme", parent)
        self.setIcon(icon("theme-light-dark"))
        group = QActionGroup(self)
        for theme in THEMES:
            action = group.addAction(f"&{theme.title()}")
            action.setData(theme)
            action.setCheckable(True)
            action.setChecked(theme == appearance().theme)
        self.addActions(group.actions())
        group.triggered.connect(self._choose)

    def _choose(self, action: QAction) -> None:
        appearance().use(action.data())
        preferences().setValue("theme", action.data())


def palette_of(theme: Colours) -> QPalette:
    palette = QPalette(QColor(theme.panel), QColor(theme.panel))  # which derives the bevels
    for colour, roles in (
        (theme.background, (Role.Base, Role.ToolTipBase, Role.HighlightedText)),
        (theme.ground, (Role.AlternateBase,)),
        (theme.text, (Role.WindowText, Role.Text, Role.ButtonText, Role.ToolTipText)),
        (theme.muted, (Role.PlaceholderText,)),
        (theme.accent, (Role.Highlight, Role.Accent, Role.Link, Role.LinkVisited)),
    ):
        for role in roles:
            palette.setColor(role, QColor(colour))
    disabled = QPalette.ColorGroup.Disabled
    for role in (Role.WindowText, Role.Text, Role.ButtonText):
        palette.setColor(disabled, role, faded(theme.muted, 0.7))
    palette.setColor(disabled, Role.Base, QColor(theme.panel))
    return palette
