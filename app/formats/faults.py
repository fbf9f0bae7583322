"""What can be wrong with a link or a file. `app.inputs.faults` says how these are written."""

from enum import unique

from app.inputs.faults import Faults


@unique
class FileFault(Faults):
    LINK_TOO_LARGE = "over_limit", "it unpacks to more than the limit of 1 MiB."
    TOO_MANY_COLUMNS = "over_limit", "A plan file can have at most {limit:,} columns; this has {found:,}."
    DAMAGED_LINK = "malformed", "it is damaged or cut short. Copy the whole link again."
    EMPTY_FILE = "required", "it is empty, or none was chosen. Choose a JSON or CSV file."
    WORKBOOK = "malformed", "This is a spreadsheet's own file. Save or export it as CSV, and open that."
    NOT_TEXT = "malformed", "This file isn't text that we can read. Save it as CSV in UTF-8."
    BAD_CSV = "malformed", "This isn't valid CSV. Look for a stray or unclosed quote on or before line {line}."
    NO_HEADER = "no_header", "it has no header row. It needs one such as name,from,size,length above its segments."
    UNKNOWN_ROW = "unknown_field", "{name} is not a known name here. Remove the row, or start it with #."
    UNKNOWN_COLUMN = "unknown_field", "{name} is not a known name here. Remove the column, or head it “notes”."
    CELL_TWICE = "repeated", "it is given twice, with different values. Keep one."
    CROWDED_ROW = "extra_cells", "the row {row} has too much in it. Give a cell for each value, with any unit."
    STRAY_CELL = "extra_cells", "{text} is under no header. Put quotes round a value with a comma, or add the header."
    THOUSANDS_OR_DECIMAL = "ambiguous", "{text} could be {whole} or a decimal. Write it with no thousands separator."
    UNITS_DIFFER = "conflict", "the file's and the query's differ. Make them the same."
    UNITS_UNCLEAR = (
        "ambiguous",
        "the file has metric headers and some bare numbers. Add a first row of units,metric or units,us.",
    )
