"""Read XML. Entities are refused, so nothing is expanded or fetched."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from wflo_app.study import InputError

MAX_DEPTH = 100
MAX_ELEMENTS = 2_000_000

_DECLARATION = re.compile(r"\A\s*(<\?xml[^>]*>)?", re.IGNORECASE)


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
    parser = DefusedXMLParser(target=_Builder(source))
    try:
        parser.feed(_DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, 1))
        root: Element = parser.close()
    except DefusedXmlException as error:
        raise InputError(
            f"{source} defines XML entities, which are not read. Save it without its DOCTYPE."
        ) from error
    except ParseError as error:
        raise InputError(
            f"{source} is cut short or is not valid XML ({error}). Export it again."
        ) from error
    return root


def _plain(name: str) -> str:
    return name.rpartition("}")[2].lower()
