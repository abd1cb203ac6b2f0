"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the remedy.

    `field` is the key at fault, as a scenario file spells it (`wind.height_m`), so that a reader
    can point to the place and the window can show the message beside the field.
    """

    def __init__(self, message: str, field: str = "") -> None:
        if len(message) > 2_000:  # it quotes something endless: keep the place and the remedy
            message = f"{message[:1_000]} … {message[-500:]}"
        super().__init__(message)
        self.field = field


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or all of them when none is near."""
    words = list(known)
    near = get_close_matches(word.lower(), words, n=1)
    return f"Did you mean '{near[0]}'?" if near else f"Use one of: {', '.join(words)}."
