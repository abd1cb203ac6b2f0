"""Undo what a spreadsheet, a word processor or another country's habits do to TOML.

Only text that is not valid TOML is mended, only where it can mean one thing, and with a note.
Every line keeps its number.
"""

import csv
import re
from collections.abc import Iterator

from wflo_app.files.text import numerals
from wflo_app.study import InputError

_HELD = "\0"  # stands for a quoted text while the rest is mended; no text file holds one
_MOST_TITLES = 5

_PADDED = re.compile(r"^\[+[^\W\d][\w.]*\]+([,;\t])", re.MULTILINE)
_WRAPPED = re.compile(r'^"[^"=\n]*=.*"$', re.MULTILINE)
_TEXT = re.compile(
    r"""(?P<comment>#[^\n]*)|"{3}.*?"{3,5}|'{3}.*?'{3,5}|(?<!\\)"(?:[^"\\\n]|\\[^\n])*"|'[^'\n]*'"""
    r"""|[“”„«](?P<curly>[^“”„«»"\n]*)[“”»"]|[‘‚](?P<single>[^‘’‚'\n]*)[‘’]""",
    re.DOTALL,
)
_ESCAPE = re.compile(r'\\(?:[btnfr"\\]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})')
_ODD_SPACE = re.compile("[\u00a0\u2002-\u200b\u202f\u3000\ufeff]")
_LINE_BETWEEN_ITEMS = re.compile(r"(?<=[\w\]}\0])[ \t]*(?=\n\s*[-+\d\[{\0])")
_IN_A_SEMICOLON_LIST = re.compile(r"(?<![\w.])[0-9]+(?:[.,][0-9]+)+(?:[eE][-+]?[0-9]+)?")
_ELSEWHERE = re.compile(
    r"=[ \t]*[-+]?[0-9]+(?:[.,][0-9]+)+(?:[eE][-+]?[0-9]+)?"
    r"|(?<![\w.])[0-9]+\.[0-9]+"
)
_COMMA_BETWEEN_NUMBERS = re.compile(r"\d(?:\s+,\s*|,\s+)[-+]?\d")


def mended(text: str, source: str, notes: list[str]) -> str:
    done: list[str] = []
    text, padding = _out_of_cells(text, done)
    code, texts = _texts_held(_without_titles(text, done), done)
    if _ODD_SPACE.search(code):
        code = _ODD_SPACE.sub(" ", code)
        done.append("no-break spaces were read as spaces")
    statements = [_with_separators(one, padding) for one in _statements(code)]
    code = "".join(_with_points(statements, source, done))
    if done:
        notes.append(f"{source} is not quite TOML, so {'; '.join(dict.fromkeys(done))}.")
    return "".join(map("".join, zip(code.split(_HELD), [*texts, ""], strict=True)))


def _out_of_cells(text: str, done: list[str]) -> tuple[str, str]:
    """A spreadsheet quotes the cells of a line, and pads it with the separator that is returned."""
    padded = _PADDED.search(text)
    if not padded and not _WRAPPED.search(text):
        return text, ""
    mark = padded[1] if padded else "\t"
    try:
        rows = [next(csv.reader([line], delimiter=mark), []) for line in text.split("\n")]
    except csv.Error:
        return text, ""
    done.append("the quotation marks and separators that a spreadsheet adds were taken out")
    return "\n".join(mark.join(row).rstrip(mark) for row in rows), mark


def _without_titles(text: str, done: list[str]) -> str:
    lines = text.split("\n")
    if fences := [at for at, line in enumerate(lines) if line.lstrip().startswith("```")]:
        done.append("the lines of backticks were left out")
    for at in fences:
        lines[at] = ""
    top = next((at for at, line in enumerate(lines) if re.match(r"\s*\[|[^#]*=", line)), 0)
    titles = [at for at in range(top) if lines[at].partition("#")[0].strip()]
    for at in titles if len(titles) <= _MOST_TITLES else ():
        done.append(f"line {at + 1} was left out as a title")
        lines[at] = ""
    return "\n".join(lines)


def _texts_held(text: str, done: list[str]) -> tuple[str, list[str]]:
    """Without its comments and its quoted texts, and those texts."""
    texts = []

    def hold(found: re.Match[str]) -> str:
        quoted = found[0]
        if found.lastgroup == "comment":
            return ""
        if found.lastgroup:
            quoted = f'"{found["curly"]}"' if found["single"] is None else f"'{found['single']}'"
            done.append("curly quotation marks were read as straight ones")
        if quoted[0] == '"' and "\n" not in quoted and "\\" in _ESCAPE.sub("", quoted):
            quoted = quoted.replace("\\", "\\\\")
            done.append("backslashes were read as those of a Windows path")
        texts.append(quoted)
        return _HELD

    return _TEXT.sub(hold, text), texts


def _statements(code: str) -> Iterator[str]:
    """Lines with their ends, joined while a bracket is open."""
    lines, depth = [], 0
    for line in code.split("\n"):
        lines.append(line + "\n")
        depth += sum(map(line.count, "[{")) - sum(map(line.count, "]}"))
        if depth <= 0:
            yield "".join(lines)
            lines, depth = [], 0
    if lines:
        yield "".join(lines)


def _with_separators(statement: str, padding: str) -> str:
    """With none at its end, and again with those in a list that went with the padding."""
    statement = statement.removesuffix("\n").rstrip("; \t") + "\n"
    if padding == "," or (padding == ";" and padding in statement):
        return _LINE_BETWEEN_ITEMS.sub(padding, statement)
    return statement


def _with_points(statements: list[str], source: str, done: list[str]) -> Iterator[str]:
    """A comma is decimal where it cannot part two values: after =, or between semicolons."""

    def pattern(statement: str) -> re.Pattern[str]:
        listed = re.search(r"[\[{][^\[{;]*;", statement)
        clear = listed and not _COMMA_BETWEEN_NUMBERS.search(statement)
        return _IN_A_SEMICOLON_LIST if clear else _ELSEWHERE

    def number(found: re.Match[str]) -> str:
        return found[0].lstrip("= \t+-")

    def with_a_point(found: re.Match[str]) -> str:
        cell = number(found)
        own, other = (",", ".") if "," in cell else (".", ",")
        doubted = other in marks or (own not in marks and (own == "," or listed))
        if not re.fullmatch(r"\d+[.,][-+\w]+", cell) or (doubted and numerals.reads_two_ways(cell)):
            at = line + statement.count("\n", 0, found.start())
            raise InputError(
                f"{source}, line {at}: '{cell}' can be read in more than one way. Write all "
                "decimals with a point, thousands with no mark, and commas between values."
            )
        if own == ",":
            done.append("decimal commas were read as points")
        return found[0].replace(",", ".")

    marks = numerals.decimal_marks(
        number(found) for one in statements for found in pattern(one).finditer(one)
    )
    line = 1
    for statement in statements:
        listed = pattern(statement) is _IN_A_SEMICOLON_LIST
        pointed = pattern(statement).sub(with_a_point, statement)
        if listed:
            done.append("semicolons were read as commas")
        yield pointed.replace(";", ",") if listed else pointed
        line += statement.count("\n")
