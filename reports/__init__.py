"""Self-contained HTML pages from the engine's results. No QGIS."""
