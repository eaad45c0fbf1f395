"""The deposit in QGIS's 3D view.

`contents` reads the project's layers, `exhibit` and `bodies` turn them into triangles and lines,
and `stage` gives those to QGIS. `view` keeps all that up to date, and `window` opens and closes it.
"""
