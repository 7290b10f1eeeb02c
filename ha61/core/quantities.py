"""Taking pint's units off arguments and putting them back on results.

Quantities are recognised by their attributes, so pint is never imported here.
"""

import collections.abc
import dataclasses
import typing
from typing import Any

import numpy as np

from ha61.core import dimensions as d
from ha61.core.errors import InputError
from ha61.core.kinds import Kind

_GRAVITY = "standard_gravity"


def carries_unit(value: Any) -> bool:
    """Whether NumPy would have to drop a unit to make an array of `value`."""
    if isinstance(value, list | tuple):
        return any(type(item) is not float and carries_unit(item) for item in value)
    dtype = getattr(value, "dtype", None)
    if hasattr(value, "units") or hasattr(dtype, "units"):
        return True
    if isinstance(value, np.ndarray) and hasattr(value, "unit"):
        return True
    return dtype == np.dtype(object) and carries_unit(np.asarray(value).tolist())


class UnitsSeen:
    """What the arguments of one call said about units; empty for plain numbers."""

    sample: Any = None
    amount: Any = None

    def merge(self, name: str, other: "UnitsSeen") -> None:
        self.sample = other.sample
        if other.amount is not None:
            self.strip(name, other.amount, d.ANY)

    def strip(self, name: str, value: Any, unit: d.Unit) -> Any:
        """The magnitude of `value` in the unit we compute in."""
        if not carries_unit(value):
            return value
        if not hasattr(value, "m_as"):
            if isinstance(value, list | tuple):
                return [self.strip(name, item, unit) for item in value]
            if hasattr(value, "pint"):
                return self.strip(name, value.pint.quantity, unit)
            if getattr(value, "dtype", None) == np.dtype(object):
                return self.strip(name, np.asarray(value).tolist(), unit)
            raise InputError(f"{name} has a unit that is not pint's; convert it first")
        self.sample = value
        if unit is d.ANY and self.amount is None:
            self.amount = _book_unit_of(name, value)
        target = self.amount.units if unit is d.ANY else unit.pint
        # pint takes an angle for a pure number and a temperature for a change of it.
        rooted = str(value.to_root_units().units)
        confused = (unit is d.ANGLE) != (rooted == "radian")
        if value.is_compatible_with(target) and not confused:
            try:
                return value.m_as(target)
            except TypeError:
                pass
        noun = "like the other amounts" if unit is d.ANY else unit.noun
        message = f"{name} must be {noun} ({target}), but it is in {value.units}"
        weight = type(value)(1, value.units) if rooted != "kelvin" else None
        if weight is not None and _weighed(weight).is_compatible_with(target):
            message += _MASS_HINT
        raise InputError(message)

    def attach(self, value: Any, annotation: Any, own: d.Unit | None = None) -> Any:
        """`value` with the units that `annotation` gives it."""
        if is_model(value):
            return self._attach_fields(value)
        if value is None or isinstance(value, str | bool):
            return value
        origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
        if origin is typing.Annotated and isinstance(parts[1], Kind):
            return self._quantity(value, parts[1].unit, own)
        if origin is typing.Union:
            option = next(part for part in parts if part is not type(None))
            return self.attach(value, option, own)
        if isinstance(value, collections.abc.Mapping):
            inner = parts[1] if len(parts) == 2 else Any
            return {key: self.attach(item, inner) for key, item in value.items()}
        if type(value) in (tuple, list):
            if origin is not tuple or Ellipsis in parts:
                parts = (parts[0] if parts else Any,) * len(value)
            return type(value)(map(self.attach, value, parts))
        return value

    def _quantity(self, value: Any, unit: d.Unit, own: d.Unit | None) -> Any:
        if unit is d.ANY and own is not None:
            unit = own
        if unit is d.NUMBER or (unit is d.ANY and self.amount is None):
            return value
        return type(self.sample)(
            value, self.amount.units if unit is d.ANY else unit.pint
        )

    def _attach_fields(self, plain: Any) -> Any:
        dressed = object.__new__(type(plain))
        own = vars(plain).get("unit")
        for field in dataclasses.fields(plain):
            value = getattr(plain, field.name)
            vars(dressed)[field.name] = self.attach(value, field.type, own)
        vars(dressed)["_with_units"] = (plain, self)
        return dressed


def is_model(value: Any) -> bool:
    return hasattr(type(value), "_with_units")


_MASS_HINT = (
    ". That has a mass where a force is due: the book's t and kg are pint's tf and kgf"
)


def _weighed(quantity: Any) -> Any:
    return quantity * type(quantity)(1, _GRAVITY)


def _book_unit_of(name: str, value: Any) -> Any:
    """One unit of `value`'s dimension, in kgf and cm where those can express it."""
    powers = dict(value.dimensionality)
    force = powers.pop("[mass]", 0)
    length = powers.pop("[length]", 0) - force
    time = powers.pop("[time]", 0)
    if force and not time:
        raise InputError(f"{name} is in {value.units}{_MASS_HINT}")
    if powers or time != -2 * force:
        return type(value)(1, value.to_base_units().units)
    return type(value)(1, "kgf") ** force * type(value)(1, "cm") ** length
