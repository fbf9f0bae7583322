"""Designs a watering system from what its owner can measure with a tape and a bucket. Start at `designer.py`.

This package has no hydraulics. It proposes candidates, simplest first, and `app.service.system` solves and judges them.
"""
