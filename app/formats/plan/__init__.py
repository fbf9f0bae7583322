"""A plan as a link, as JSON, as CSV and as a workbook."""
