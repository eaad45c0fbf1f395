"""Variogram models, their covariances, and the kriging system."""
