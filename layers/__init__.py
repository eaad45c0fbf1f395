"""QGIS layers as engine arrays, and back."""
