"""H.A. 61, articles 2.1 to 3.13: materials, loads and their combinations."""

from ha61.core.lazy import on_demand

__getattr__, __dir__ = on_demand(__name__)
