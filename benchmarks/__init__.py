"""Timings beside the fastest peers: `python3 dev.py bench [NAME ...]`."""
