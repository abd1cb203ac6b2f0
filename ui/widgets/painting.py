"""Painting that is put off, and a guard for the methods in which an error would crash PySide."""

import sys
from collections.abc import Callable
from functools import partial, wraps
from typing import ParamSpec

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

Given = ParamSpec("Given")
_TURN_MS = 5


def paint_later(widget: QWidget) -> None:
    """Let keys and clicks in first. Qt would paint a change straight after it was made."""
    widget.setUpdatesEnabled(False)
    QTimer.singleShot(_TURN_MS, widget, partial(widget.setUpdatesEnabled, True))


def guarded(paint: Callable[Given, None]) -> Callable[Given, None]:
    """For `drawForeground`. An error is reported as any other, and does not leave the method."""

    @wraps(paint)
    def safely(*args: Given.args, **kwargs: Given.kwargs) -> None:
        try:
            paint(*args, **kwargs)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)

    return safely
