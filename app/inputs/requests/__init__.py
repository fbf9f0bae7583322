"""Reads the inputs of the calculator and the small tools into jobs, with the parts that plans and designs share."""
