"""Intercepts, and the lenses of veins between two walls."""
