"""The Sphinx extension: our directives, the formula cards and page freshness."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from book import cards, coverage, evidence, indexes, notebooks, search, spacing
from book.pages import ROOT


def _depend_on_code(app: Sphinx, doctree: nodes.document) -> None:
    """Any page may show a number from any module, so re-run it when one changes."""
    for folder in ("ha61", "tests/ledger", "tests/printed", "docs/_ext"):
        for path in (ROOT / folder).rglob("*"):
            if path.suffix in (".py", ".csv"):
                app.env.note_dependency(path)


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("book_in_print", False, "env")
    app.add_directive("ledger", evidence.LedgerTable)
    app.add_directive("whole-ledger", evidence.Ledger)
    app.add_directive("errata", evidence.Errata)
    app.add_directive("formula-index", indexes.FormulaIndex)
    app.add_directive("coverage", coverage.Coverage)
    app.connect("builder-inited", search.replace_sphinx_search)
    app.connect("build-finished", search.write_index)
    app.connect("doctree-resolved", notebooks.write)
    app.connect("html-page-context", notebooks.add_button)
    app.connect("doctree-read", _depend_on_code)
    app.add_transform(cards.InsertCards)
    app.add_transform(spacing.TieUnits)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
