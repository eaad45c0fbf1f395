"""Variogram models and their covariances."""
