"""Smooth functions through scattered points, whose zero is a geological surface."""
