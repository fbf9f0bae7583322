"""The calculator, which judges one run of pipe from a supply to its far end."""
