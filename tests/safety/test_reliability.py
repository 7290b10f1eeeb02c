import itertools
import subprocess
import sys

import numpy as np
import pytest
from scipy import special, stats

import ha61
from ha61.safety import failure_probability, reliability

LEVELS = 10.0 ** -np.arange(1, 13)


def close(expected, rel=1e-3):
    return pytest.approx(expected, rel=rel, abs=0)


def normal(sigma_R, sigma_S, size=1):
    gap = np.hypot(sigma_R, sigma_S)
    return lambda P: (
        stats.norm(size * (1 - special.ndtri(P) * gap), size * sigma_R),
        stats.norm(size, size * sigma_S),
    )


PAIRS_THAT_FAIL_WITH = {
    "normal": normal(0.1, 0.2),
    "narrow resistance": normal(1e-8, 1),
    "narrow load": normal(1, 1e-8),
    "both narrow": normal(1e-9, 1e-9),
    "large units": normal(0.1, 0.2, 1e12),
    "small units": normal(0.1, 0.2, 1e-12),
    "all below zero": lambda P: (
        stats.norm(-100 - 5 * special.ndtri(P), 3),
        stats.norm(-100, 4),
    ),
    "lognormal": lambda P: (
        stats.lognorm(0.3, scale=np.exp(-0.5 * special.ndtri(P))),
        stats.lognorm(0.4),
    ),
    "gumbel": lambda P: (stats.gumbel_r(-special.logit(P)), stats.gumbel_r()),
    "weibull": lambda P: (
        stats.weibull_min(8, scale=(1 / P - 1) ** (1 / 8)),
        stats.weibull_min(8),
    ),
    "gamma": lambda P: (
        stats.gamma(9, scale=1 / stats.betaprime(9, 3).ppf(P)),
        stats.gamma(3),
    ),
    "poles at zero": lambda P: (
        stats.weibull_min(0.1, scale=(1 / P - 1) ** 10),
        stats.weibull_min(0.1),
    ),
    "uniform": lambda P: (stats.uniform(1 - np.sqrt(2 * P)), stats.uniform()),
    "cauchy": lambda P: (stats.cauchy(2 / np.tan(np.pi * P)), stats.cauchy()),
    "newer scipy": lambda P: (
        stats.Normal(mu=-5 * special.ndtri(P), sigma=3),
        4 * stats.Normal(),
    ),
}


@pytest.mark.parametrize("name", PAIRS_THAT_FAIL_WITH)
def test_closed_forms(name):
    found = [failure_probability(*PAIRS_THAT_FAIL_WITH[name](P)) for P in LEVELS]
    assert found == close(LEVELS)


FAMILIES = {
    "normal": lambda: stats.norm(1, 0.1),
    "lognormal": lambda: stats.lognorm(0.15),
    "gamma": lambda: stats.gamma(40, scale=1 / 40),
    "gumbel": lambda: stats.gumbel_r(0.95, 0.1),
    "weibull": lambda: stats.weibull_min(12),
    "uniform": lambda: stats.uniform(0.8, 0.4),
}


@pytest.mark.parametrize("names", [*itertools.permutations(FAMILIES, 2)])
def test_mixed_laws_against_quadrature(names):
    R, S = (FAMILIES[name]() for name in names)
    nodes, weights = special.roots_legendre(200)
    for epsilon in (0.8, 0.55, 0.4):
        low, high = R.support()
        edges = [low, 0.8 * epsilon, 1.2 * epsilon, high, -1, 3]
        edges = np.unique(np.clip(edges, max(low, -1), min(high, 3)))
        half = np.diff(edges)[:, None] / 2
        r = edges[:-1, None] + half * (nodes + 1)
        exact = np.sum(R.pdf(r) * S.sf(r / epsilon) * half * weights)
        found = reliability.ang_amin_probability(R=R, S=S, epsilon=epsilon)
        assert found == close(exact)


def test_a_rare_narrow_defect_is_not_missed():
    sound, defective = stats.Normal(mu=20, sigma=1), stats.Normal(mu=2, sigma=1e-7)
    R = stats.Mixture([sound, defective], weights=[1 - 1e-9, 1e-9])
    assert failure_probability(R, stats.norm()) == close(1e-9 * special.ndtr(-2))


def test_samples_and_numbers():
    assert failure_probability([1, 2, 3, 4], [2, 3]) == 5 / 8
    assert failure_probability(2, 2) == 1
    assert failure_probability([1, 3], stats.uniform(0, 4)) == 0.5
    assert failure_probability(stats.uniform(0, 4), [1, 2]) == 3 / 8
    assert failure_probability(7, stats.norm()) == close(special.ndtr(-7), 1e-12)


THIRTY = stats.norm.ppf((np.arange(30) + 0.5) / 30)


def test_a_sample_that_hides_the_tail_warns():
    exact = special.ndtr(-5 / np.hypot(1, 0.5))
    with pytest.warns(UserWarning, match="R is a sample") as caught:
        assert failure_probability(5 + THIRTY, stats.norm(0, 0.5)) < exact / 100
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="S is a sample"):
        assert failure_probability(5, THIRTY) == 0
    with pytest.warns(UserWarning, match="S is a sample"):
        reliability.ang_amin_probability(R=stats.norm(10), S=THIRTY, epsilon=2)


@pytest.mark.filterwarnings("error")
def test_a_sample_whose_tail_hardly_matters_does_not_warn():
    P = failure_probability(15 + THIRTY, stats.norm(0, 5))
    assert P == close(special.ndtr(-15 / np.hypot(1, 5)), 0.05)


def test_certain_outcomes():
    low, high = stats.uniform(0, 1), stats.uniform(1, 1)
    assert failure_probability(high, low) == 0
    assert failure_probability(low, high) == 1
    assert failure_probability(stats.norm(1000), stats.norm()) == 0
    far = failure_probability(stats.norm(150, 3), stats.norm(0, 4))
    assert far == close(special.ndtr(-30))


def test_laws_finer_than_floating_point_raise():
    with pytest.raises(ha61.AccuracyError):
        failure_probability(stats.norm(1, 1e-15), stats.norm(1, 1e-15))


def test_a_law_that_returns_nan_raises():
    class Broken(type(stats.norm)):
        def _sf(self, x):
            return np.where(x > 3, np.nan, special.ndtr(-x))

        def _pdf(self, x):
            return np.where(x > 3, np.nan, stats.norm.pdf(x))

    with pytest.raises(ha61.AccuracyError, match="S no probability"):
        failure_probability(stats.norm(5), Broken()())


def test_the_bad_argument_is_named():
    with pytest.raises(ha61.InputError, match="S is a discrete"):
        failure_probability(stats.norm(), stats.poisson(2))


def test_ang_and_amin_for_an_array():
    epsilon = np.array([[0.5, 1], [1.5, 2]])
    R, S = stats.lognorm(0.3, scale=4), stats.lognorm(0.4)
    found = reliability.ang_amin_probability(R=R, S=S, epsilon=epsilon)
    assert found == close(stats.lognorm(0.5, scale=4).cdf(epsilon))


def test_index_and_probability_are_inverses():
    beta = reliability.reliability_index(Pf=LEVELS)
    assert reliability.probability_from_index(beta=beta) == close(LEVELS, 1e-12)


def test_scipy_is_loaded_only_when_a_probability_is_asked_for():
    code = (
        "import sys, ha61; ha61.safety; assert 'scipy' not in sys.modules; "
        "assert ha61.safety.failure_probability(1, 2) == 1"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
