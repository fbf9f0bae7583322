from app.catalog.garden import TYPICAL_FLOWS as TYPICAL_FLOWS  # TEMPORARY
from app.catalog.garden import TypicalFlow as TypicalFlow  # TEMPORARY
