"""The manual's Markdown pages, and the HTML that Qt shows for them."""

import re
from dataclasses import dataclass

from markdown_it import MarkdownIt

from wflo_app.paths import manual

# These come first, in this order, and the others by name.
_ORDER = (
    "walk-through",
    "window",
    "importing",
    "what-ifs",
    "sites",
    "costs",
    "front",
    "which-turbine",
    "editors",
    "export",
    "saving",
    "glossary",
    "method",
    "comparison",
    "formats-wind",
    "formats-turbines",
    "scenarios",
    "command-line",
    "python",
    "limits",
    "project-format",
    "performance",
)
_COMMENT = re.compile(r"^<!--.*?-->", re.DOTALL | re.MULTILINE)


@dataclass(frozen=True)
class Page:
    markdown: str

    @property
    def title(self) -> str:
        return self.markdown.partition("\n")[0].lstrip("# ")

    def holds(self, words: str) -> bool:
        prose = re.sub(r"!\[.*?\]\(.*?\)|\]\(.*?\)|[`*\[]", "", self.markdown)
        return words.casefold() in " ".join(prose.casefold().split())

    def html(self) -> str:
        """Each heading has the anchor that GitHub gives it, so links work in both."""
        parser = MarkdownIt("commonmark", {"html": False}).enable("table")
        tokens = parser.parse(self.markdown)
        for place, token in enumerate(tokens):
            if token.type == "heading_open":
                words = re.sub(r"[^\w\- ]", "", tokens[place + 1].content.lower())
                token.attrSet("id", words.replace(" ", "-"))
            elif token.type == "fence":
                token.content = token.content.rstrip()
        return parser.renderer.render(tokens, parser.options, {})


def read_pages() -> dict[str, Page]:
    """By file name, in the order of the contents."""
    rank = {name: place for place, name in enumerate(_ORDER)}
    paths = sorted(manual().glob("*.md"), key=lambda path: (rank.get(path.stem, len(rank)), path))
    return {path.name: Page(_COMMENT.sub("", path.read_text(encoding="utf-8"))) for path in paths}
