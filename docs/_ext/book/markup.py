"""Small pieces of MyST shared by the directives that generate text."""

from collections.abc import Iterable, Sequence

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from ha61.core.records import Formula
from ha61.core.tables import Table


class Generated(SphinxDirective):
    """A directive that writes MyST, which is parsed in its place."""

    def text(self) -> str:
        raise NotImplementedError

    def run(self) -> list[nodes.Node]:
        return self.parse_text_to_nodes(self.text(), allow_section_headings=True)


def table(header: Sequence[str], rows: Iterable[Iterable[object]]) -> str:
    return Table(header, rows)._repr_markdown_() + "\n"


def formula_link(record: Formula, text: str = "") -> str:
    return f"{{ref}}`{text or record.title} <{record.anchor}>`"


def status_mark(status: str) -> str:
    return f"[{status}]{{.status .{status}}}"


def folded(summary: str, text: str) -> str:
    return f"::::{{dropdown}} {summary}\n{text}\n::::\n"
