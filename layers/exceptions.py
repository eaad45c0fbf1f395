"""QGIS's exceptions, which qgis-stubs lacks."""

from qgis.core import QgsCsException, QgsProcessingException  # type: ignore[attr-defined]

__all__ = ["QgsCsException", "QgsProcessingException"]
