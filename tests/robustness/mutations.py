"""Spoil a file as disks, transfers, editors and people do. Nothing here knows a format."""

import io
import re
import zipfile

_NUMBER = re.compile(rb"-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?")
_WORD = re.compile(rb'"[^"\n]*"|[A-Za-z_]\w*')
_LIST = re.compile(rb"\[[^\[\]]*\]|\{[^{}]*\}|<(\w+)[^<>]*>[^<>]*</\1>")
_NUMBERS = [
    *b"0 -0.0 1 -1 2 0.5 1,5 1.500 360 1000 1000000 2147483648 9223372036854775808".split(),
    *b"1e-9 1e-320 1e9 1e18 1e308 -1e308 1e999 nan NaN inf -inf Infinity 0x7f 1_0".split(),
    *(b"", "²".encode(), "٣".encode(), b"9" * 400, b"9" * 5000, b"0x" + b"f" * 5000),
]
_VALUES = [
    *b'[] [[]] [1] [[1]] ["a"] [1,[2]] {} [{}] {a=1} {"a":1} "" "1" 1 true null'.split(),
    *(b"", b"1979-05-27", b"#N/A", b'"\\u0000"', b'"\\ud800"', b'"%s{0}"', b'"../x"', b"a" * 3000),
]
_MARKS = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"#&',-./:;<=>[\\]{|}\x1a\x80\xff"),
    *(letter.encode() for letter in "\ufeff\u00a0\u2028İ"),
    *(b'"""', b"[" * 3000, b"<a>" * 3000, b"a." * 3000, b"\xff\xfe"),
]
_FIELDS = [b"\0", b"\xff", b"\x7f", b"\x01", b"\x80"]


def mutate(data, chance):
    """One to four changes, drawn with a `random.Random`. Most go inside an archive's members."""
    if data.startswith(b"PK\x03\x04") and chance.random() < 0.8:
        return _in_a_member(data, chance)
    binary = b"\0" in data
    for _ in range(chance.choice((1, 1, 1, 2, 2, 4))):
        data = chance.choice(_BINARY if binary else _TEXT)(data or b"\n", chance)
    return data


def _in_a_member(data, chance):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    spoilt = chance.choice(list(members))
    members[spoilt] = mutate(members[spoilt], chance)
    if chance.random() < 0.1:
        del members[spoilt]
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _place(data, chance):
    """Seldom in the zeros that pad a binary file."""
    places = [chance.randrange(len(data)) for _ in range(4)]
    return next((at for at in places if data[at]), places[0])


def _cut(data, chance):
    return data[: chance.randrange(len(data))]


def _flip(data, chance):
    at = _place(data, chance)
    return data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :]


def _overwrite(data, chance):
    """With an extreme count or offset, a lost sector, or another part of the file."""
    at, size = _place(data, chance), chance.choice((1, 2, 4, 8, 8, 512))
    source = chance.randrange(len(data))
    fills = [chance.choice(_FIELDS) * size, chance.randbytes(size), data[source : source + size]]
    fill = chance.choice(fills)
    return (data[:at] + fill + data[at + len(fill) :])[: len(data)]


def _type(data, chance):
    at = chance.randrange(len(data))
    return data[:at] + chance.choice([b"", *_MARKS]) + data[at + chance.choice((0, 0, 1, 8)) :]


def _replacing(pattern, others):
    def replace(data, chance):
        if not (found := list(pattern.finditer(data))):
            return _type(data, chance)
        # The first matches are often the header's, which steer how the rest is read.
        old = chance.choice(chance.choice([found, found[:30]]))
        new = chance.choice([chance.choice(others), chance.choice(others), chance.choice(found)[0]])
        if chance.random() < 0.1 and len(data) * len(new) < 1e7:
            return data.replace(old[0], new)
        return data[: old.start()] + new + data[old.end() :]

    return replace


def _move_lines(data, chance):
    """Drop some lines, repeat them, or put them elsewhere."""
    lines = data.splitlines(keepends=True)
    at = chance.randrange(len(lines))
    some = slice(at, at + chance.choice((1, 1, 1, 3, len(lines))))
    moved = lines[some]
    if chance.random() < 0.7:
        del lines[some]
    at = chance.choice((at, chance.randint(0, len(lines))))
    lines[at:at] = moved * chance.choice((0, 0, 1, 2))
    return b"".join(lines)


def _save_otherwise(data, chance):
    text = data.decode(errors="replace")
    text = chance.choice([text, text.upper(), text.replace(",", ";").replace(".", ",")])
    return text.encode(chance.choice(("utf-8", "utf-16", "cp1252", "cp932")), "replace")


_BINARY = [_cut, _type, *[_flip] * 4, *[_overwrite] * 4]
_TEXT = [
    *(_cut, _flip, _overwrite, _save_otherwise, _type, _type, _move_lines, _move_lines),
    *[_replacing(_NUMBER, _NUMBERS)] * 4,
    *(_replacing(pattern, _VALUES) for pattern in (_NUMBER, _WORD, _WORD, _LIST, _LIST)),
]
