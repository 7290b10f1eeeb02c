"""Safety factors by probability and cost: Páez, Hernández and García Moreno."""

from typing import TYPE_CHECKING

from ha61.core.lazy import on_demand

if TYPE_CHECKING:
    from ha61.safety.composition import exceedance_probability
    from ha61.safety.reliability import failure_probability

__all__ = ["exceedance_probability", "failure_probability"]

__getattr__, __dir__ = on_demand(
    __name__,
    {"exceedance_probability": "composition", "failure_probability": "reliability"},
)
