"""Designs a watering system from what its owner can measure with a tape and a bucket. Start at `search.design`.

This package has no hydraulics. It proposes candidates, simplest first, and `app.service.system` solves and judges them.
"""
