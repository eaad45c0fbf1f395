"""Gaussian simulation at block support, and its risk figures."""
