"""Reads and writes a plan as a link, as JSON, as CSV and (for reading only) as a workbook.

Every reader returns a `Draft`: the plan's texts, not yet checked. `any_file` chooses the reader for an upload. CSV and
workbooks both become a `Table`, which `table_reader` turns into a draft with the help of the other modules here.

A *segment* is one run of pipe, and is a row of the table. A *plan value*, such as the supply pressure, holds for the
whole plan, and has a row of its own above or below the segments.
"""
