"""Measurements of speed, memory and roster quality. Run each as `python -m benchmarks.NAME`."""
