"""Safety factors by probability and cost: Páez, Hernández and García Moreno."""

from ha61.core.lazy import on_demand

__getattr__, __dir__ = on_demand(__name__)
