"""Holds the wording of every note and remedy, in a module for each job. Importing the package registers them all."""

from importlib import import_module
from pkgutil import iter_modules

# The modules are found rather than listed, so that a new one can't be forgotten.
for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
