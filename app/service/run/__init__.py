"""The calculator's job: one run, and every other size under the same conditions."""
