"""Links a study to its source files, and keeps a copy of each inside its folder.

The steps read only the copies. A study can therefore be moved or zipped whole, and a file that is
saved again during a run cannot give one step old rows and another step new ones.
"""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureSink,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsVectorFileWriter,
)

from ...engine.core.errors import InputError
from ...engine.core.messages import Log
from ...study.study import DATA, DataFile
from ..gdal_datasets import gathering_failures, quiet_about_exceptions
from ..read.sources import Source
from ..write.failures import writing
from .digests import files_of, is_table

_SIDECAR = ".aux.xml"
"""It may hold a raster's CRS and no-data value. It is not hashed, as QGIS adds statistics to it."""


def link_file(folder: Path, path: str | Path, table: str, others: Iterable[DataFile]) -> DataFile:
    """How the study in `folder` is to refer to a file. `others` are the files that it has now."""
    file = Path(os.path.abspath(path))
    if file.suffix.lower() == ".vrt":
        raise InputError(
            "{layer}: It only points to other files, whose changes a study would not see. Export "
            "it as one file first.",
            layer=file.name,
        )
    relative = file.as_posix()
    with suppress(ValueError):  # on Windows, no relative path leads to another drive
        relative = Path(os.path.relpath(file, folder)).as_posix()
    if file.is_relative_to(folder):
        return DataFile(relative, table)
    known = list(others)
    for other in known:
        if other.original == relative and (other.table == table or not is_table(file, table)):
            return DataFile(other.path, table, relative)
    stem = f"{file.stem}_{_plain(table)}" if is_table(file, table) else file.stem
    return DataFile(_free_path(folder, stem, file.suffix, known), table, relative)


def link_layer(
    folder: Path,
    source: Source,
    crs: QgsCoordinateReferenceSystem,
    others: Iterable[DataFile],
    log: Log,
) -> DataFile:
    """How the study in `folder`, which is in this CRS, is to refer to a layer.

    A layer that is more than its file, such as a selection or a temporary layer, is saved in the
    study at once. Later changes to that layer do not reach the study.
    """
    if is_whole_file(source) and source.location and _file_tells_crs(source, crs):
        return link_file(folder, source.location.store, source.location.table or "", others)
    if source.vector is None:
        raise InputError(
            "{layer}: A study needs it as a file that holds its own CRS. Export it first.",
            layer=source.name,
        )
    name = _plain(source.name)
    file = DataFile(_free_path(folder, name, ".gpkg", others), name)
    with writing(source.name):
        (folder / DATA).mkdir(parents=True, exist_ok=True)
        _save_rows(source, folder / file.path, name)
    log.about(source.name).info(
        "It is not the whole of a file, so its rows are saved in the study as {path}. To change "
        "them, edit that file.",
        path=file.path,
    )
    return file


def is_whole_file(source: Source) -> bool:
    """Whether opening a layer's file again would give the same layer."""
    if not (source.location and Path(source.location.store).is_file()):
        return False
    is_plain_text = source.provider == "delimitedtext" and not source.restriction
    return source.vector is None or source.as_stored or is_plain_text


def _file_tells_crs(source: Source, usual: QgsCoordinateReferenceSystem) -> bool:
    """Whether the file by itself is placed as the layer is. With no CRS, it takes the `usual`."""
    if not source.crs.isValid():
        return True
    opened = QgsProcessingUtils.mapLayerFromString(source.uri, context := QgsProcessingContext())
    is_read_afresh = opened is not None and source.provider != "delimitedtext"
    stored = opened.crs() if is_read_afresh else QgsCoordinateReferenceSystem()
    context.temporaryLayerStore().removeAllMapLayers()
    return bool(source.crs == (stored if stored.isValid() else usual))


def take_copy(original: Path, copy: Path, table: str) -> None:
    """Copies a file with its companions, or one table of a GeoPackage, over any earlier copy."""
    with writing(copy.name):
        copy.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(".writing", dir=copy.parent) as drafts:
            if is_table(original, table):
                _copy_table(original, Path(drafts, copy.name), table)
            else:
                for part in files_of(original):
                    shutil.copyfile(part, Path(drafts, copy.stem + part.suffix))
                with suppress(FileNotFoundError):
                    shutil.copyfile(f"{original}{_SIDECAR}", Path(drafts, copy.name + _SIDECAR))
            for earlier in (*files_of(copy), copy.with_name(copy.name + _SIDECAR)):
                earlier.unlink(missing_ok=True)
            for draft in Path(drafts).iterdir():
                draft.replace(copy.with_name(draft.name))


def _copy_table(original: Path, copy: Path, table: str) -> None:
    with gathering_failures() as failures, quiet_about_exceptions():
        gdal.VectorTranslate(str(copy), str(original), format="GPKG", layers=[table])
    if failures:
        raise OSError(failures[-1])


def _save_rows(source: Source, path: Path, table: str) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.layerName = table
    writer = QgsVectorFileWriter.create(
        str(path),
        source.rows.fields(),
        source.rows.wkbType(),
        source.crs,
        QgsCoordinateTransformContext(),
        options,
        QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
    )
    is_written = all(map(writer.addFeature, source.features()))
    problem = writer.errorMessage()
    del writer  # which closes the file
    if problem or not is_written:
        path.unlink(missing_ok=True)
        raise InputError(
            "{layer}: It cannot be saved in the study ({reason}). Save it as a GeoPackage first.",
            layer=source.name,
            reason=problem,
        )


def _plain(name: str) -> str:
    """A name with only the characters that every file system takes."""
    return "".join(letter if letter.isalnum() else "_" for letter in name).strip("_") or "layer"


def _free_path(folder: Path, stem: str, suffix: str, others: Iterable[DataFile]) -> str:
    """A path in `data/` whose name, less its extension, nothing else has."""
    taken = {Path(file.path).stem.casefold() for file in others}
    taken |= {file.stem.casefold() for file in (folder / DATA).glob("*")}
    name = stem
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem}_{number}"
    return f"{DATA}/{name}{suffix}"
