import numpy as np
import pytest

from ha61.core.errors import InputError
from ha61.safety import collapse_chart as chart
from tests.ledger import printed_rows


def test_the_bridge_readings_are_the_printed_ones():
    rows = [row for row in printed_rows("bridge_trials.csv") if row["P"]]
    read = chart.BRIDGE_READINGS
    assert read.C.tolist() == [float(row["C"]) for row in rows]
    assert read.P == pytest.approx([float(row["P"]) for row in rows], rel=1e-12)
    legible = [bool(row["k3"]) for row in rows]
    assert read.k3[legible].tolist() == [float(row["k3"]) for row in rows if row["k3"]]


def test_the_chart_predicts_the_bridge_readings_it_was_not_drawn_from():
    read = chart.BRIDGE_READINGS
    misfit = read.P / chart.chart_probability(C=read.C, k3=read.k3) - 1
    misread = read.P == 0.000265
    assert misread.sum() == 2
    assert np.abs(misfit[~misread]).max() < 0.06
    assert misfit[misread].min() > 0.5


def test_between_two_curves_lies_their_geometric_mean():
    P = chart.chart_probability(C=2.0, k3=1.5)
    assert P == pytest.approx(np.sqrt(300e-6 * 195e-6))


def test_risk_falls_with_the_factor_and_with_the_dead_load_everywhere():
    C, k3 = np.linspace(1, 7, 1201)[:, np.newaxis], np.linspace(1, 3, 21)
    P = chart.extrapolated_probability(C=C, k3=k3)
    assert (np.diff(P, axis=0) < 0).all()
    assert (np.diff(P, axis=1) < 0).all()
    assert 0 < P.min() < P.max() < 1


@pytest.mark.parametrize("end", [1.6, 2.5])
def test_the_extrapolation_leaves_the_chart_without_a_kink(end):
    P = chart.extrapolated_probability(C=end + np.array([-1e-6, 0, 1e-6]), k3=1.7)
    before, after = np.diff(np.log(P))
    assert before == pytest.approx(after, rel=1e-4)


@pytest.mark.parametrize("C", [1.59, 2.51, [2.0, 2.6]])
def test_the_chart_refuses_to_extrapolate_unasked(C):
    with pytest.raises(InputError, match="extrapolated_probability"):
        chart.chart_probability(C=C, k3=2)


def test_the_edges_of_the_readings():
    C = [1.59, 1.6, 2.5, 2.51, 2.0, 2.0]
    k3 = [1, 1, 1, 1, 7.32, 7.33]
    inside = chart.within_readings(C=C, k3=k3).ok
    assert inside.tolist() == [False, True, True, False, True, False]


def test_a_whole_load_below_the_live_load_is_refused():
    with pytest.raises(InputError, match=r"k3 = 0\.5"):
        chart.chart_probability(C=2, k3=0.5)
