"""Hypothesis strategies for sections."""

import numpy as np
from hypothesis import strategies as st

import ha61


def between(low, high):
    return st.floats(low, high, allow_subnormal=False)


@st.composite
def tees(draw):
    web, depth = draw(between(10, 50)), draw(between(25, 120))
    return ha61.Tee(
        flange_width=web * draw(between(1, 8)),
        flange_thickness=depth * draw(between(0.05, 1)),
        web_width=web,
        depth=depth,
    )


@st.composite
def polygons(draw):
    widths = draw(st.lists(between(6, 50), min_size=2, max_size=5))
    levels = np.linspace(0, draw(between(25, 120)), len(widths))
    right = list(zip(np.round(widths, 2), levels, strict=True))
    return ha61.Polygon(right + [(-x, y) for x, y in reversed(right)])


rectangles = st.builds(ha61.Rectangle, between(10, 100), between(25, 120))
circles = st.builds(ha61.Circle, between(25, 120))
shapes = rectangles | tees() | polygons() | circles
concretes = st.builds(ha61.Concrete, between(130, 500))
offsets = between(2, 8)
ordinary_steels = st.none() | st.builds(ha61.Steel, between(2000, 6000))
steels = ordinary_steels | st.builds(ha61.Steel, between(3500, 6500), st.just(True))


@st.composite
def sections(draw, shapes=shapes, steels=ordinary_steels):
    shape, concrete, steel = draw(shapes), draw(concretes), draw(steels)

    def layer():
        share = draw(st.just(0) | between(0.01, 0.7))
        U = share * concrete.design_strength * shape.area
        return ha61.Layer(capacity=U, offset=draw(offsets), steel=steel)

    if isinstance(shape, ha61.Circle) and draw(st.booleans()):
        return ha61.Section(shape, concrete, ring=layer())
    return ha61.Section(shape, concrete, bottom=layer(), top=layer())


def forces(section, count):
    return np.linspace(-section.tensile_capacity, section.squash_load, count)
