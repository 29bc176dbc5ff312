"""Puts off the import of a module until something in it is used."""

import importlib.util
import sys


def defer_import(name: str) -> None:
    """For a submodule that a library imports eagerly and that we never have it use."""
    spec = None if name in sys.modules else importlib.util.find_spec(name)
    if spec is None or spec.loader is None:
        return
    spec.loader = importlib.util.LazyLoader(spec.loader)
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    package, _, attribute = name.rpartition(".")
    setattr(sys.modules[package], attribute, module)
