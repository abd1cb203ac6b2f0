"""The one place that turns a file's bytes into text."""

import codecs
import locale
import re
from pathlib import Path

from wflo_app.files.storage.disk import read_bytes
from wflo_app.study import InputError

MAX_TEXT_BYTES = 200_000_000
MAX_LINES = 2_000_000

_MARKS = (  # UTF-32 first: its mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_PAGES = [
    *("cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp932", "gb18030", "cp949", "cp950"),
]
_STRAY = re.compile("[\udc80-\udcff]")  # what `surrogateescape` makes of a byte that is not UTF-8
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(path: Path, notes: list[str] | None = None, most: int = MAX_TEXT_BYTES) -> str:
    """The text of a file of at most `most` bytes, with every line ending in a line feed."""
    return decode(read_bytes(path, most), str(path), notes)


def decode(data: bytes, source: str, notes: list[str] | None = None) -> str:
    """`source` names the file in messages. A code page that had to be guessed gets a note."""
    if data.startswith(WORKBOOK_MARKS):
        raise InputError(f"{source} is a workbook or an archive, not text. Save it as CSV or text.")
    marked = _marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked and marked != "utf-8":
            raise InputError(
                f"{source} starts as {marked.upper()} text but is cut short or damaged at byte "
                f"{error.start:,}. Save it again as UTF-8."
            ) from error
        text, how = _guess(data.removeprefix(codecs.BOM_UTF8))
        if notes is not None:
            notes.append(
                f"{source} is not in UTF-8, so it was read {how}. "
                "If a name looks wrong, save the file as UTF-8."
            )
    if "\0" in text:
        raise InputError(f"{source} is not a text file. Check that it is the right file.")
    return plain_lines(text, source)


def plain_lines(text: str, source: str) -> str:
    """Without a byte-order mark, the end mark of DOS, or line ends other than a line feed."""
    text = text.lstrip("\ufeff").rstrip("\x1a")
    for ending in ("\r\r\n", "\r\n", "\r"):  # the first is CR LF written through text mode again
        text = text.replace(ending, "\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(
            f"{source} has more than {MAX_LINES:,} lines. Check that it is the right file, or "
            "use a part of it."
        )
    return text


def without_fences(text: str) -> str:
    """Less the lines of backticks that come with text copied from a chat or a web page."""
    return re.sub(r"(?m)^```\w*[ \t]*$", "", text) if "```" in text else text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4000:2], data[1:4000:2]  # digits in UTF-16 have a zero for every other byte
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 3 and low.count(0) < len(low) / 10:
            return encoding
    return None


def _guess(data: bytes) -> tuple[str, str]:
    """The likeliest text of bytes that are not valid UTF-8, and how they were read."""
    start = data[:1_000_000].decode(errors="surrogateescape")
    if 0 < 2 * len(_STRAY.findall(start)) <= len(re.findall(r"[^\x00-\x7f]", start)):
        text = data.decode(errors="surrogateescape")
        for byte in range(0x80, 0x100):
            text = text.replace(chr(0xDC00 + byte), bytes([byte]).decode("cp1252", "replace"))
        return text, "as a mix of UTF-8 and the code page cp1252"
    page = _code_page(data)
    return data.decode(page, errors="replace"), f"in the code page {page}"


def _code_page(data: bytes) -> str:
    """This computer's own, if it has one, as the file was most likely saved here.

    Else Western, unless whole words lie outside ASCII: a few accents are too little to go by.
    """
    if (own := locale.getencoding().lower().replace("cp936", "gb18030")) in _OTHER_PAGES:
        return own
    lines = [line for line in data[:1_000_000].splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:200])
    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=["cp1252", *_OTHER_PAGES]).best()
    return best.encoding if best else "cp1252"
