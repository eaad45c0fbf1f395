"""Tonnes, grade and metal."""
