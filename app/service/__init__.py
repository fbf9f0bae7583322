"""The jobs that the program does, such as judging one pipe, solving a whole plan or designing one.

Each takes a frozen request and returns a frozen result, both in SI. What it finds is given as notes (see `notes.py`),
which hold codes and figures. The report puts them into the reader's words and units.
"""
