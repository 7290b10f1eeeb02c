"""The Sphinx extension: our directives, the formula cards and page freshness."""

import os
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from book import cards, evidence, indexes
from book.pages import ROOT


def _depend_on_code(app: Sphinx, doctree: nodes.document) -> None:
    """Any page may show a number from any module, so re-run it when one changes."""
    for folder in ("ha61", "tests/ledger", "tests/printed", "docs/_ext"):
        for path in (ROOT / folder).rglob("*"):
            if path.suffix in (".py", ".csv"):
                app.env.note_dependency(path)


def _other_pages_are_absent(*_: Any) -> bool:
    return True


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("book_in_print", False, "env")
    app.add_directive("ledger", evidence.LedgerTable)
    app.add_directive("whole-ledger", evidence.Ledger)
    app.add_directive("errata", evidence.Errata)
    app.add_directive("formula-index", indexes.FormulaIndex)
    app.connect("doctree-read", _depend_on_code)
    app.add_transform(cards.InsertCards)
    if os.environ.get("HA61_PAGE"):
        app.connect("warn-missing-reference", _other_pages_are_absent)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
