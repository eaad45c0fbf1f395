"""From QGIS layers to the engine's arrays."""
