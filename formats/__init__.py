"""Reads and writes other programs' files as the engine's arrays. It needs no QGIS."""
