"""Loading a chapter only when it is asked for, which keeps SciPy out of the import."""

import importlib
import pkgutil
import sys
from collections.abc import Callable
from typing import Any


def on_demand(
    package: str, homes: dict[str, str] | None = None
) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """A package's `__getattr__` and `__dir__`.

    They offer its submodules, and each name in `homes` from the submodule given there.
    """
    homes = homes or {}
    namespace = vars(sys.modules[package])

    def submodules() -> list[str]:
        return [module.name for module in pkgutil.iter_modules(namespace["__path__"])]

    def load(name: str) -> Any:
        if name in homes:
            module = importlib.import_module(f"{package}.{homes[name]}")
            namespace[name] = getattr(module, name)
            return namespace[name]
        if name in submodules():
            return importlib.import_module(f"{package}.{name}")
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return load, lambda: sorted({*namespace, *homes, *submodules()})
