"""Read XML. Entities are refused, so nothing is expanded or fetched."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder
from xml.parsers.expat import errors

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from wflo_app.study import InputError

MAX_DEPTH = 100
MAX_ELEMENTS = 2_000_000

_DECLARATION = re.compile(r"\A\s*(<\?xml[^>]*>)?", re.IGNORECASE)
_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,40}):[A-Za-z_]", re.ASCII)


class _Builder(TreeBuilder):
    """Tags and the names of attributes lose their namespace and their letter case."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self._source, self._depth, self._elements = source, 0, 0

    def start(self, tag: str, attributes: dict) -> Element:
        self._depth, self._elements = self._depth + 1, self._elements + 1
        if self._depth > MAX_DEPTH or self._elements > MAX_ELEMENTS:
            raise InputError(
                f"{self._source} is nested more than {MAX_DEPTH} deep or has more than "
                f"{MAX_ELEMENTS:,} elements. Save only the part that is needed."
            )
        return super().start(_plain(tag), {_plain(key): it for key, it in attributes.items()})

    def end(self, tag: str) -> Element:
        self._depth -= 1
        return super().end(_plain(tag))


def parse_xml(text: str, source: str) -> Element:
    """The root, with names in lower case. The text is decoded, so its declaration is ignored."""
    text = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, 1)
    text = text.replace("\u00a0", " ")  # copying from a web page puts them between attributes
    try:
        return _parse(text, source)
    except DefusedXmlException as error:
        raise InputError(
            f"{source} defines XML entities, which are not read. Save it without its DOCTYPE."
        ) from error
    except ParseError as error:
        raise InputError(
            f"{source} is cut short or is not valid XML ({error}). Export it again."
        ) from error


def _parse(text: str, source: str, forgiving: bool = True) -> Element:
    """Programs such as ArcGIS use prefixes that they never declare. A wrapper declares them."""
    parser = DefusedXMLParser(target=_Builder(source))
    try:
        parser.feed(text)
        root: Element = parser.close()
    except ParseError as error:
        if not forgiving or error.code != errors.codes[errors.XML_ERROR_UNBOUND_PREFIX]:
            raise
        prefixes = sorted(set(_PREFIX.findall(text)) - {"xml", "xmlns"})[:1000]
        declared = " ".join(f'xmlns:{prefix}="{prefix}"' for prefix in prefixes)
        return _parse(f"<wrapper {declared}>{text}</wrapper>", source, forgiving=False)[0]
    return root


def _plain(name: str) -> str:
    return name.rpartition("}")[2].lower()
