"""The safety formats of CEB 1978, CIRSOC 106 and ACI 318-77."""

from ha61.core.lazy import on_demand

__getattr__, __dir__ = on_demand(__name__)
