"""Keeping a number on the same line as its unit."""

import re

from docutils import nodes
from sphinx.transforms import SphinxTransform

_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|°C|(?:mm|cm|m|t|kgf|kN|MPa)\b)")
_VERBATIM = (nodes.FixedTextElement, nodes.literal, nodes.math)


class TieUnits(SphinxTransform):
    default_priority = 500

    def apply(self, **kwargs: object) -> None:
        for text in list(self.document.findall(nodes.Text)):
            if _BEFORE_UNIT.search(text) and not isinstance(text.parent, _VERBATIM):
                tied = _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text)
                text.parent.replace(text, nodes.Text(tied))
