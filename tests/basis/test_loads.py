import numpy as np
import pytest

from ha61 import InputError
from ha61 import units as u
from ha61.basis import imposed_strains as strains
from ha61.basis import loads
from tests.ledger import printed_rows


def test_each_consequence_has_its_factor_and_its_reduction():
    CM = loads.load_factor(consequence=["minor", "serious", "very_serious"])
    assert CM.tolist() == [1.25, 1.40, 1.65]
    reduced = loads.reduced_load_factor(CM=CM, kr=loads.reduction(CM=CM))
    assert reduced == pytest.approx([1.15, 1.232, 1.386])


def test_only_the_printed_factors_are_reduced():
    assert not loads.reduction(CM=[1, 1.24, 1.26, 1.39, 1.41, 1.64, 1.66, 2]).any()
    assert loads.reduction(CM=np.float32([1.4, 1.65])).tolist() == [0.12, 0.16]


def test_a_load_factor_is_never_below_one():
    assert loads.factored_load(Fk=-10, CM=1) == -10
    with pytest.raises(InputError, match=r"CM = 0\.99 must be at least 1"):
        loads.factored_load(Fk=10, CM=0.99)
    reduced = loads.reduced_load_factor(CM=1.25, kr=[0.16, 0.24])
    assert reduced == pytest.approx([1.05, 1])


def test_an_unknown_consequence_is_refused_with_the_choices():
    with pytest.raises(InputError, match="'minor', 'serious', 'very_serious'"):
        loads.load_factor(consequence=["minor", "grave"])


def test_a_cubic_metre_weighs_two_and_a_half_tonnes():
    assert loads.self_weight(Bt=u.m**2) * u.m == pytest.approx(2.5 * u.t)
    heavy = loads.self_weight(Bt=u.m**2, gamma=3.4 * u.t / u.m**3)
    assert heavy * u.m == pytest.approx(3.4 * u.t)


def test_shrinkage_by_region():
    regions = ["central", "cantabrian", "mediterranean", "southern", "overseas"]
    H = strains.regional_humidity(region=regions)
    millionths = 1e6 * strains.shrinkage_by_humidity(H=H)
    assert millionths == pytest.approx([500, 300, 380, 460, 340])
    assert strains.shrinkage(kept_wet=[True, False]).tolist() == [0, 0.00025]


def test_humidity_is_a_percentage():
    assert strains.shrinkage_by_humidity(H=100) == 0
    for H in (100.1, 0.6):
        with pytest.raises(InputError, match="percentage"):
            strains.shrinkage_by_humidity(H=H)


def test_temperature_variation_falls_to_zero_and_stays_there():
    variation = strains.temperature_variation(t=[4, 100, 26**2, 27**2, 5000])
    assert variation == pytest.approx([18.5, 12.5, 0.5, 0, 0])


def test_earth_adds_to_the_thickness_and_shelter_halves():
    variation = strains.temperature_variation(t=36, te=64, sheltered=[False, True])
    assert variation == pytest.approx([12.5, 6.25])


def test_tolerance_is_five_degrees_either_way():
    common = [9.9, 10, 20, 20.1]
    condition = strains.temperature_tolerance(delta_theta0=common, delta_theta=15)
    assert condition.ok.tolist() == [False, True, True, False]


def test_sun_table_is_the_printed_one_and_is_interpolated():
    finishes = {"A": "dark", "B": "white", "C": "aluminium"}
    rows = printed_rows("sun.csv")
    ours = strains.sun_difference(
        t=[float(row["thickness_cm"]) for row in rows],
        finish=[finishes[row["case"]] for row in rows],
    )
    assert ours.tolist() == [float(row["printed"]) for row in rows]
    assert strains.sun_difference(t=12.5) == 14


@pytest.mark.parametrize("t", [5.9, 15.1])
def test_sun_table_is_not_extrapolated(t):
    with pytest.raises(InputError, match="face_difference"):
        strains.sun_difference(t=t)


def test_face_difference_is_a_share_of_the_whole_drop():
    assert strains.face_difference(Ts=71, Th=27, K=5, Ks=5) == 44
    with pytest.raises(InputError, match="at most K"):
        strains.face_difference(Ts=71, Th=27, K=5, Ks=5.1)


def test_a_percentage_is_not_taken_for_a_coefficient():
    assert loads.characteristic_load(Fm=400, delta=1.5) == 1000
    with pytest.raises(InputError, match=r"delta = 25 .* no percentage"):
        loads.characteristic_load(Fm=400, delta=25)
    with pytest.raises(InputError, match=r"c = 5 .* no percentage"):
        loads.seismic_force(c=5, G=100, P=0, psi=0)
