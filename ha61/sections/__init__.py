"""H.A. 61, articles 3.17 and 3.18 and the Anejo de cálculo: sections."""

from ha61.core.lazy import on_demand

__getattr__, __dir__ = on_demand(__name__)
