import math

import pytest

import ha61
from ha61.core.records import Erratum
from tests.ledger import Entry, all_errata, all_tables

SLIP = Erratum("slip", "A slip", "For the test.")


@pytest.mark.parametrize("table", all_tables(), ids=lambda table: table.key)
def test_every_printed_number_is_reproduced_or_explained(table):
    assert table.entries
    assert not table.faults, "\n".join(table.faults)


def test_keys_are_unique():
    for keys in ([t.key for t in all_tables()], [e.key for e in all_errata()]):
        assert len(keys) == len(set(keys))


def test_errata_that_touch_a_formula_are_shown_by_numbers_and_told_in_spanish():
    shown = all_errata()
    for record in ha61.formulas():
        for erratum in record.errata:
            assert erratum in shown, (record, erratum.key)
            assert erratum.spanish, (record, erratum.key)


@pytest.mark.parametrize(
    ("entry", "outcome"),
    [
        (Entry("", "12.0", 12.049), "reproduced"),
        (Entry("", "12.0", 12.051), "unexplained"),
        (Entry("", "12.00", 12.04), "unexplained"),
        (Entry("", "12.00", 12.04, significant=3), "reproduced"),
        (Entry("", "0.46", 0.466, significant=3), "unexplained"),
        (Entry("", "2.37", 2.375), "reproduced"),
        (Entry("", "2e-9", 1e-9), "unexplained"),
        (Entry("", "-0.19", 0.19), "unexplained"),
        (Entry("", "1.0", math.nan), "unexplained"),
        (Entry("", "1.0", math.nan, SLIP), "unexplained"),
        (Entry("", "1.0", 1.2, SLIP), "erratum"),
        (Entry("", "1.0", 1.0, SLIP), "erratum that no longer differs"),
        (Entry("", "", 1.0), "illegible"),
    ],
)
def test_comparison_is_at_the_printed_precision(entry, outcome):
    assert entry.outcome == outcome
