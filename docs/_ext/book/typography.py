"""Small mends to every page, generated or not."""

import re

from docutils import nodes
from sphinx.transforms import SphinxTransform
from sphinx.util.nodes import is_smartquotable

_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|(?:mm|cm|m|t|kgf|kN|MPa)\b)")
_AFTER_SYMBOL = re.compile(r"(?<=\b[A-Za-z])(?<![ (]'.)''?(?!s\b)")


def typeset(text: str) -> str:
    """Tie a number to its unit, and keep the prime of U' from becoming a quote."""
    tied = _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)
    return _AFTER_SYMBOL.sub(lambda found: "′″"[len(found[0]) - 1], tied)


class Typeset(SphinxTransform):
    # Before the quotes are curled.
    default_priority = 500

    def apply(self, **kwargs: object) -> None:
        for text in list(self.document.findall(nodes.Text)):
            if (mended := typeset(text)) != text and is_smartquotable(text):
                text.parent.replace(text, nodes.Text(mended))
        for table in self.document.findall(nodes.table):
            # MyST marks every table as automatic, which undoes the widths given.
            if {"colwidths-given", "colwidths-auto"} <= set(table["classes"]):
                table["classes"].remove("colwidths-auto")
