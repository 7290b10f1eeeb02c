import pytest

from book.typography import typeset


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("U'h' and R''", "U′h′ and R″"),
        ("a T's flange, the bars' cover and 'a'", None),
        ("5 % of 20 mm", "5\N{NO-BREAK SPACE}% of 20\N{NO-BREAK SPACE}mm"),
        ("3 tables", None),
    ],
)
def test_primes_and_units(text, expected):
    assert typeset(text) == (expected or text)
