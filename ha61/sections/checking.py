# Generated from docs/sections/checking.md: edit the page, then `make tangle`.
"""Checking a section."""

import functools
from typing import Any

import numpy as np

from ha61.core.branching import cases, where
from ha61.core.conditions import ROUNDING, Condition, only_where
from ha61.core.dimensions import FORCE, MOMENT
from ha61.core.errors import anywhere
from ha61.core.kinds import Capacity, Flag, Force, Moment, Number
from ha61.core.recording import unrecorded
from ha61.core.records import formula
from ha61.core.roots import root
from ha61.core.sources import HA61
from ha61.sections import rectangles, steel_limits
from ha61.sections.resistance import (
    _Face,
    _moment_about_bars,
    _plastic_centroid,
    _squash_load,
    _tensile_capacity,
    _towards,
    _turned,
    _ultimate,
    _useful_area,
    _within,
    _zone_for_moment,
)
from ha61.sections.shapes import Rectangle

_TOP, _BOTTOM = ("top", "cara superior"), ("bottom", "cara inferior")
_HALF_RING = ("half the ring", "media armadura circular")


def _compressed_face(top: _Face, N: Number, M: Number) -> _Face:
    def resultant_of_bars() -> Number:
        total = _tensile_capacity(top)
        return top.near.tension * top.h_prime / where(total > 0, total, 1.0)

    e = cases((N > 0, lambda: _plastic_centroid(top)), otherwise=resultant_of_bars)
    turn = M < N * (e - (top.h - top.c)) - _noise(top, N)
    # With no action at all, the main bars are still the ones in tension.
    return _turned(
        top, turn | ((N == 0) & (M == 0) & (top.near.tension > top.far.tension))
    )


def _noise(face: _Face, N: Number) -> Number:
    """A moment too small to be told from rounding."""
    return ROUNDING / 10 * np.abs(N) * face.h


@formula(
    HA61,
    "3.18.2",
    "Axial compression",
    "Esfuerzo normal de compresión",
    r"N \le N^*",
)
def compression(*, N: Capacity, N_star: Capacity) -> Condition:
    """Against the squash load of [14].

    >>> compression(N=140 * u.t, N_star=124 * u.t).ok
    False
    """
    return Condition(demand=N, limit=N_star, unit=FORCE)


@formula(
    HA61,
    "3.18.2",
    "Axial tension",
    "Esfuerzo normal de tracción",
    r"|N| \le U + U'",
    status="derived",
)
def tension(*, N: Force, U: Capacity, U_prime: Capacity) -> Condition:
    """Against all the bars.

    >>> tension(N=-10 * u.t, U=6 * u.t, U_prime=4 * u.t).ratio
    1.0
    """
    return Condition(demand=np.maximum(-N, 0), limit=U + U_prime, unit=FORCE)


@formula(HA61, "3.18.2", "Bending", "Flexión", r"M \le M^*(N)", status="derived")
def bending(*, M: Moment, M_star: Moment) -> Condition:
    """Against the ultimate moment under the same normal force.

    >>> bending(M=12 * u.t * u.m, M_star=16 * u.t * u.m).ratio
    0.75
    """
    return Condition(demand=M, limit=M_star, unit=MOMENT)


def _strength(face: _Face, N: Number, M: Number) -> list[Condition]:
    M = _towards(face, M)
    U, U_prime = face.far.tension, face.near.tension
    N_star = _squash_load(face) if anywhere(N > 0) else 0.0
    axial = only_where(N > 0, lambda: compression(N=np.maximum(N, 0), N_star=N_star))
    axial += only_where(N < 0, lambda: tension(N=N, U=U, U_prime=U_prime))
    carried: Flag = True
    for condition in axial:
        carried = carried & condition.ok

    def moment() -> Condition:
        M_star = _ultimate(face, _within(N, -U - U_prime, N_star))
        on_limit = np.abs(M_star - M) <= 2 * _noise(face, N)
        return bending(M=M, M_star=where(on_limit, M, M_star))

    return axial + only_where(carried, moment)


def _tension_needed(face: _Face, N: Number, Ne: Number) -> Number:
    """The force that equilibrium asks of the far bars; negative if none."""
    U_prime = face.near.compression
    with unrecorded():
        if isinstance(face.shape, Rectangle):
            V = face.R * _useful_area(face)
            left = _within(Ne - U_prime * face.h_prime, 0.0, 0.375 * V * face.h)
            concrete = rectangles.exact_tension_steel(Ne=left, V=V, h=face.h)
        else:
            z = _zone_for_moment(face, Ne, U_prime)
            concrete = face.R * face.shape._within(z, face.from_bottom)[0]
    return concrete + np.minimum(U_prime, Ne / face.h_prime) - N


def _needs_no_tension(face: _Face, N: Number, Ne: Number) -> Flag:
    if isinstance(face.shape, Rectangle):
        return N - face.near.compression > 0.5 * face.R * _useful_area(face)
    return (N > 0) & (_tension_needed(face, N, Ne) < 0) if anywhere(N > 0) else False


def _steel_limits(face: _Face, N: Number, M: Number) -> list[Condition]:
    Ne, B, R = _moment_about_bars(face, N, M), _useful_area(face), face.R
    between = (N < 0) & (Ne <= _noise(face, N))
    # Whether the far bars, and the near ones, count as stretched and as compressed.
    stretched = (N - face.near.compression < 0.75 * R * B, between)
    compressed = (_needs_no_tension(face, N, Ne), np.logical_not(between))

    def limits(top: bool, place: tuple[str, str]) -> list[Condition]:
        near = face.from_bottom ^ top
        own = _turned(face, near)
        pulled, pressed = (where(near, b, a) for a, b in (stretched, compressed))
        if face.ring is not None:
            pulled, pressed = stretched[0], compressed[1]
        U, U_pressed = own.far.tension, own.far.compression
        return [
            *only_where(
                pulled,
                lambda: steel_limits.least_tension_steel(U=U, R=R, B=_useful_area(own)),
                place,
            ),
            *only_where(
                pressed & (N > 0),
                lambda: steel_limits.least_compression_steel(
                    U=U_pressed, N=np.maximum(N, 0)
                ),
                place,
            ),
            *only_where(
                pressed & (U_pressed > 0),
                lambda: steel_limits.most_compression_steel(U=U_pressed, R=R, B=B),
                place,
            ),
        ]

    if face.ring is not None:
        return limits(False, _HALF_RING)
    return limits(False, _BOTTOM) + limits(True, _TOP)


def _conditions(top: _Face, N: Number, M: Number) -> tuple[_Face, list[Condition]]:
    face = _compressed_face(top, N, M)
    return face, _strength(face, N, M) + _steel_limits(face, N, M)


def _utilisation(
    face: _Face, N: Number, M: Number, conditions: list[Condition]
) -> Number:
    def ratio(*rules: object) -> Number:
        found: Any = [
            c.ratio for c in conditions if c.formula and c.formula.function in rules
        ]
        return functools.reduce(np.maximum, found, 0.0)

    if not anywhere(N != 0):
        return ratio(bending)
    M = _towards(face, M)
    with unrecorded():
        least, most = -_tensile_capacity(face), _squash_load(face)
    holds = ratio(compression, tension, bending) <= 1 + ROUNDING
    # No section resists more than this, which bounds the search.
    floor = np.abs(M) / (2 * (most - least) * face.shape._depth())
    floor = np.maximum(ratio(compression, tension), floor)
    searched = (floor > 1e-200) & (floor < np.inf)
    far = 1 / where(searched, floor, 1.0)
    low = where(holds, 1.0, 1e-9 * np.minimum(far, 1))
    high = where(holds, np.maximum(far, 1), np.minimum(far, 1))

    def excess(factor: Number) -> Number:
        held = _within(factor * N, least, most)
        return factor * M - _ultimate(face, held) - 2 * _noise(face, held)

    # The diagram has a dent where case I ends. A ray may leave there and come back.
    far_bars = face.far.tension * where(face.far.cold_worked, 1.25, 1.0)
    dent = (face.near.compression - far_bars) / where(N != 0, N, np.inf)
    if anywhere(ahead := (low < dent) & (dent < high)):
        with unrecorded():
            high = where(ahead & (excess(_within(dent, low, high)) >= 0), dent, high)
    factor = root(excess, low, high)
    return where(searched, where(holds | (factor > low), 1 / factor, np.inf), floor)
