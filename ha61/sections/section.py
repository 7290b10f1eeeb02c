# Generated from docs/sections/section.md: edit the page, then `make tangle`.
"""A section in Python."""

from dataclasses import KW_ONLY
from typing import Any, Literal

import numpy as np

from ha61.basis.bars import Bars, Layer
from ha61.basis.concrete import Concrete, minimum_strength
from ha61.core.blocks import in_blocks
from ha61.core.boundary import _arrays_in, model
from ha61.core.conditions import ROUNDING
from ha61.core.errors import InputError, anywhere, require
from ha61.core.kinds import Capacity, Count, Force, Labels, Length, Moment, Number
from ha61.core.recording import heading, unrecorded
from ha61.core.reports import Report
from ha61.core.sketches import Sketch
from ha61.sections import checking, drawing
from ha61.sections.diagram import InteractionDiagram, _diagram
from ha61.sections.resistance import (
    _Face,
    _group,
    _listed,
    _plastic_centroid,
    _Reinforcement,
    _ring_face,
    _squash_load,
    _tensile_capacity,
    _top_face,
    _turned,
    _ultimate,
)
from ha61.sections.shapes import Circle, Shape


@model
class Section:
    """A reinforced section, or a batch of them.

    Worked example 3 finds that its section carries 80 t at 0.107 m from the centre:

    >>> section = Section(
    ...     ha61.Rectangle(width=18, depth=45),
    ...     ha61.Concrete(characteristic_strength=200),
    ...     bottom=ha61.Bars(count=2, diameter=12 * u.mm, offset=1.8),
    ...     top=ha61.Bars(count=4, diameter=20 * u.mm, offset=4),
    ... )
    >>> f"{section.ultimate_moment(N=80 * u.t) / (80 * u.t) / u.m:.2f}"
    '0.11'
    >>> section.check(N=80 * u.t, M=4 * u.t * u.m).ok
    True
    """

    shape: Shape
    concrete: Concrete
    _: KW_ONLY
    bottom: _Reinforcement = None
    top: _Reinforcement = None
    ring: Bars | Layer | None = None

    def __post_init__(self) -> None:
        if self.ring is None:
            _require_inside(self.shape, self.bottom, self.top)
        elif not isinstance(self.shape, Circle) or self.bottom or self.top:
            raise InputError("ring is for a Circle, in place of bottom and top")
        else:
            _require_ring(self.shape, self.ring)

    def _face(self, compressed: str | Labels = "top") -> _Face:
        heading("Materials", "Materiales")
        shape, concrete, R = self.shape, self.concrete, self.concrete.design_strength
        if self.ring is None:
            heading("Bottom bars", "Armadura inferior")
            bottom = _group(self.bottom, concrete)
            heading("Top bars", "Armadura superior")
            face = _top_face(shape, R, bottom, _group(self.top, concrete))
        else:
            face = _ring_face(shape, R, self.ring, _group(self.ring, concrete))
        heading("Section", "Sección")
        return _turned(face, compressed == "bottom")

    @property
    def squash_load(self) -> Capacity:
        """The greatest compression, by [14]."""
        return _squash_load(self._face())

    @property
    def tensile_capacity(self) -> Capacity:
        """The greatest tension, as a positive number."""
        return _tensile_capacity(self._face())

    @property
    def plastic_centroid(self) -> Length:
        """The depth below the top at which the squash load acts."""
        face = self._face()
        return face.h - _plastic_centroid(face)

    def effective_depth(
        self, compressed: Literal["top", "bottom"] | Labels = "top"
    ) -> Length:
        """The book's h, from the `compressed` face to the opposite bars."""
        return self._face(compressed).h

    def ultimate_moment(
        self, N: Force = 0.0, *, compressed: Literal["top", "bottom"] | Labels = "top"
    ) -> Moment:
        """The greatest M that goes with `N`, or the least if the bottom is compressed.

        Raises past the axial capacity, where there is no such moment.
        """
        return in_blocks(Section._ultimate_moment, self, N, compressed)

    def _ultimate_moment(self, N: Number, compressed: str | Labels) -> Number:
        face = self._face(compressed)
        if anywhere(N != 0):
            with unrecorded():
                least, most = -_tensile_capacity(face), _squash_load(face)
            require(
                (N >= least * (1 + ROUNDING)) & (N <= most * (1 + ROUNDING)),
                "N = {N:g} kgf is past the section's axial capacity, "
                "which is from {least:g} to {most:g} kgf",
                N=N,
                least=least,
                most=most,
            )
        M = _ultimate(face, N)
        return M if face.from_bottom is False else np.where(face.from_bottom, 0 - M, M)

    def check(self, *, N: Force = 0.0, M: Moment = 0.0) -> Report:
        """Strength, the limits on steel and the least concrete strength."""
        face, conditions = checking._conditions(self._face(), N, M)
        utilisation = checking._utilisation(face, N, M, conditions)
        conditions.append(minimum_strength(Rk=self.concrete.characteristic_strength))
        return Report(conditions=tuple(conditions), utilisation=utilisation)

    def interaction_diagram(self, points: Count = 100) -> InteractionDiagram:
        """The closed N-M curve, with `points` forces a side and every corner."""
        require(np.ndim(points) == 0, "points must be one number")
        require(points >= 2, "points = {n:g} must be at least 2", n=points)
        return _diagram(self._face(), int(points))

    def plot(self, ax: Any = None) -> Any:
        """Draw one section and return the axes."""
        sketch = self._sketch()
        if sketch is None:
            raise InputError("this section holds arrays: plot one section at a time")
        return drawing._plot(sketch, ax)

    def _sketch(self) -> Sketch | None:
        if any(name != "shape.points" for name, _ in _arrays_in("self", self)):
            return None
        return drawing._sketch(
            self.shape, *map(_listed, (self.bottom, self.top, self.ring))
        )


def _require_inside(shape: Shape, bottom: _Reinforcement, top: _Reinforcement) -> None:
    depth = shape._depth()
    for name, given in (("bottom", bottom), ("top", top)):
        for one in _listed(given):
            size: Number = one.diameter if isinstance(one, Bars) else 0.0
            level = one.offset if name == "top" else depth - one.offset
            require(
                (one.offset + size / 2 < depth) & (size <= shape._width(level)),
                name + " offset = {offset:g} cm puts the bars outside the shape, "
                "which is {depth:g} cm deep",
                offset=one.offset,
                depth=depth,
            )
    for lower in _listed(bottom):
        for upper in _listed(top):
            require(
                lower.offset + upper.offset < depth,
                "bottom offset = {lower:g} and top offset = {upper:g} must add up to "
                "less than the depth, {depth:g} cm",
                lower=lower.offset,
                upper=upper.offset,
                depth=depth,
            )


def _require_ring(shape: Circle, ring: Bars | Layer) -> None:
    require(
        ring.offset < shape.diameter / 2,
        "ring offset = {offset:g} must be below the radius, {radius:g} cm",
        offset=ring.offset,
        radius=shape.diameter / 2,
    )
    if isinstance(ring, Bars):
        require(ring.count >= 3, "ring count = {n:g} must be at least 3", n=ring.count)
        spacing = (shape.diameter - 2 * ring.offset) * np.sin(np.pi / ring.count)
        message = "ring count = {n:g} is more bars than fit on the ring"
        require(spacing >= ring.diameter, message, n=ring.count)
