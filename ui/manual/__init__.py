"""The manual, in a window of QGIS. It shows the Markdown in `docs/` as it is."""
