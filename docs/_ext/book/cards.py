"""The card that stands above the cell defining a formula, made from its record."""

import ast
import html
import importlib
from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from ha61.core.citations import cite
from ha61.core.records import Formula
from tests.ledger import all_tables


def records_defined(code: str, docname: str) -> Iterator[Formula]:
    module = importlib.import_module("ha61." + docname.replace("/", "."))
    for node in ast.parse(code).body:
        if isinstance(node, ast.FunctionDef):
            record = getattr(getattr(module, node.name), "formula", None)
            if record is not None:
                yield record


class InsertCards(SphinxTransform):
    # Before the domains collect labels and look for maths.
    default_priority = 100

    def apply(self, **kwargs: object) -> None:
        for cell in list(self.document.findall(nodes.container)):
            if "tag_export" in cell["classes"]:
                code = next(cell.findall(nodes.literal_block)).astext()
                for record in records_defined(code, self.env.docname):
                    card = _card(record, self.env.docname)
                    cell.parent.insert(cell.parent.index(cell), card)
                    self.document.note_explicit_target(card)


def _link(text: str, label: str, docname: str) -> nodes.Node:
    return addnodes.pending_xref(
        "",
        nodes.inline(text, text),
        refdoc=docname,
        refdomain="std",
        reftype="ref",
        reftarget=label,
        refexplicit=True,
        refwarn=True,
    )


def _mark(word: str) -> list[nodes.Node]:
    return [nodes.Text(" "), nodes.inline(word, word, classes=["status", word])]


def _card(record: Formula, docname: str) -> nodes.container:
    card = nodes.container(
        classes=["formula"], ids=[record.anchor], names=[record.anchor]
    )
    head = nodes.paragraph(classes=["formula-head"])
    head += nodes.strong(text=record.title)
    head += [nodes.Text(" · "), nodes.emphasis(text=record.spanish), nodes.Text(" ")]
    head += nodes.inline(text=f"{record.source}, {record.clause}", classes=["clause"])
    head += _mark(record.status)
    if record.recommendation:
        head += _mark("recommendation")
    permalink = f'<a class="permalink" href="#{record.anchor}" title="Permalink">#</a>'
    head += nodes.raw("", permalink, format="html")
    maths = nodes.math_block(
        record.tex, record.tex, docname=docname, number=None, label=None, nowrap=False
    )
    card += [head, maths, _evidence(record, docname), _citation(record)]
    return card


def _evidence(record: Formula, docname: str) -> nodes.paragraph:
    line = nodes.paragraph(classes=["formula-evidence"])
    tables = [t for t in all_tables() if record in t.formulas and not t.statement]
    line += nodes.Text("Ledger: " if tables else "Ledger: no printed number tests it. ")
    for printed in tables:
        counts = printed.counts
        line += _link(printed.title, f"ledger-{printed.key}", docname)
        line += nodes.Text(
            f" ({counts['reproduced']} of {counts.total()} reproduced). "
        )
    for erratum in record.errata:
        line += nodes.Text("Erratum: ")
        line += [_link(erratum.title, f"erratum-{erratum.key}", docname)]
        line += nodes.Text(". ")
    return line


def _citation(record: Formula) -> nodes.raw:
    citation = cite(record)
    blocks = "".join(
        f'<div class="highlight"><pre>{html.escape(text)}</pre></div>'
        for text in (citation.text, citation.bibtex)
    )
    markup = f'<details class="formula-cite"><summary>Cite</summary>{blocks}</details>'
    return nodes.raw("", markup, format="html")
