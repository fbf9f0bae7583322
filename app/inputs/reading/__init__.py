"""The kinds of field, and the `Reader` that reads them from texts. Nothing here knows a particular tool."""
