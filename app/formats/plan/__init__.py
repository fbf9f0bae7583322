"""A plan as a link, as JSON and as CSV."""
