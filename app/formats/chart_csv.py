from app.formats.report_csv import chart_csv as chart_csv  # TEMPORARY
