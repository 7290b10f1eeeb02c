# Generated from docs/sections/diagram.md: edit the page, then `make tangle`.
"""The interaction diagram."""

import dataclasses
from typing import Any, Literal

import numpy as np

from ha61.core import dimensions
from ha61.core.boundary import model
from ha61.core.errors import require
from ha61.core.kinds import Array, Force, Moment
from ha61.core.plotting import axes_or_new
from ha61.core.recording import unrecorded
from ha61.sections import any_shape
from ha61.sections.resistance import (
    _cap,
    _end_of_case_three,
    _Face,
    _has_formulas,
    _squash_load,
    _tensile_capacity,
    _turned,
    _ultimate,
    _zone_for_moment,
)


@model
class InteractionDiagram:
    """A closed curve: the last point is the first.

    For a batch of sections, the points run along the first axis.
    """

    _: dataclasses.KW_ONLY
    N: Force
    M: Moment

    def plot(
        self, ax: Any = None, *, units: Literal["book", "SI"] = "book", **style: Any
    ) -> Any:
        """Draw it and return the axes. `style` goes to matplotlib's line."""
        require(np.ndim(self.N) <= 2, "only a row of diagrams can be plotted")
        (force, force_size), (moment, moment_size) = (
            unit.book if units == "book" else unit.si
            for unit in (dimensions.FORCE, dimensions.MOMENT)
        )
        ax = axes_or_new(ax)
        ax.plot(self.M / moment_size, self.N / force_size, **style)
        ax.set(xlabel=f"$M$ ({moment})", ylabel=f"$N$ ({force}), compression positive")
        return ax


def _corners(face: _Face) -> list[Any]:
    far, U_prime = face.far, face.near.compression
    z = _zone_for_moment(face, _cap(face), 0.0)
    concrete = face.R * face.shape._within(z, face.from_bottom)[0]
    at_cap, at_start = (
        any_shape._share(zeta, far.A, far.cold_worked, _has_formulas(face))
        * far.tension
        for zeta in (z / face.h, 0.0)
    )
    corners = [0.0, U_prime - at_start, concrete + U_prime - at_cap]
    if np.any(far.cold_worked):
        corners += [-far.tension, -far.tension * (1 - 1e-12)]
    return [*corners, _end_of_case_three(face)]


def _side(face: _Face, points: int) -> tuple[Array, Array]:
    least, most = -_tensile_capacity(face), _squash_load(face)
    # At the least force the moment has the shape of the whole batch.
    *corners, least, most, _ = np.broadcast_arrays(
        *_corners(face), least, most, _ultimate(face, least)
    )
    N = np.concatenate(
        [np.linspace(least, most, points), np.clip(corners, least, most)]
    )
    N = np.unique(N) if N.ndim == 1 else np.sort(N, axis=0)
    return N, np.asarray(_ultimate(face, N))


def _diagram(top: _Face, points: int) -> InteractionDiagram:
    with unrecorded():
        (N_up, M_up), (N_down, M_down) = (
            _side(top, points),
            _side(_turned(top, True), points),
        )
    return InteractionDiagram(
        N=np.concatenate([N_up, N_down[-2:0:-1], N_up[:1]]),
        M=np.concatenate([M_up, -M_down[-2:0:-1], M_up[:1]]),
    )
