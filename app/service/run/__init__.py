"""The calculator's job: to judge one run of pipe, and every other size under the same conditions.

A *run* is one pipe from a supply to a far end. Start at `calculator.py`, which turns a `Run` (`request.py`) into a
`Result`. It tries each size (`trial.py`), gathers the notes (`judgement.py`) and finds what cures them (`remedies.py`).
"""
