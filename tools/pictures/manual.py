"""The picture of the importer, with its preview of the example deposit."""

from __future__ import annotations

import tempfile
from pathlib import Path

from orekrige.tools import driver
from orekrige.tools.camera import Camera
from orekrige.ui.importer.pane import HolePreview
from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter

_TABLES = {"COLLARS": "COLLARS", "SURVEYS": "SURVEYS", "INTERVALS": "ASSAYS"}
"""The example's output for each of the importer's files."""


def importer(camera: Camera) -> None:
    """Writes import.png."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "CSV"
    with tempfile.TemporaryDirectory() as folder:
        tables = Path(folder, "Example deposit", "drilling")
        tables.mkdir(parents=True)
        files = {name: str(tables / f"{table.lower()}.csv") for name, table in _TABLES.items()}
        for name, path in files.items():
            layer = camera.given[_TABLES[name]]
            QgsVectorFileWriter.writeAsVectorFormatV3(
                layer, path, QgsCoordinateTransformContext(), options
            )
        dialog = driver.dialog("importdrillholes", CRS=camera.given["COLLARS"].crs(), **files)
        preview = dialog.findChild(HolePreview)
        driver.wait(lambda: not preview.working)
        preview.tabs.setCurrentIndex(2)
        camera.save("import", dialog)
        dialog.close()
