# Generated from docs/sections/shapes.md: edit the page, then `make tangle`.
"""Shapes."""

from dataclasses import KW_ONLY
from typing import Annotated, Any, TypeAlias

import numpy as np

from ha61.core import dimensions
from ha61.core.boundary import model
from ha61.core.branching import where
from ha61.core.errors import require
from ha61.core.kinds import (
    Area,
    Array,
    Distance,
    Flag,
    Inertia,
    Kind,
    Length,
    Number,
    SignedLength,
    Size,
)
from ha61.sections.outlines import _Bands, _bands, _corners, _cross, _following

_PartArea = Annotated[Number, Kind(dimensions.AREA, at_least=0)]
_FirstMoment = Annotated[Number, Kind(dimensions.VOLUME, at_least=0)]


@model
class _Outline:
    """A shape supplies its depth, its width, and its area and moment from the top."""

    def _depth(self) -> Number:
        raise NotImplementedError

    def _width(self, z: Number) -> Number:
        raise NotImplementedError

    def _above(self, z: Number) -> tuple[Number, Number]:
        raise NotImplementedError

    def _whole(self) -> tuple[Number, Number]:
        return self._above(self._depth())

    def _within(self, z: Number, from_bottom: Flag) -> tuple[Number, Number]:
        if from_bottom is False:
            return self._above(z)
        depth = self._depth()
        area, moment = self._above(where(from_bottom, depth - z, z))
        whole_area, whole_moment = self._whole()
        rest = whole_area - area
        rest_moment = rest * depth - (whole_moment - moment)
        return where(from_bottom, rest, area), where(from_bottom, rest_moment, moment)

    def _centroid(self) -> Number:
        area, moment = self._whole()
        return moment / area

    def _level(self, z: Number, from_bottom: Flag) -> Number:
        return where(from_bottom, self._depth() - z, z)

    def _narrowest(self, upper: Number, lower: Number) -> Number:
        return np.minimum(self._width(upper), self._width(lower))

    @property
    def area(self) -> Area:
        """The whole area, Bt."""
        return self._whole()[0]

    @property
    def centroid(self) -> Length:
        """The depth of the centroid below the top."""
        return self._centroid()

    def width_at(self, z: Distance, from_bottom: Flag = False) -> Distance:
        """The width of concrete at the depth `z`; 0 beyond the section."""
        inside = np.minimum(z, self._depth())
        width = np.maximum(self._width(self._level(inside, from_bottom)), 0)
        return where(z <= self._depth(), width, 0.0)

    def area_within(self, z: Distance, from_bottom: Flag = False) -> _PartArea:
        """The area within `z` of the face."""
        return np.maximum(self._within(np.minimum(z, self._depth()), from_bottom)[0], 0)

    def moment_within(self, z: Distance, from_bottom: Flag = False) -> _FirstMoment:
        """The first moment of that area about the face."""
        return np.maximum(self._within(np.minimum(z, self._depth()), from_bottom)[1], 0)

    def least_width(
        self, start: Distance, end: Distance, from_bottom: Flag = False
    ) -> Distance:
        """The least width between two depths."""
        a, b = (
            self._level(np.minimum(z, self._depth()), from_bottom) for z in (start, end)
        )
        # A step in the width at either end does not count.
        inset = 1e-13 * np.abs(b - a)
        width = self._narrowest(np.minimum(a, b) + inset, np.maximum(a, b) - inset)
        return np.maximum(width, 0)


@model
class Rectangle(_Outline):
    """A rectangle. `depth` is the total depth, the book's ht.

    >>> Rectangle(width=18, depth=45).area
    810.0
    """

    width: Size
    depth: Size

    def _depth(self) -> Number:
        return self.depth

    def _width(self, z: Number) -> Number:
        return self.width + 0 * z

    def _above(self, z: Number) -> tuple[Number, Number]:
        return self.width * z, self.width * z * z / 2

    def _within(self, z: Number, from_bottom: Flag) -> tuple[Number, Number]:
        return self._above(z)

    def _centroid(self) -> Number:
        return self.depth / 2

    def _points(self) -> Any:
        x, y = self.width / 2, self.depth
        return [(-x, 0), (x, 0), (x, y), (-x, y)]

    @property
    def breadth(self) -> Length:
        """The greatest width."""
        return self.width

    @property
    def inertia(self) -> Inertia:
        """The second moment of area about the horizontal axis through the centroid."""
        return self.width * self.depth**3 / 12

    @property
    def lateral_inertia(self) -> Inertia:
        """The second moment of area about the axis of symmetry."""
        return self.depth * self.width**3 / 12


@model
class Tee(_Outline):
    """A T. `flange_width` is the width that counts, which art. 3.20 limits.

    >>> Tee(flange_width=60, flange_thickness=10, web_width=20, depth=40).centroid
    15.0
    """

    _: KW_ONLY
    flange_width: Size
    flange_thickness: Size
    web_width: Size
    depth: Size

    def __post_init__(self) -> None:
        require(
            self.web_width <= self.flange_width,
            "web_width = {web:g} must be at most flange_width = {flange:g}",
            web=self.web_width,
            flange=self.flange_width,
        )
        require(
            self.flange_thickness <= self.depth,
            "flange_thickness = {thickness:g} must be at most depth = {depth:g}",
            thickness=self.flange_thickness,
            depth=self.depth,
        )

    def _depth(self) -> Number:
        return self.depth

    def _width(self, z: Number) -> Number:
        return where(z <= self.flange_thickness, self.flange_width, self.web_width)

    def _above(self, z: Number) -> tuple[Number, Number]:
        t = where(z < self.flange_thickness, z, self.flange_thickness)
        web, wings = self.web_width * z, (self.flange_width - self.web_width) * t
        return web + wings, (web * z + wings * t) / 2

    def _points(self) -> Any:
        under = self.depth - self.flange_thickness
        web, flange = self.web_width / 2, self.flange_width / 2
        right = [(web, 0), (web, under), (flange, under), (flange, self.depth)]
        return right + [(-x, y) for x, y in reversed(right)]

    @property
    def breadth(self) -> Length:
        """The greatest width."""
        return self.flange_width

    @property
    def inertia(self) -> Inertia:
        """The second moment of area about the horizontal axis through the centroid."""
        wings = (self.flange_width - self.web_width) * self.flange_thickness**3
        area, moment = self._whole()
        return (self.web_width * self.depth**3 + wings) / 3 - moment**2 / area

    @property
    def lateral_inertia(self) -> Inertia:
        """The second moment of area about the axis of symmetry."""
        web = (self.depth - self.flange_thickness) * self.web_width**3
        return (self.flange_thickness * self.flange_width**3 + web) / 12


@model
class Circle(_Outline):
    """A solid circle.

    >>> f"{Circle(diameter=20).area_within(10) / np.pi:.0f}"
    '50'
    """

    diameter: Size

    def _depth(self) -> Number:
        return self.diameter

    def _width(self, z: Number) -> Number:
        return 2 * np.sqrt(np.abs(z * (self.diameter - z)))

    def _above(self, z: Number) -> tuple[Number, Number]:
        r, half_chord = self.diameter / 2, self._width(z) / 2
        area = r * r * np.arctan2(half_chord, r - z) - (r - z) * half_chord
        return area, area * r - 2 / 3 * half_chord**3

    def _within(self, z: Number, from_bottom: Flag) -> tuple[Number, Number]:
        return self._above(z)

    def _centroid(self) -> Number:
        return self.diameter / 2

    def _points(self) -> Any:
        angle = np.linspace(0, 2 * np.pi, 96, endpoint=False)
        return self.diameter / 2 * np.column_stack([np.sin(angle), 1 - np.cos(angle)])

    @property
    def depth(self) -> Length:
        """The total depth."""
        return self.diameter

    @property
    def breadth(self) -> Length:
        """The greatest width."""
        return self.diameter

    @property
    def inertia(self) -> Inertia:
        """The second moment of area about the horizontal axis through the centroid."""
        return np.pi * self.diameter**4 / 64

    @property
    def lateral_inertia(self) -> Inertia:
        """The second moment of area about the axis of symmetry."""
        return self.inertia


@model
class Polygon(_Outline):
    """One outline, symmetric about a vertical axis. `points` are (x, y) pairs.

    >>> triangle = Polygon(points=[(0, 0), (40, 0), (20, 30)])
    >>> triangle.area, triangle.centroid
    (600.0, 20.0)
    """

    points: SignedLength

    def __post_init__(self) -> None:
        corners = _corners(np.asarray(self.points))
        depth = float(corners[:, 1].max())
        require(
            min(depth, 2 * corners[:, 0].max()) >= 1,
            "points must span at least 1 cm each way. "
            "If they are in metres, multiply by units.m",
        )
        vars(self)["_geometry"] = (corners, _bands(corners), depth)

    def _points(self) -> Array:
        return vars(self)["_geometry"][0]

    def _profile(self) -> _Bands:
        return vars(self)["_geometry"][1]

    def _depth(self) -> Number:
        return vars(self)["_geometry"][2]

    def _width(self, z: Number) -> Number:
        return self._profile().width_at(z)

    def _above(self, z: Number) -> tuple[Number, Number]:
        return self._profile().above(z)

    def _narrowest(self, upper: Number, lower: Number) -> Number:
        bands = self._profile()
        levels = bands.top[1:]
        widths = np.minimum(bands.width[1:], bands.width_at(levels))
        above, below = np.expand_dims(upper, -1), np.expand_dims(lower, -1)
        between = np.where((above < levels) & (levels < below), widths, np.inf)
        ends = np.minimum(self._width(upper), self._width(lower))
        return np.minimum(ends, between.min(axis=-1, initial=np.inf))

    def _second_moments(self) -> Array:
        a, b = self._points(), _following(self._points())
        return _cross(a, b) @ (a * a + a * b + b * b) / 12

    @property
    def depth(self) -> Length:
        """The total depth."""
        return self._depth()

    @property
    def breadth(self) -> Length:
        """The greatest width, from side to side."""
        return 2 * self._points()[:, 0].max()

    @property
    def inertia(self) -> Inertia:
        """The second moment of area about the horizontal axis through the centroid."""
        height = self._depth() - self._centroid()
        return self._second_moments()[1] - self.area * height**2

    @property
    def lateral_inertia(self) -> Inertia:
        """The second moment of area about the axis of symmetry."""
        return self._second_moments()[0]


Shape: TypeAlias = Rectangle | Tee | Circle | Polygon
