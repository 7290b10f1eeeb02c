import numpy as np
import pytest

from ha61 import Concrete, InputError, Steel, formulas
from ha61.members import detailing, flanges, spirals
from ha61.members.detailing import check_ties, check_truss_bars
from ha61.members.flanges import check_flange_shear, effective_tee
from ha61.members.spirals import Spiral, check_spiral
from ha61.members.stirrups import Stirrups
from ha61.sections.shapes import Circle, Polygon, Rectangle, Tee

CONCRETE, COLUMN = Concrete(160), Rectangle(30, 40)
TEE = Tee(flange_width=220, flange_thickness=10, web_width=20, depth=45)
OVER = np.array([1, 1.0001])


@pytest.mark.parametrize(
    "rule",
    [
        detailing.side_bars(Ur=5000, Ta=10_000 * OVER, ht=101),
        detailing.side_bars(Ur=0, Ta=10_000, ht=100 * OVER),
        detailing.radial_stirrups(U_double_prime=2000, U=20_000, s=20 * OVER, rc=200),
        detailing.corner_stirrups(U_double_prime=2**0.5, U=1, theta=90 * OVER),
        detailing.tie_spacing(s=25 * OVER, b=25, thinnest=3),
        detailing.tie_spacing(s=20 * OVER, b=25, thinnest=2),
        detailing.tie_diameter(diameter=1 / OVER, s=20, thinnest=2, thickest=4),
        detailing.tie_diameter(diameter=1 / OVER, s=40, thinnest=2, thickest=4),
        detailing.tie_diameter(diameter=0.5, s=5 * OVER, thinnest=2, thickest=4),
        spirals.pitch_limit(sz=6 * OVER, Dz=30, thinnest=2),
        spirals.pitch_limit(sz=6.4 * OVER, Dz=50, thinnest=0.8),
        spirals.pitch_limit(sz=8 * OVER, Dz=50, thinnest=2),
    ],
    ids=lambda rule: rule.name,
)
def test_rule_passes_at_its_limit_and_fails_just_over(rule):
    assert rule.ok.tolist() == [True, False]


def test_recommendations_are_told_from_obligations():
    records = [r for r in formulas() if r.page == "members/detailing"]
    advised = {record.clause for record in records if record.recommendation}
    assert advised == {"3.22.5", "3.23.3, 3.24.5"}


def test_radial_stirrups_round_a_half_circle_hold_both_ends():
    angles = (np.arange(1000) + 0.5) * np.pi / 1000
    rule = detailing.radial_stirrups(U_double_prime=0, U=1, s=np.pi / 10, rc=100)
    assert (rule.demand * np.sin(angles)).sum() == pytest.approx(2, rel=1e-5)


def test_compressed_bars_with_no_ties_fail():
    (rule,) = check_ties(COLUMN, None, thinnest=2)
    assert not rule.ok
    ties = Stirrups(diameter=0.6, spacing=15, legs=[2, 0])
    spacing, diameter = check_ties(COLUMN, ties, thinnest=2)
    assert spacing.verdict.tolist() == ["passes", "fails"]
    assert diameter.verdict.tolist() == ["passes", "not applicable"]


@pytest.mark.parametrize(
    ("shape", "b"), [(COLUMN, 30), (Rectangle(60, 25), 25), (TEE, 20), (Circle(35), 35)]
)
def test_least_dimension(shape, b):
    assert check_ties(shape, None, thinnest=4)[0].limit == b


def test_truss_bars_concern_only_members_with_stirrups():
    assert check_truss_bars(Rectangle(30, 120), Ta=0, U=0) == []
    shape = Rectangle(30, [100, 101])
    thrust, sides = check_truss_bars(shape, Ta=9000, U=[9000, 8999])
    assert thrust.ok.tolist() == [True, False]
    assert sides.verdict.tolist() == ["not applicable", "not checked"]
    sides = check_truss_bars(Rectangle(30, 120), Ta=9000, U=9000, Ur=[4500, 4499])[1]
    assert sides.ok.tolist() == [True, False]


def test_the_whole_flange_works_from_thirteen_widths():
    be = flanges.effective_width(b1=50, L=[649, 650, 651])
    assert be[0] < 50
    assert be == pytest.approx([49.99, 50, 50], abs=0.005)


@pytest.mark.parametrize(
    ("given", "side"),
    [
        ({}, 100),
        ({"from_support": 99}, 99),
        ({"from_support": 101}, 100),
        ({"from_support": 0}, 0),
        ({"from_support": 20, "haunch": 10}, 30),
        ({"haunch": 10}, 100),
        ({"M2": 1}, 50),
        ({"M2": 1, "a": 100}, 75),
        ({"M2": 1, "a": 198}, 99.5),
        ({"M2": 1, "a": 201}, 100),
        ({"M2": 1, "from_load": 399}, 50),
        ({"M2": 1, "from_load": 400}, 100),
        ({"M1": [0, 3], "M2": [0, 1]}, [100, 80]),
    ],
)
def test_effective_tee(given, side):
    width = effective_tee(TEE, L=2000, **given).flange_width
    assert (width - 20) / 2 == pytest.approx(side)


def test_flange_joint():
    def joint(T, **given):
        return check_flange_shear(TEE, CONCRETE, T=T, h=40, **given)

    assert joint(-4400 * OVER)[0].ok.tolist() == [True, False]
    assert joint(4400)[0].name == "Shear strength (flange)"
    assert joint(1e6, from_bottom=True) == []
    bars = Stirrups(diameter=1, spacing=18, legs=1, steel=Steel(2400))
    assert joint(0, cross_bars=bars)[0].limit == pytest.approx(2000 + 1000 * np.pi)


def test_inscribed_circle_of_an_octagon():
    assert flanges.inscribed_diameter(l=1, n=8) == pytest.approx(1 + 2**0.5)


@pytest.mark.parametrize(
    ("U", "spiral", "N"),
    [(0.1, 1.39, 2.09), (0.1, 1.41, 2.1), (0.9, 1.09, 2.59), (0.9, 1.11, 2.6)],
)
def test_ceilings_of_a_spiral_column(U, spiral, N):
    core = 100 * 30**2
    Uz = spiral * core * 5 / (4 * 30)
    found = spirals.ultimate_load(R=100, Dz=30, U=U * core, Uz=Uz, sz=5)
    assert found == pytest.approx(N * core)


def test_a_spiral_counts_no_more_than_3750():
    spiral = Spiral(diameter=1, pitch=5, core_diameter=30, steel=Steel([4440, 4560]))
    expected = np.pi / 4 * np.array([3700, 3750])
    assert spiral.capacity_in(Concrete(250)) == pytest.approx(expected)


def spiral_column(core_diameter):
    spiral = Spiral(diameter=1, pitch=5, core_diameter=core_diameter)
    return check_spiral(COLUMN, CONCRETE, spiral, N=0, U=0, count=6, thinnest=2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: check_ties(COLUMN, None, thinnest=2, thickest=1), "thinnest = 2"),
        (lambda: effective_tee(TEE, L=6), "units.m"),
        (lambda: effective_tee(TEE, L=600, haunch=101), "haunch = 101"),
        (lambda: effective_tee(COLUMN, L=600), "must be a Tee"),
        (lambda: flanges.flange_shear(T=1, be=60, b=100), "one side's width"),
        (lambda: spiral_column(31), "core_diameter = 31"),
        (lambda: Spiral(diameter=1.2, pitch=1, core_diameter=30), "pitch = 1 cm"),
    ],
)
def test_bad_input_is_refused_by_name(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_tee_drawn_as_a_polygon_needs_the_same_ties():
    half = [(10, 0), (10, 35), (110, 35), (110, 45)]
    drawn = Polygon(points=half + [(-x, y) for x, y in reversed(half)])
    for shape in (TEE, drawn, Circle(diameter=20)):
        spacing, _ = check_ties(shape, Stirrups(diameter=1, spacing=24), thinnest=2.5)
        assert spacing.limit == pytest.approx(20)


def test_a_spiral_in_a_tee_must_fit_its_web():
    given = {"N": 0, "U": 0, "count": 6, "thinnest": 2}
    fitting = Spiral(diameter=1, pitch=4, core_diameter=20)
    assert all(rule.ok for rule in check_spiral(TEE, CONCRETE, fitting, **given))
    wide = Spiral(diameter=1, pitch=4, core_diameter=40)
    with pytest.raises(InputError, match="core_diameter = 40 cm"):
        check_spiral(TEE, CONCRETE, wide, **given)
