from dataclasses import replace

import numpy as np
import pint
import pytest
from matplotlib.figure import Figure

from ha61 import units as u
from ha61.core.errors import InputError
from ha61.core.recording import Trace, current_trace
from ha61.safety import minimum_cost as cost
from ha61.safety.fitted_laws import fitted_probability
from tests.ledger.minimum_cost import BRIDGE, COLUMNS, DECK, ELEMENTS, M3


def random_problem(size):
    rng = np.random.default_rng(37)
    Vp = 10 ** rng.uniform(-1, 3, size) * M3
    return cost.CostProblem(
        element=rng.choice(list(ELEMENTS.values()), size),
        Vp=Vp,
        Vm=Vp * rng.uniform(0, 3, size),
        Vs=Vp * 10 ** rng.uniform(-0.5, 1.5, size),
        VD=Vp * 10 ** rng.uniform(0, 7, size),
    )


def formulas_run_by(calculation):
    trace = Trace()
    token = current_trace.set(trace)
    try:
        calculation()
    finally:
        current_trace.reset(token)
    calls = [event.function for event in trace.events]
    return [function.__name__ for function in calls if hasattr(function, "formula")]


def test_a_short_column_costs_in_proportion_to_its_factor():
    C = np.linspace(1.5, 7, 333)
    assert cost.cost_factor(C=C, element="column") == pytest.approx(C / 3, abs=5e-4)


def test_vaults_and_arches_share_the_column_of_slabs():
    k2 = cost.cost_factor(C=5.25, element=["slab", "vault", "arch"])
    assert k2 == pytest.approx([(1.446 + 1.551) / 2] * 3)


def test_the_optimum_matches_a_closed_form():
    # From 5.0 to 5.5 a slab's k2 is one line, and with no k3 in the law
    # VT' = 0 reads: slope Vp (1 + P) = P k5.
    problem = replace(DECK, VD=1000 * M3, probability=lambda C, k3: np.exp(0.7 - C))
    best = problem.optimum(lowest=5.0, highest=5.5)
    k5 = 68 + 50 * (1.446 + 0.21 * (best.C - 5)) + 1000
    assert best.bracketed
    assert best.C == pytest.approx(0.7 + np.log(k5 / (0.21 * 50) - 1), abs=1e-5)


def test_no_factor_is_cheaper_than_the_optimum():
    problem = random_problem(60)
    scanned = problem.trials(C=np.linspace(1.5, 7, 5501)[:, np.newaxis]).VT
    assert (problem.optimum().VT <= scanned.min(axis=0) * (1 + 1e-6)).all()


def test_the_best_tenth_is_beside_the_optimum():
    problem = random_problem(200)
    assert np.abs(problem.best_trial().C - problem.optimum().C).max() < 0.1


@pytest.mark.parametrize("method", ["optimum", "best_trial"])
def test_arrays_equal_the_scalar_calls(method):
    problem = random_problem(4)
    together = getattr(problem, method)()
    for i in range(4):
        names = ("element", "Vp", "Vm", "Vs", "VD")
        one = cost.CostProblem(**{name: getattr(problem, name)[i] for name in names})
        alone = getattr(one, method)()
        assert (type(alone.C), type(alone.bracketed)) == (float, bool)
        assert (alone.C, alone.bracketed) == (together.C[i], together.bracketed[i])


def test_limits_may_be_arrays():
    best = DECK.optimum(lowest=[1.5, 2.35], highest=3)
    assert best.C.tolist() == [DECK.optimum().C, 2.35]
    assert best.bracketed.tolist() == [True, False]


def test_more_damage_never_lowers_the_factor():
    C = replace(COLUMNS, VD=np.logspace(0, 10, 200) * M3).optimum().C
    assert (np.diff(C) >= 0).all()
    assert C[0] < 2 < C[-1]


def test_hernandez_formula_also_moves_only_the_columns():
    parts = [replace(part, probability=fitted_probability) for part in BRIDGE.values()]
    assert [part.best_trial().C for part in parts] == [2.2, 2.0, 1.9]


def test_a_result_outside_the_readings_says_so():
    assert "Outside" not in str(DECK.optimum())
    far = replace(DECK, VD=1000 * DECK.VD).optimum()
    assert (far.within_readings, far.bracketed) == (False, True)
    assert "Outside the surviving readings" in str(far)
    assert "(1 of 2)" in str(replace(DECK, VD=[DECK.VD, 1000 * DECK.VD]).optimum())
    assert "outside" in str(DECK.trials(C=[2.5, 2.6]))
    assert "outside" not in str(DECK.trials(C=[2.4, 2.5]))


def test_a_cheapest_end_is_not_called_a_minimum():
    assert not DECK.best_trial(C=[2.1, 1.9, 2.0]).bracketed
    assert DECK.best_trial(C=[2.2, 2.1, 2.3]).bracketed
    harmless = replace(DECK, VD=0).optimum()
    assert (harmless.C, harmless.bracketed) == (1.5, False)
    assert "not a true minimum" in str(harmless)


def test_only_the_chosen_trial_is_recorded():
    run = formulas_run_by(DECK.optimum)
    assert run.count("generalised_cost") == run.count("chart_probability") == 1
    assert "extrapolated_probability" not in run
    run = formulas_run_by(replace(DECK, VD=1000 * DECK.VD).best_trial)
    assert run.count("extrapolated_probability") == 1
    assert "chart_probability" not in run


def test_quantities_go_in_and_come_out():
    Q = pint.UnitRegistry().Quantity
    deck = cost.CostProblem(
        element="slab",
        Vp=Q(50, "m**3"),
        Vm=Q(68, "m**3"),
        Vs=cost.live_load_volume(Q=Q(250, "tf")),
        VD=cost.damage(use="high_road_bridge", S=Q(400, "m**2")),
    )
    trial = deck.trials(C=2.2, P=0.000030)
    assert trial.VT.m_as("m**3") == pytest.approx(109.70, abs=0.005)
    assert "109.70" in trial._repr_html_()
    assert deck.best_trial().C == 2.2


def test_the_cost_curve_marks_its_lowest_point():
    solid, dashed, _, marker = DECK.plot(Figure().subplots()).lines
    assert marker.get_ydata()[0] == pytest.approx(dashed.get_ydata().min())
    assert (np.isnan(solid.get_ydata()) == (solid.get_xdata() > 2.5)).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: replace(DECK, Vp=50), r"Vp = 50 .* units\.m\*\*3"),
        (lambda: replace(DECK, VD=np.nan), "VD = nan"),
        (lambda: replace(DECK, element="wall"), "element = 'wall'"),
        (lambda: replace(DECK, probability=1e-5), "probability = 1e-05"),
        (lambda: replace(DECK, Vm=[0, M3], VD=[0, M3, M3]), r"Vm has shape \(2,\)"),
        (lambda: replace(DECK, probability=lambda C, k3: C).optimum(), "P = 1.5"),
        (lambda: replace(DECK, probability=lambda C, k3: np.nan).optimum(), "P = nan"),
        (lambda: replace(DECK, Vm=[0, M3]).plot(), "one at a time"),
        (lambda: cost.damage(use="offices", S=400), r"S = 400 .* units\.m\*\*2"),
        (lambda: cost.railway_damage(height="low", L=0 * u.m), "L = 0"),
        (lambda: DECK.trials(C=1.4), "C = 1.4"),
        (lambda: DECK.trials(C=7.1), "C = 7.1"),
        (lambda: DECK.best_trial(C=[]), "must list"),
        (lambda: DECK.best_trial(C=[2, 2.1], P=[1e-4]), "each of the 2"),
        (lambda: DECK.optimum(lowest=3, highest=2), "lowest = 3"),
    ],
)
def test_bad_input_is_refused_by_name(call, message):
    with pytest.raises(InputError, match=message):
        call()
