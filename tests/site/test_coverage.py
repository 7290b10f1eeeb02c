from itertools import pairwise

import pytest

import ha61
from book.coverage import Clause, clauses, clauses_of, labels, numbers_in, subjects


def test_the_list_runs_from_2_1_1_to_3_25_5_without_a_gap():
    numbers = [tuple(map(int, clause.number.split("."))) for clause in clauses()]
    assert (numbers[0], numbers[-1]) == ((2, 1, 1), (3, 25, 5))
    for (part, article, clause), following in pairwise(numbers):
        successors = (part, article, clause + 1), (part, article + 1, 1)
        assert following in (*successors, (part + 1, 1, 1))


def test_every_clause_is_implemented_told_or_marked_as_lost():
    missing = [clause.number for clause in clauses() if clause.state == "missing"]
    advice = "name each in a formula's clause, or label it (clause-N)= or (lost-N)="
    assert not missing, f"{missing}: {advice}"


def test_no_formula_or_label_names_a_clause_that_does_not_exist():
    named = {number for record in ha61.formulas() for number in clauses_of(record)}
    named |= {number for _, number, _ in labels()}
    assert {n for n in named if not n.startswith("1.")} <= set(subjects())


@pytest.mark.parametrize(
    ("clause", "numbers"),
    [
        ("3.19.2", ["3.19.2"]),
        ("3.2.2-3.2.4", ["3.2.2", "3.2.3", "3.2.4"]),
        ("3.24.2, 3.19.4, [62]", ["3.24.2", "3.19.4"]),
        ("Com. 3.2.5", []),
        ("Com. 3.2.5; 3.2.6", ["3.2.6"]),
        ("Apéndice 3.7", []),
    ],
)
def test_the_clauses_that_a_record_names(clause, numbers):
    assert numbers_in(clause) == numbers


def test_a_clause_with_no_formula_and_no_label_is_missing():
    assert Clause("3.1.1", "Scope", [], {}).state == "missing"
