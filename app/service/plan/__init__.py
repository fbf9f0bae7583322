"""The plan that a user describes, the edits that change it, and the network that is built from it to be solved."""
