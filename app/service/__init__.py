"""The job: one run, its sizes compared, a whole system. SI in, SI and note codes out."""
