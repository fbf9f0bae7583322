from app.catalog.fittings import METERS as METERS  # TEMPORARY
from app.catalog.fittings import Meter as Meter  # TEMPORARY
