import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import ha61
from ha61.safety import correction_factors, expected_cost, factor_split, four_quadrants
from tests.ledger.paez import CHAPTER_V


def test_the_real_factor_is_true_resistance_over_true_force():
    x, y, z, t, u = np.random.default_rng(0).uniform(0.7, 1.7, (5, 200))
    Fv = correction_factors.true_force(Fc=10, x=x, y=y, z=z)
    FR = correction_factors.true_resistance(Fr=24, u=u, t=t)
    C = correction_factors.total_correction(x=x, y=y, z=z, t=t, u=u)
    real = correction_factors.real_safety_factor(C_prime=2.4, C=C)
    assert real == pytest.approx(FR / Fv)
    stands = correction_factors.survival(C_prime=2.4, C=C).ok
    assert 0 < stands.sum() < 200
    assert np.array_equal(stands, FR > Fv)


def test_the_two_expected_costs_differ_only_in_who_counts_the_rebuilding():
    P = np.array([0, 1e-4, 0.3, 1])
    insured = expected_cost.insured_cost(delta=7, P=P, D=50)
    assert insured == pytest.approx(expected_cost.expected_cost(C=7, Pf=P, D=57))


def test_the_line_is_within_the_printed_bands_except_at_two():
    inside = [
        abs(factor_split.steel_total_factor(C=C) - float(printed)) <= band + 1e-12
        for C, printed, band in CHAPTER_V
    ]
    assert inside == [False, True, True, True, True]


def test_the_adopted_split_is_flagged_outside_its_five_per_cent():
    (erratum,) = factor_split.adopted_load_factor.formula.errata
    flagged = erratum.when({"C": np.array([2.15, 2.2, 2.6, 2.65])})
    assert flagged.tolist() == [True, False, False, True]


def test_equal_probabilities_for_lognormal_factors():
    loads = [stats.lognorm(0.12), stats.lognorm(0.09)]
    C = np.array([2.0, 2.4, 3.2])
    found = factor_split.equivalent_factor(
        C=C, factors=[*loads, stats.lognorm(0.2)], new_factors=loads
    )
    assert found == pytest.approx(C ** (0.15 / 0.25), rel=1e-4)


def test_a_factor_that_is_never_exceeded_has_no_equivalent():
    laws = [stats.uniform(0.9, 0.2)]
    with pytest.raises(ha61.InputError, match="C = 2"):
        factor_split.equivalent_factor(C=2, factors=laws, new_factors=laws)


@pytest.mark.parametrize(
    ("X", "Y", "w", "W"),
    [
        (stats.lognorm(0.3), stats.lognorm(0.4), np.exp(0.5), stats.norm.cdf(1)),
        (stats.lognorm(1e-4), stats.lognorm(0.4), 1, 0.5),
        (stats.uniform(), stats.uniform(), 0.5, 0.5 - 0.5 * np.log(0.5)),
        ([1, 2], [1, 2], 3, 0.75),
        ([1, 2], [1, 2], 30, 1),
        ([1, 2], 1, 0.1, 0),
    ],
)
def test_the_area_that_is_drawn_is_the_probability(X, Y, w, W):
    ax = four_quadrants.draw_construction(X=X, Y=Y, w=w, ax=Figure().subplots())
    a, b = ax.patches[0].get_xy().T
    assert abs(a[:-1] @ b[1:] - a[1:] @ b[:-1]) / 2 == pytest.approx(W, abs=1e-3)
    assert f"area $W$ = {W:.3f}" in [text.get_text() for text in ax.texts]


def test_the_drawing_refuses_what_it_cannot_show():
    with pytest.raises(ha61.InputError, match="Y is negative"):
        four_quadrants.draw_construction(X=1, Y=stats.norm(), w=1)
    with pytest.raises(ha61.InputError, match="one number"):
        four_quadrants.draw_construction(X=1, Y=1, w=[1, 2])
