"""Declarations are found where they stand, so that no list of them is kept by hand."""

import importlib
import pkgutil
from types import ModuleType
from typing import Any


def modules_of(package: str) -> list[ModuleType]:
    path = importlib.import_module(package).__path__
    return [importlib.import_module(f"{package}.{found.name}") for found in pkgutil.iter_modules(path)]


def declared_in(package: str, attribute: str) -> list[Any]:
    """The members of every tuple called `attribute` in the package's modules, in module order."""
    return [member for module in modules_of(package) for member in getattr(module, attribute, ())]
