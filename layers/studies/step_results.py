"""Reads the small tables, the histories and the pages that a study's steps wrote."""

from __future__ import annotations

from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsLayerMetadata
from qgis.PyQt.QtXml import QDomDocument

from ...study.history import Step, read_steps
from ...study.records import Written
from ..gdal_datasets import Database

_COLUMNS = (
    "SELECT name FROM pragma_table_info(:table) WHERE NOT pk AND name NOT IN "
    "(SELECT column_name FROM gpkg_geometry_columns WHERE table_name = :table)"
)
_METADATA = (
    "SELECT metadata FROM gpkg_metadata JOIN gpkg_metadata_reference ON id = md_file_id "
    "WHERE table_name = :table AND md_standard_uri = 'http://mrcc.com/qgis.dtd'"
)


def read_rows(folder: Path, written: Written, most: int = -1) -> list[dict[str, Any]]:
    """A result's rows without their geometry, or only the first few. A failure is an `OSError`."""
    with closing(Database(folder / written.path, update=False)) as database:
        names = [name for (name,) in database.run(_COLUMNS, table=written.table)]
        rows = database.run("SELECT * FROM @table LIMIT :most", table=written.table, most=most)
    return [dict(zip(names, row, strict=True)) for row in rows]


def rows_if_any(folder: Path, written: Written | None) -> list[dict[str, Any]]:
    """The rows of a small result. There are none if it is gone, or is being replaced."""
    if written and written.table:
        with suppress(OSError):
            return read_rows(folder, written)
    return []


def read_last_step(folder: Path, written: Written) -> Step:
    """The last step of a result's history. It is empty if there is no history."""
    with closing(Database(folder / written.path, update=False)) as database:
        has_any = database.has("gpkg_metadata")
        stored = database.run(_METADATA, table=written.table) if has_any else []
    metadata = QgsLayerMetadata()
    for (xml,) in stored:
        document = QDomDocument()
        document.setContent(xml)
        metadata.readMetadataXml(document.documentElement())
    return next(iter(read_steps(metadata.history()[-1:])), Step())
