"""The wording of every note, a module for each job. Importing this package puts them all on record."""

from importlib import import_module
from pkgutil import iter_modules

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
