"""A guard for the methods in which an error would crash PySide."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

Given = ParamSpec("Given")


def guarded(paint: Callable[Given, None]) -> Callable[Given, None]:
    """For `drawForeground`. An error is reported as any other, and does not leave the method."""

    @wraps(paint)
    def safely(*args: Given.args, **kwargs: Given.kwargs) -> None:
        try:
            paint(*args, **kwargs)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)

    return safely
