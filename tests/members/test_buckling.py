import numpy as np
import pint
import pytest
from scipy import integrate

from ha61 import InputError
from ha61.members import buckling
from ha61.members.buckling import bracing_conditions, column_eccentricity
from ha61.sections.shapes import Circle, Polygon, Rectangle, Tee

PRINTED_K = {
    "cantilever": 24,
    "pinned": 48,
    "sway": 48,
    "intermediate": 53,
    "fixed_pinned": 72,
    "elastic": 72,
    "fixed": 96,
}
COLUMN = Rectangle(width=25, depth=40)
SQUARE = Polygon(points=[(-15, 0), (15, 0), (15, 30), (-15, 30)])


@pytest.mark.parametrize(
    ("bow", "shape"),
    [
        (buckling.centred_bow, lambda x: np.cos(np.pi * x / 700) ** 2),
        (buckling.circular_bow, lambda x: 1),
    ],
)
def test_bows_are_the_moment_of_their_curvature(bow, shape):
    exact = integrate.quad(lambda x: 0.005 / 30 * shape(x) * (350 - x), 0, 350)[0]
    assert bow(L=700, bp=30) == pytest.approx(exact)


def test_the_article_follows_the_commentary_for_a_pinned_column():
    column = {"L": 700, "bp": 30, "e0": [0, 3, 30, 3000]}
    ratio = buckling.added_eccentricity(K=48, **column) / buckling.pinned_bow(**column)
    assert ratio == pytest.approx(1 / (48**2 * 0.00044))


@pytest.mark.parametrize(("ends", "K"), PRINTED_K.items())
@pytest.mark.parametrize(("plane", "bp"), [("bending", 42), ("lateral", 28)])
def test_each_end_condition_on_both_sides_of_the_exemption(ends, K, plane, bp):
    limit = K * bp / 7
    added = column_eccentricity(
        Rectangle(width=28, depth=42),
        length=[limit - 0.01, limit, 2 * limit],
        ends=ends,
        N=1000,
        plane=plane,
    )
    assert added == pytest.approx([0, bp / 49, 4 * bp / 49])


def test_the_moment_counts_only_in_its_plane_and_by_its_size():
    column = {"length": 480, "ends": "pinned", "N": 1000, "M": [0, 40_000, -40_000]}
    assert column_eccentricity(COLUMN, **column) == pytest.approx([2.5, 3, 3])
    assert column_eccentricity(COLUMN, **column, plane="lateral").tolist() == [4, 4, 4]


def test_only_compression_buckles():
    N = [-1000, 0, 1e-320, 1e-3]
    added = column_eccentricity(COLUMN, length=480, ends="pinned", N=N, M=1e6)
    assert added == pytest.approx([0, 0, 1.4 * 2.5, 1.4 * 2.5])


def test_an_exempt_column_keeps_the_shape_of_its_arguments():
    column = {"length": 100, "ends": "fixed", "N": 1}
    assert type(column_eccentricity(COLUMN, **column)) is float
    assert column_eccentricity(COLUMN, **column, M=[1, 2]).tolist() == [0, 0]


def test_other_shapes_use_their_radius_of_gyration():
    column = {"length": 480, "ends": "pinned", "N": 1, "plane": ["bending", "lateral"]}
    round_column = column_eccentricity(Circle(diameter=40), **column)
    assert round_column == pytest.approx([100 / 35] * 2)
    square = column_eccentricity(SQUARE, **column)
    assert square == pytest.approx([100 / (3.5 * 30 / 12**0.5)] * 2)
    # Two 30 by 10 plates, with centroids 20 apart.
    tee = Tee(flange_width=30, flange_thickness=10, web_width=10, depth=40)
    inertias = 22_500 + 2_500 + np.array([600 * 10**2, 0])
    expected = 100 / (3.5 * np.sqrt(inertias / 600))
    assert column_eccentricity(tee, **column) == pytest.approx(expected)


def test_end_conditions_may_differ_by_element_and_carry_units():
    Q = pint.Quantity
    ends = ["cantilever", "pinned", "fixed"]
    added = column_eccentricity(COLUMN, length=Q(9.6, "m"), ends=ends, N=Q(1, "kN"))
    assert added.m_as("mm") == pytest.approx([400, 100, 25])


def test_a_length_in_metres_is_refused():
    with pytest.raises(InputError, match=r"units\.m"):
        column_eccentricity(COLUMN, length=4.8, ends="pinned", N=1)


def test_a_rectangle_is_braced_by_its_effective_depth():
    beam = Rectangle(width=10, depth=55)
    (rule,) = bracing_conditions(beam, length=[400, 401], effective_depth=50)
    assert rule.ok.tolist() == [True, False]
    with pytest.raises(InputError, match="effective_depth"):
        bracing_conditions(beam, length=400, effective_depth=56)


def test_each_rule_of_a_tee_on_both_sides():
    tee = Tee(
        flange_width=[90, 90, 91, 90],
        flange_thickness=5,
        web_width=10,
        depth=[85, 85, 85, 86],
    )
    rules = bracing_conditions(tee, length=[1080, 1081, 1080, 1080], effective_depth=80)
    assert [np.flatnonzero(~rule.ok).tolist() for rule in rules] == [[1], [2], [3]]


def test_stiffeners_waive_the_proportions_but_not_the_bracing():
    tee = Tee(flange_width=100, flange_thickness=4, web_width=8, depth=90)
    beam = {"length": 1300, "effective_depth": 85}
    rules = bracing_conditions(tee, **beam, stiffened=[True, False])
    assert [np.ravel(rule.ok).tolist() for rule in rules] == [
        [False],
        [True, False],
        [True, False],
    ]
    assert len(bracing_conditions(tee, **beam, stiffened=True)) == 1


def test_a_hogging_tee_is_braced_by_its_web():
    tee = Tee(flange_width=60, flange_thickness=8, web_width=10, depth=55)
    rules = bracing_conditions(tee, length=[400, 401], effective_depth=50, hogging=True)
    assert rules[-1].ok.tolist() == [True, False]


def test_a_polygon_is_not_checked_and_a_circle_has_no_rule():
    (rule,) = bracing_conditions(SQUARE, length=500, effective_depth=25)
    assert (rule.verdict, rule.ok) == ("not checked", False)
    assert bracing_conditions(Circle(diameter=30), length=500, effective_depth=25) == []
