import numpy as np
import pint
import pytest
from scipy import integrate

from ha61 import InputError
from ha61.members import deformation
from tests.ledger.deformation import eigenvalue

L, h, EI, p = 600, 40, 4e10, 10


def test_simple_beam_agrees_with_beam_theory():
    f = deformation.deflection(theta_h=p * L**2 / 8 / EI * h, L=L, h=h)
    assert f == pytest.approx(5 * p * L**4 / (384 * EI))


@pytest.mark.parametrize(
    ("supports", "moment", "exact"),
    [
        ("cantilever", 1 / 2, 1 / 8),
        ("fixed", 1 / 12, 1 / 384),
        ("propped", 9 / 128, 1 / 184.6),
    ],
)
def test_other_supports_are_on_the_safe_side_of_beam_theory(supports, moment, exact):
    theta = moment * p * L**2 / EI * h
    f = deformation.deflection(theta_h=theta, L=L, h=h, supports=supports)
    assert 1 < f / (exact * p * L**4 / EI) < 1.75


def test_a_fixed_beam_is_a_simple_one_hung_from_cantilevers():
    f = deformation.deflection(
        theta_h=0.001,
        L=[0.6 * L, 0.2 * L, L],
        h=h,
        supports=["simple", "cantilever", "fixed"],
    )
    assert f[0] + f[1] == pytest.approx(f[2])


def test_rotation_depends_on_the_service_moment_and_not_on_the_factor():
    CM = np.array([1.25, 1.65])
    most = deformation.greatest_rotation(R=100, A=2100, Eb=200_000, CM=CM)
    theta = deformation.rotation(theta_max=most, M=CM * 5, M_star=10)
    assert theta == pytest.approx([0.00075, 0.00075])
    with pytest.raises(InputError, match="M_star"):
        deformation.rotation(theta_max=0.001, M=1, M_star=0)


@pytest.mark.parametrize(
    ("rule", "limit"),
    [(deformation.live_deflection_limit, 1.2), (deformation.total_deflection_limit, 2)],
)
def test_deflection_limits_are_advice_and_hold_both_ways(rule, limit):
    condition = rule(f=limit * np.array([1, 1.001, -1, -1.001]), L=L)
    assert condition.ok.tolist() == [True, False, True, False]
    assert condition.recommendation


def test_restrained_shrinkage_is_in_equilibrium():
    strain = deformation.elastic_shrinkage_strain(
        W=9, W_prime=7, B=900, Eb=150_000, epsilon0=0.0004
    )
    assert 150_000 * (0.0004 - strain) * 900 == pytest.approx(2_100_000 * strain * 16)


def test_mechanical_ratios_stand_for_the_moduli():
    R, A, W, B = 125, 2000, 8, 900
    q = W * A / (R * B)
    exact = deformation.elastic_shrinkage_strain(W=W, W_prime=W, B=B, Eb=2.1e6 * R / A)
    assert deformation.shrinkage_strain(q=q, q_prime=q) == pytest.approx(exact)


def test_shrinkage_sag_integrates_its_curvature_and_has_a_sign():
    sag = integrate.quad(lambda x: 0.00025 * 0.2 / h * (L / 2 - x), 0, L / 2)[0]
    f = deformation.shrinkage_deflection(
        q=[0.3, 0.1, 0], q_prime=[0.1, 0.1, 0.2], L=L, h=h
    )
    assert f == pytest.approx([sag, 0, -sag])


def test_shortening_without_shrinkage_is_hookes_law():
    lost = deformation.shortening(
        L=400, R=100, Eb=200_000, CM=1.5, q=0, q_prime=0, epsilon0=0
    )
    assert lost == pytest.approx(400 * 50 / 200_000)


@pytest.mark.parametrize("supports", ["simple", "fixed", "cantilever", "propped"])
def test_frequency_agrees_with_beam_theory_in_si_units(supports):
    Q = pint.Quantity
    nu = deformation.natural_frequency(
        E=Q(30, "GPa"),
        I=Q(0.002, "m**4"),
        p=Q(900, "kgf/m"),
        L=Q(7, "m"),
        supports=supports,
    )
    root = np.sqrt(30e9 * 0.002 / (900 * 7**4))
    K = 1.56 if supports == "simple" else round(eigenvalue(supports) / (2 * np.pi), 2)
    assert nu.m_as("Hz") == pytest.approx(K * root)


def test_frequency_limit_is_advice():
    condition = deformation.frequency_limit(nu=[1.99, 2])
    assert condition.ok.tolist() == [False, True]
    assert condition.recommendation


def test_likely_unit_slips_are_refused():
    with pytest.raises(InputError, match="GPa"):
        deformation.greatest_rotation(R=100, A=2100, Eb=30, CM=1.4)
    with pytest.raises(InputError, match="strain"):
        deformation.shrinkage_strain(q=0, q_prime=0, epsilon0=250)
