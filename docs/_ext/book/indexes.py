"""The formula index."""

from collections import Counter
from itertools import groupby

from book.markup import Generated, formula_link, status_mark, table
from book.pages import DOCS, place_in_book, title_of
from ha61.core.records import formulas


class FormulaIndex(Generated):
    def text(self) -> str:
        records = sorted(formulas(), key=lambda record: place_in_book(record.page))
        counts = Counter(record.status for record in records)
        parts = [
            f"There are **{len(records)}** formulas: {counts['printed']} printed, "
            f"{counts['derived']} derived and {counts['conjectured']} conjectured.\n"
        ]
        for page, group in groupby(records, lambda record: record.page):
            rows = [
                (
                    record.clause,
                    f"{formula_link(record)} (*{record.spanish}*)",
                    status_mark(record.status),
                    f"[{record.anchor}]{{.anchor}}",
                )
                for record in group
            ]
            parts.append(f"## {title_of(DOCS / f'{page}.md')}\n")
            header = ["Clause", "Formula", "Status", "Anchor"]
            parts.append(table(header, rows, widths=(14, 44, 16, 26)))
        return "\n".join(parts)
