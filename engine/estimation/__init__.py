"""Kriging, inverse distance and the other estimators. `estimator.py` has what they share."""
