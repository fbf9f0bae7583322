from app.report.catalog import EQUIPMENT as EQUIPMENT  # TEMPORARY
