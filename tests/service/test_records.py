"""Records and notes are frozen, so a result can be shared without being copied."""

from dataclasses import FrozenInstanceError

import pytest

from app.catalog.pipes import SCHEDULES
from app.service.pipe.notes import HighLoss
from app.service.pipe.segment import Segment


def test_a_record_refuses_assignment():
    segment = Segment(pipe=SCHEDULES["pvc"]["sch40"].pipes["1"], length=30)
    with pytest.raises(FrozenInstanceError):
        segment.length = 60


def test_a_note_refuses_assignment():
    note = HighLoss(friction=2, limit=1)
    with pytest.raises(FrozenInstanceError):
        note.limit = 3
