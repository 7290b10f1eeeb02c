"""H.A. 61, articles 3.14 to 3.16 and 3.19 to 3.25: beams and columns."""

from ha61.core.lazy import on_demand

__getattr__, __dir__ = on_demand(__name__)
