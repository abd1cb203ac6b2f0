"""The meaning of each term, from the tables of the manual's glossary."""

import re
from functools import cache
from html import escape

from wflo_app.paths import manual

_ROW = re.compile(r"^\| (?!Term \|)(.+?) \| (.+) \|$", re.MULTILINE)


@cache
def _meanings() -> dict[str, str]:
    return dict(_ROW.findall(manual("glossary.md").read_text(encoding="utf-8")))


def meaning(term: str) -> str:
    return _meanings()[term]


def explained(text: str, *terms: str) -> str:
    """A tooltip that wraps: plain `text`, then the meaning of each term."""
    parts = [escape(text), *(f"<b>{term}:</b> {escape(meaning(term))}" for term in terms)]
    return "".join(f"<p>{part}</p>" for part in parts if part)
