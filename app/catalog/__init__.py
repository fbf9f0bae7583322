"""Pipes, fittings, sprinklers, plants and the rest of the catalogue, read from the CSV files in `data`.

`data/README.md` explains each file's columns. The files use the trade's units, and every figure here is in SI.
Where a class has `unconfirmed`, it names the figures that are typical values with no source behind them.
"""
