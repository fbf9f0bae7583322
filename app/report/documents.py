"""The API's answers for a run and for a system. Each has the other's `unit_labels` too."""

from app.report.run.keys import RUN_KEYS
from app.report.shapes import document
from app.report.system.keys import SYSTEM_KEYS

RUN_RESULT = document("Result", RUN_KEYS, SYSTEM_KEYS)
SYSTEM_RESULT = document("SystemResult", SYSTEM_KEYS, RUN_KEYS)
