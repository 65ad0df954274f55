"""Find the modules of a package, and keep out one that is not needed."""

import importlib
import pkgutil
import sys
from types import ModuleType


def modules_of(package: str) -> list[ModuleType]:
    found = pkgutil.iter_modules(importlib.import_module(package).__path__)
    return [importlib.import_module(f"{package}.{module.name}") for module in found]


class _NoPandas:
    def find_spec(self, name: str, *_where: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("this command does without pandas", name=name)


def do_without_pandas() -> None:
    """As if it were not installed, for the rest of this process.

    PyArrow imports pandas if it can, only to recognize its types, and that is a tenth of a quick command's time.
    """
    sys.meta_path.insert(0, _NoPandas())
