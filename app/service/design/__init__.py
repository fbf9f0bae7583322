"""Designs a watering system from what its owner can measure with a tape and a bucket. Start at `designer.py`.

It proposes candidates, simplest first, and `app.service.system` solves and judges them.
"""
