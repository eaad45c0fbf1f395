"""Solids and surfaces, and how much of each block lies on each side of them."""
