import numpy as np
import pytest

from ha61 import InputError
from ha61.other_codes import aci

COLUMN = {"fc": 200, "Ag": 1000}


@pytest.mark.parametrize(
    ("loads", "case", "effect"),
    [
        ({"D": 10, "L": 10, "W": 1}, "a", 31),
        ({"D": 10, "L": 10, "W": 10}, "b", 36),
        ({"D": -10, "W": 10}, "c", 4),
        ({"D": 100, "E": 100}, "d", 245.25),
        ({"D": -10, "E": 10}, "e", 5.3),
        ({"D": 10, "L": 10, "H": 10}, "f", 48),
        ({"D": -10, "H": 10}, "g", 8),
        ({"D": 10, "L": 10, "F": 10}, "h", 45),
        ({"D": -10, "F": 10}, "i", 5),
        ({"D": 10, "L": 20, "T": 20}, "j", 57),
        ({"D": 10, "L": 1, "T": 10}, "k", 28),
        ({"D": 10, "L": -10}, "a", 14),
        ({"D": -10, "L": 10}, "a", 3),
    ],
)
def test_each_case_governs_somewhere(loads, case, effect):
    found = aci.governing_combination(**loads)
    assert (found.name, found.effect) == (case, pytest.approx(effect))
    mirrored = {symbol: -load for symbol, load in loads.items()}
    least = aci.governing_combination(**mirrored, sense="min")
    assert (least.name, least.effect) == (case, pytest.approx(-effect))


def test_arrays_equal_scalar_calls_and_factors_rebuild_the_effect():
    rng = np.random.default_rng(77)
    loads = {s: rng.integers(-3, 4, 60) * (rng.random(60) < 0.6) for s in "DLWEHFT"}
    batch = aci.governing_combination(**loads)
    assert sum(batch.factors[s] * loads[s] for s in loads) == pytest.approx(
        batch.effect
    )
    for i in range(60):
        single = aci.governing_combination(**{s: v[i] for s, v in loads.items()})
        assert (single.name, single.effect) == (batch.name[i], batch.effect[i])


@pytest.mark.parametrize("spiral", [False, True])
@pytest.mark.parametrize("rises", [False, True])
def test_the_two_forms_of_the_rise_agree(spiral, rises):
    Pn = np.linspace(-10_000, 40_000, 101)
    options = COLUMN | {"rises": rises, "spiral": spiral}
    phi = aci.column_reduction_from_nominal(Pn=Pn, **options)
    assert aci.column_reduction(Pu=phi * Pn, **options) == pytest.approx(phi)
    assert (phi[0], phi[-1]) == (0.9, 0.75 if spiral else 0.7)


def test_each_condition_withholds_the_rise():
    section = {"fy": 4200, "symmetric": True, "h": 37, "d_prime": 5.55, "ds": 5.55}
    assert aci.rise_applies(**section) is True
    for change in ({"fy": 4201}, {"symmetric": False}, {"ds": 5.6}):
        assert aci.rise_applies(**section | change) is False
    assert aci.column_reduction(Pu=1, rises=False, **COLUMN) == 0.7


def test_bad_input_is_named():
    with pytest.raises(InputError, match="W = nan"):
        aci.governing_combination(D=1, W=np.nan)
    with pytest.raises(InputError, match="MPa"):
        aci.column_reduction(Pu=1, fc=21, Ag=900, rises=True)
