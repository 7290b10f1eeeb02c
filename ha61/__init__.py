"""The executable edition of the Instrucción H.A. 61, a historical code not in force.

Forces are in kgf and lengths in cm; `ha61.units` converts.
"""

import sys
from typing import TYPE_CHECKING

from ha61.basis.bars import Bars, Layer, bar_options, choose_bars
from ha61.basis.concrete import Concrete
from ha61.basis.steel import Steel
from ha61.core import units
from ha61.core.citations import Citation, cite
from ha61.core.conditions import Condition
from ha61.core.errors import AccuracyError, InputError
from ha61.core.lazy import on_demand
from ha61.core.records import Formula, formulas
from ha61.core.reports import Report
from ha61.core.version import __version__
from ha61.sections.design import Design, design, design_ring
from ha61.sections.diagram import InteractionDiagram
from ha61.sections.section import Section
from ha61.sections.shapes import Circle, Polygon, Rectangle, Tee

if TYPE_CHECKING:
    from ha61.core.sheets.sheet import Sheet

__all__ = [
    "AccuracyError",
    "Bars",
    "Circle",
    "Citation",
    "Concrete",
    "Condition",
    "Design",
    "Formula",
    "InputError",
    "InteractionDiagram",
    "Layer",
    "Polygon",
    "Rectangle",
    "Report",
    "Section",
    "Sheet",
    "Steel",
    "Tee",
    "__version__",
    "bar_options",
    "choose_bars",
    "cite",
    "design",
    "design_ring",
    "formulas",
    "units",
]

# As with os.path, so that `from ha61.units import m` works too.
sys.modules["ha61.units"] = units

__getattr__, __dir__ = on_demand(__name__, {"Sheet": "core.sheets.sheet"})
