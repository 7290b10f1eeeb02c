import itertools
import time

import numpy as np
import pint
import pytest

from ha61 import InputError
from ha61.other_codes import ceb_factors
from ha61.other_codes.ceb_actions import (
    Accidental,
    Permanent,
    Variable,
    governing_combination,
)

COMBINATIONS = [
    "fundamental",
    "accidental",
    "infrequent",
    "frequent",
    "quasi_permanent",
]
# Typed again from the tables, so that the enumeration shares nothing with the search.
PSI = {
    "dwelling": (0.5, 0.7, 0.4),
    "office": (0.5, 0.8, 0.4),
    "shop": (0.5, 0.9, 0.4),
    "garage": (0.6, 0.7, 0.6),
    "wind": (0.55, 0.2, 0.0),
    "snow": (0.55, 0.2, None),
}


def psi(action, order, windy=False):
    table = PSI.get(action.kind, (None,) * 3)
    if action.kind == "snow" and windy:
        table = (0.4, *table[1:])
    own = (action.psi0, action.psi1, action.psi2)
    values = [t if o is None else o for o, t in zip(own, table, strict=True)]
    return max(values[order], values[2])


def variable_totals(actions, combination, sign, limit, gamma_i):
    """Every subset of the actions, favourable or not, under every leader."""
    harmful = [a for a in actions if sign * a.effect > 0]
    leaders = harmful if harmful and combination != "quasi_permanent" else [None]
    order = {"fundamental": 0, "infrequent": 1}.get(combination, 2)
    for leader in leaders:
        if leader is None:
            lead = 0
        elif combination == "fundamental":
            lead = leader.gamma * leader.effect
        elif combination == "infrequent":
            lead = leader.service_ratio * leader.effect
        else:
            lead = psi(leader, 1) * leader.effect
        others = [a for a in actions if a is not leader]
        for size in range(min(len(others), limit or 99) + 1):
            for company in itertools.combinations(others, size):
                windy = any(a.kind == "wind" for a in company)
                total = sum(psi(a, order, windy) * a.effect for a in company)
                yield lead + (gamma_i if order == 0 else 1) * total


def enumerated(actions, combination, sense, limit, gamma_G, gamma_i, gamma_f3):
    sign, worst = (1, max) if sense == "max" else (-1, min)

    def of(cls):
        return [a for a in actions.values() if isinstance(a, cls)]

    gammas = (gamma_G, 0.9) if combination == "fundamental" else (1,)
    states = [
        [g * r * a.effect for g in gammas for r in (1, a.least_ratio)]
        for a in of(Permanent)
    ]
    total = worst(map(sum, itertools.product(*states)))
    total += worst(variable_totals(of(Variable), combination, sign, limit, gamma_i))
    if combination == "accidental":
        total += worst([0, *(a.effect for a in of(Accidental))])
    return total * (gamma_f3 if combination in COMBINATIONS[:2] else 1)


def random_actions(rng, size=None):
    def effect():
        # Small whole numbers, so that ties and zeros are common.
        return rng.integers(-3, 7, size) * 1.0

    actions = {"g": Permanent(effect())}
    for i in range(rng.integers(3)):
        ratio = rng.choice([1, 0.7, 0, -1])
        actions[f"g{i}"] = Permanent(effect(), least_ratio=ratio)
    for i in range(rng.integers(3)):
        actions[f"a{i}"] = Accidental(effect())
    for i in range(rng.integers(7)):
        kind = rng.choice([*PSI, "wind", "snow", "wind", "snow", None])
        own = {"psi2": rng.choice([0, 0.1, 0.5])} if kind == "snow" else {}
        if kind is None:
            own = {f"psi{order}": rng.choice([0, 0.3, 1]) for order in range(3)}
        actions[f"q{i}"] = Variable(
            effect(),
            kind,
            gamma=rng.choice([1.2, 1.4]),
            service_ratio=rng.choice([0.6, 1]),
            **own,
        )
    return actions


@pytest.mark.parametrize("limit", [None, 1, 2])
@pytest.mark.parametrize("combination", COMBINATIONS)
def test_search_equals_enumeration(combination, limit):
    rng = np.random.default_rng(1978)
    for _ in range(120):
        actions, sense = random_actions(rng), rng.choice(["max", "min"])
        gammas = {
            "gamma_G": rng.choice([1.2, 1.3]),
            "gamma_i": rng.choice([1.1, 1.4]),
            "gamma_f3": rng.choice([1, 1.125]),
        }
        found = governing_combination(
            actions, combination, sense=sense, max_accompanying=limit, **gammas
        )
        expected = enumerated(actions, combination, sense, limit, **gammas)
        assert found.effect == pytest.approx(expected, abs=1e-12)
        rebuilt = sum(found.factors[name] * a.effect for name, a in actions.items())
        assert rebuilt == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("combination", COMBINATIONS)
def test_arrays_equal_scalar_calls(combination):
    rng = np.random.default_rng(3)
    for _ in range(8):
        actions = random_actions(rng, (2, 3))
        limits = np.array([1, 2, 5])
        batch = governing_combination(actions, combination, max_accompanying=limits)
        for at in np.ndindex(2, 3):
            one = {
                name: type(a)(**vars(a) | {"effect": a.effect[at]})
                for name, a in actions.items()
            }
            single = governing_combination(
                one, combination, max_accompanying=limits[at[1]]
            )
            assert (single.name, single.leading) == (batch.name[at], batch.leading[at])
            assert single.effect == pytest.approx(batch.effect[at])
            assert single.factors == {n: f[at] for n, f in batch.factors.items()}


def test_the_largest_action_need_not_lead():
    found = governing_combination(
        {"cars": Variable(10, "garage"), "desks": Variable(9, "office")}
    )
    assert found.leading == "desks"
    assert found.effect == pytest.approx(1.4 * (9 + 6))


def test_favourable_actions_are_dropped_and_nothing_leads():
    found = governing_combination({"g": Permanent(-10), "w": Variable(-5, "wind")})
    assert (found.name, found.leading, found.effect) == ("fundamental", "", -9)
    assert found.factors == {"g": 0.9, "w": 0}
    assert (type(found.name), type(found.effect)) == (str, float)


def test_snow_is_not_lowered_by_a_trifling_wind():
    actions = {"q": Variable(99, "shop"), "s": Variable(10, "snow")}
    found = governing_combination(actions | {"w": Variable(1, "wind")})
    assert found.factors == pytest.approx({"q": 1.4, "s": 0.77, "w": 0})


def test_the_worst_accident_is_named():
    actions = {"fire": Accidental(5), "impact": Accidental(8), "q": Variable(1, "shop")}
    found = governing_combination(actions, "accidental")
    assert found.name == "accidental (impact), q leading"
    assert found.effect == pytest.approx(8.9)


def test_a_thousand_actions_are_no_burden():
    actions = {f"q{i}": Variable(i, "office") for i in range(1001)}
    start = time.process_time()
    found = governing_combination(actions)
    assert time.process_time() - start < 2
    assert found.effect == pytest.approx(1.4 * (1000 + 0.5 * 999 * 1000 / 2))


def test_quantities_keep_their_units():
    units = pint.UnitRegistry()
    found = governing_combination(
        {"g": Permanent(10 * units.kN), "q": Variable(5000 * units.N, "office")}
    )
    assert found.effect.m_as("kN") == pytest.approx(19)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: governing_combination({}), "empty"),
        (lambda: governing_combination({"g": 3.0}), r"actions\['g'\].*Permanent"),
        (lambda: governing_combination({"q": Variable(1)}), "'q'.*psi0"),
        (lambda: governing_combination({"s": Variable(1, "snow")}, "frequent"), "psi2"),
        (lambda: Variable(np.nan, "wind"), "effect"),
        (lambda: Variable(1, "rain"), "kind"),
        (lambda: Variable(1, "wind", gamma=1.1), "gamma.*1.2"),
        (
            lambda: governing_combination(
                {"a": Permanent([1, 2]), "b": Permanent([1, 2, 3])}
            ),
            "do not broadcast",
        ),
        (lambda: ceb_factors.design_strength(fk=300, gamma_m=0.9), "gamma_m"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_floor_on_gamma_m_is_for_ultimate_states_only():
    assert ceb_factors.design_strength(fk=300, gamma_m=0.75, ultimate=False) == 400
