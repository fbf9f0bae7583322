from app.formats.report_csv import parts_csv as parts_csv  # TEMPORARY
