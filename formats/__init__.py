"""Other programs' files, and the text in their cells, as engine arrays. No QGIS here."""
