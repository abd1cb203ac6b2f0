"""Read JSON, with messages that name the line."""

import json
import re
from collections import Counter
from typing import Any

from wflo_app.files.text.decoding import without_fences
from wflo_app.files.text.structure import check_json
from wflo_app.study import InputError

_MOST_MENDED = 5_000_000  # characters; a longer file was not edited by hand
_TEXT = r'("(?:[^"\\\n]|\\.)*+"?)'
_COMMENT = re.compile(_TEXT + r"|//[^\n]*|^[ \t]*#[^\n]*", re.MULTILINE)
_LAST_COMMA = re.compile(_TEXT + r"|,(?=\s*+[\]}])")


def mended_json(text: str) -> str:
    """Less what editing by hand adds: comments, and a comma that ends a list. Lines stay."""
    if len(text) > _MOST_MENDED:
        return text
    return _LAST_COMMA.sub(r"\1", _COMMENT.sub(r"\1", without_fences(text)))


def parse_json(text: str, source: str) -> Any:
    """`source` names the file in messages."""

    def keys_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(keys := dict(pairs)) < len(pairs):
            [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
            raise InputError(f"{source}: the key '{key[:80]}' is given twice. Remove one.")
        return keys

    check_json(text, source)
    try:
        return json.loads(text, object_pairs_hook=keys_once)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}: this is not valid JSON: {error.msg}. Check the "
            "brackets, commas and quotation marks there."
        ) from error
