"""Writes a run's outputs, so that all of them take their places or none does.

`destination`  where an output is bound for
`limits`       what each format cannot hold
`drafts`       the folder beside a target, with its lock, where the output is made
`rows`         arrays to rows, which go to QGIS's `sink`, or in `bulk` into a GeoPackage
`layer`        a written layer, which is counted by `readback` and given its style and history
`publication`  all that a run and its steps have written
`swap`         puts drafts in place, by renaming a file or by a `transaction` on a GeoPackage
`edits`        the layers with unsaved edits, which no output may replace
`failures`     the error for an output that cannot be written
"""
