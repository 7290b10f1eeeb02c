import importlib
import pkgutil
import sys
from pathlib import Path

from ha61.core.tables import Table

found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
missed = False
for name in sys.argv[1:] or [name for name in found if not name.startswith("_")]:
    figures = list(importlib.import_module(f"tests.benchmarks.{name}").run())
    verdicts = {True: "met", False: "MISSED", None: ""}
    rows = [(f.what, f.measured, f.target, verdicts[f.met]) for f in figures]
    print(Table([name, "Measured", "Target", ""], rows), end="\n\n")
    missed |= any(figure.met is False for figure in figures)
sys.exit(missed)
