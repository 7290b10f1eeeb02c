import numpy as np
import pytest
from scipy import integrate, optimize

import ha61
from ha61.safety import design_values as values
from ha61.safety import reliability, safety_formats


def test_each_format_on_both_sides_of_its_limit():
    around = np.array([0.999, 1, 1.001])
    checks = [
        safety_formats.allowable_stress_check(
            sigma_max=70 * around, sigma_r=210, gamma_i=3
        ),
        safety_formats.ultimate_check(S=10 * around, R=18, gamma_e=1.8),
        safety_formats.semi_probabilistic_check(Sd=18 * around, Rd=18),
    ]
    for check in checks:
        assert check.ok.tolist() == [True, True, False]


def test_the_three_criteria_mark_the_same_members():
    R, S = np.random.default_rng(0).uniform(1, 2, (2, 100))
    assert np.array_equal(reliability.margin_difference(R=R, S=S) < 0, R < S)
    assert np.array_equal(reliability.margin_ratio(R=R, S=S) < 1, R < S)
    assert np.array_equal(reliability.margin_logarithm(R=R, S=S) < 0, R < S)


def test_the_bar_force_against_the_exact_geometry():
    def tension(angle):
        return 4 * 2e6 * (1 / np.cos(angle) - 1)

    angle = optimize.brentq(lambda a: 2 * tension(a) * np.sin(a) - 100, 0, 1)
    found = safety_formats.bar_force(F=100, A=4, E=2e6)
    assert found == pytest.approx(tension(angle), rel=1e-3)


@pytest.mark.parametrize(("Z1", "Z2"), [(-1, 2), (-9, -8), (8, 9), (0, np.inf)])
def test_probabilities_are_areas_under_the_density(Z1, Z2):
    area = integrate.quad(lambda Z: values.normal_density(Z=Z), Z1, Z2, epsabs=0)[0]
    assert values.probability_between(Z1=Z1, Z2=Z2) == pytest.approx(
        area, abs=0, rel=1e-8
    )


def test_the_truncated_law_is_the_normal_one_times_u():
    f = np.array([1, 130, 330])
    normal = values.normal_density(Z=values.standardised(f=f, fm=130, sigma=100)) / 100
    law = values.truncated_normal(fm=130, sigma=100)
    assert law.pdf(f) == pytest.approx(values.truncation_coefficient(Z0=1.3) * normal)
    assert law.pdf(-70) == 0


def test_a_negative_effect_grows_in_size_unless_it_is_favourable():
    found = values.characteristic_effect(Sm=-100, s=20, favourable=[False, True])
    assert found == pytest.approx([-133, -67])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: values.sample_deviation(f=np.ones(29)), "at least 30"),
        (lambda: values.sample_mean(f=[]), "empty"),
        (lambda: values.fractile_strength(fm=100, s=70), "s = 70"),
        (lambda: values.fractile_strength(fm=100, s=10, Zk=1.65), "Zk"),
        (lambda: values.probability_between(Z1=1, Z2=0), "Z1 = 1"),
        (lambda: safety_formats.ultimate_check(S=1, R=1, gamma_e=0.9), "gamma_e"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ha61.InputError, match=message):
        call()
