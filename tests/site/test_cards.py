import pytest

from book.cards import pieces, split_records
from ha61.basis import concrete

CELL = '''_LOWER_HALF = Erratum(
    "slip",
)


@formula(
    HA61,
)
def modulus():
    """Kept."""


@checked
def Concrete(): ...'''


def test_the_code_shown_leaves_out_only_what_the_card_says():
    records, shown = split_records(CELL, concrete)
    assert records == [concrete.modulus.formula]
    assert shown == 'def modulus():\n    """Kept."""\n\n\n@checked\ndef Concrete(): ...'


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (r"a = b,\qquad k \in \{1, 2\},\qquad c", ["a = b,", r"k \in \{1, 2\},", "c"]),
        (r"\begin{gathered} a \qquad b \\ c \end{gathered}", None),
        (r"\left( a \qquad b \right) \frac{c \qquad d}{e}", None),
    ],
)
def test_a_formula_folds_only_between_its_statements(tex, expected):
    assert pieces(tex) == (expected or [tex])
