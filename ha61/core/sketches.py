"""A cross-section as plain geometry, for a plot or a sheet to draw."""

from typing import NamedTuple


class Sketch(NamedTuple):
    """In cm, with x from the axis of symmetry and y up from the bottom face.

    A model that can be drawn has `_sketch()`, which gives None for a batch.
    """

    outline: list[tuple[float, float]]
    bars: list[tuple[float, float, float]]
    """The x, y and diameter of each bar."""
    strips: list[tuple[float, float]]
    """The y and length of each layer that has no bars yet."""
    notes: list[tuple[float, str]]
    """The y and text of each label, to stand beside the section. No words in them."""
