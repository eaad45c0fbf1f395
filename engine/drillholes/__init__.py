"""Checking, desurveying and compositing drillholes."""
