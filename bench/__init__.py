"""The benchmark, which `make bench` runs. Its method and its latest figures are in docs/performance.md."""
