"""A result in the reader's units and words, for the page and for JSON alike."""
