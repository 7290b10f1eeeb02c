"""Citing a formula: the publication and clause it comes from, and our reading of it."""

import dataclasses
import html
from typing import Any

from ha61.core.records import Formula, record_of
from ha61.core.tex import escaped
from ha61.core.version import __version__


@dataclasses.dataclass(frozen=True, repr=False)
class Citation:
    """`str()` gives the text and `.bibtex` the BibTeX entry."""

    formula: Formula

    @property
    def text(self) -> str:
        """The citation as one paragraph."""
        record = self.formula
        return (
            f"{record.source.reference} {record.clause}: {record.title} "
            f"({record.spanish}). {self._edition}."
        )

    @property
    def bibtex(self) -> str:
        """The citation as a `@misc` entry; what is not known is left out."""
        record, source = self.formula, self.formula.source
        fields = {
            "author": f"{{{escaped(source.author)}}}",
            "title": f"{{{escaped(source.title)}}}",
            "howpublished": escaped(source.note),
            "year": source.year,
            "note": escaped(f"{record.clause}: {record.title}. {self._edition}"),
        }
        lines = [f"  {name} = {{{value}}}," for name, value in fields.items() if value]
        return "\n".join([f"@misc{{ha61:{record.anchor},", *lines, "}"])

    @property
    def _edition(self) -> str:
        record = self.formula
        return f"Status: {record.status}. In ha61 {__version__}, {record.link}"

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(self.text)}</p>"


def cite(function: Any) -> Citation:
    """The citation of a formula's function, of its record, or of a condition."""
    return Citation(record_of(function))
