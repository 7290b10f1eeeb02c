from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from ha61.core.errors import InputError
from ha61.safety import direct_load_factor as direct
from ha61.safety import fitted_laws as laws
from ha61.safety.collapse_chart import HERNANDEZ_READINGS, Readings
from ha61.safety.minimum_cost import CostProblem, cost_factor
from tests.ledger.minimum_cost import BRIDGE, DECK, ELEMENTS, M3

KINDS = list(ELEMENTS.values())


@pytest.mark.parametrize(
    ("vd", "k3", "slope"), [(30, 1, 0.23), (800, 2.18, 0.25), (1e5, 6, 0.37)]
)
def test_the_derived_factor_minimises_the_cost(vd, k3, slope):
    def VT(C):
        vp = laws.relative_structure_cost(C=C, lambda_=slope)
        P = laws.fitted_probability(C=C, k3=k3)
        return direct.cost_from_ratios(V0=1, vp=vp, vm=0, vd=vd, P=P)

    found = optimize.minimize_scalar(VT, bounds=(1.5, 3), options={"xatol": 1e-9})
    rounding_of_ln_10 = np.log10(2.30 / np.log(10)) / laws.decay_rate(k3=k3)
    C = direct.optimal_safety_factor(vd=vd, k3=k3, lambda_=slope)
    assert C == pytest.approx(found.x + rounding_of_ln_10, abs=1e-6)


def test_the_three_costs_differ_only_by_the_rebuilding():
    costs = {"Vp": 40, "Vm": 60, "VD": 1000, "P": 0.1}
    assert direct.total_cost(**costs) == pytest.approx(210)
    assert direct.simplified_cost(**costs) == pytest.approx(200)
    VT = direct.cost_from_ratios(V0=50, vp=0.8, vm=1.2, vd=20, P=0.1)
    assert VT == pytest.approx(200)


def test_the_factor_for_a_probability_gives_that_probability():
    P, k3 = np.logspace(-9, -1, 9)[:, np.newaxis], np.array([1, 1.7, 3, 9])
    C = 1.5 * direct.exact_by_probability(P=P, k3=k3)
    assert laws.fitted_probability(C=C, k3=k3) / P == pytest.approx(1)


def test_the_practical_formulas_meet_at_the_implied_probability():
    vd = np.logspace(1, 6, 6)
    P = direct.implied_probability(vd=vd)
    gap = direct.practical_by_probability(P=P) - direct.practical_by_cost(vd=vd)
    assert gap == pytest.approx(np.log10(32 / 10**1.5) / 6)


def test_the_fit_agrees_with_scipy():
    read, fit = HERNANDEZ_READINGS, laws.fit_chart()
    x, y = (3 - read.k3) ** 2 / 4, np.log10(read.P) / (1 - read.C)
    line = stats.linregress(x, y)
    assert (fit.a, fit.b) == pytest.approx((line.intercept, line.slope))
    scatter = y.std() * np.sqrt(1 - line.rvalue**2)
    assert fit.sigma == pytest.approx(scatter / y.mean())


def test_the_fit_recovers_a_law_from_a_grid_of_its_own_readings():
    C, k3 = np.array([[1.7], [2.4]]), np.array([1, 1.5, 5])
    P = 10 ** ((4 - np.array([1, 0.5625, 0]) / 2) * (1 - C))
    fit = laws.fit_chart(Readings(C=C, k3=k3, P=P))
    assert (fit.a, fit.b, fit.sigma, fit.n) == pytest.approx((4, -0.5, 0, 6))
    assert fit.probability(C=C, k3=k3) / P == pytest.approx(1)


def test_many_lines_are_fitted_at_once():
    a, b = laws.least_squares(x=[0, 1, 2], y=[[1, 3, 5], [4, 3, 2]])
    assert (a.tolist(), b.tolist()) == ([1, 4], [2, -1])


def test_the_errata_are_as_small_as_they_claim():
    k3, fit = np.linspace(1, 3, 9), laws.fit_chart()
    P = laws.fitted_probability(C=3, k3=k3)
    refitted = (1 - np.log10(P) / laws.decay_rate(k3=k3, a=fit.a, b=fit.b)) / 1.5
    assert np.abs(refitted - 2).max() < 0.01
    printed, ours = (direct.exact_by_cost(vd=9, k3=k3, lambda_=s) for s in (0.22, 0.23))
    assert np.abs(printed - ours).max() < 0.004


def test_table_1_is_ten_times_the_printed_mean_steps():
    # The beams' printed 0.0224 has an erratum; their costs rise 0.340 in 15 steps.
    steps = np.array([0.0247, 0.340 / 15, 0.0333, 0.0353, 0.0370])
    assert laws.cost_slope(element=KINDS) == pytest.approx(np.round(10 * steps, 2))


@pytest.mark.parametrize("element", KINDS)
def test_the_iteration_ends_where_k3_and_the_factor_agree(element):
    problem = replace(DECK, element=element, Vm=0, Vp=150 * M3)
    given = {"vd": 40_000 / 150, "lambda_": laws.cost_slope(element=element)}

    def mismatch(C):
        k3 = 1 + 1.5 * cost_factor(C=C, element=element)
        return direct.optimal_safety_factor(k3=k3, **given) - C

    found = direct.iterate(problem)
    assert found.C == pytest.approx(optimize.brentq(mismatch, 1.5, 3), abs=1e-10)
    assert found.CM == pytest.approx(found.C / 1.5)


def test_the_iteration_says_when_it_leaves_its_evidence():
    found = direct.iterate(replace(DECK, VD=DECK.Vp * np.array([1, 800, 1e5, 1e8])))
    assert found.within_readings.tolist() == [False, True, False, False]
    assert found.within_linear_cost.tolist() == [False, True, True, False]


def test_both_ends_of_the_linear_cost():
    inside = direct.within_linear_cost(C=[1.49, 1.5, 3, 3.01]).ok
    assert inside.tolist() == [False, True, True, False]


@pytest.mark.parametrize(
    ("form", "printed"), [("exact", 1.35), ("approximate", 1.38), ("practical", 1.36)]
)
def test_the_departure_is_table_6_less_the_optimum(form, printed):
    columns = BRIDGE["columns"]
    CM = direct.departure(columns, form=form) + columns.optimum().CM
    assert CM == pytest.approx(printed, abs=0.005)


@pytest.mark.parametrize("form", ["exact", "approximate", "practical"])
def test_within_the_readings_no_formula_is_a_tenth_out(form):
    vd, k3 = np.meshgrid(np.logspace(0.5, 5, 19), [1.01, 1.5, 2, 3, 6])
    members = CostProblem(
        element=np.reshape(KINDS, (-1, 1, 1)), Vp=M3, Vm=0, Vs=M3 / (k3 - 1), VD=vd * M3
    )
    gaps = direct.departure(members, form=form)[members.optimum().within_readings]
    assert gaps.size > 200
    assert np.abs(gaps).max() < 0.1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: direct.practical_by_cost(vd=0.001), "vd = 0.001"),
        (lambda: direct.practical_by_probability(P=0), "P = 0"),
        (lambda: direct.exact_by_cost(vd=9, k3=0.9, lambda_=0.25), "k3 = 0.9"),
        (lambda: direct.departure(DECK, form="short"), "form = 'short'"),
        (lambda: direct.iterate("deck"), "CostProblem"),
        (lambda: laws.relative_structure_cost(C=3.1, lambda_=0.25), "C = 3.1"),
        (lambda: laws.relative_structure_cost(C=1.5, lambda_=0.9), "lambda_ = 0.9"),
        (lambda: laws.decay_rate(k3=1, b=-4), "b = -4"),
        (lambda: laws.fit_ordinate(C=1, P=0.5), "C = 1"),
        (lambda: laws.least_squares(x=[1, 1], y=[2, 3]), "two different"),
        (lambda: laws.fit_chart(Readings(C=2, k3=[3, 4], P=1e-4)), "below 3"),
    ],
)
def test_bad_input_is_refused_by_name(call, message):
    with pytest.raises(InputError, match=message):
        call()
