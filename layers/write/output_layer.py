"""One output layer. Once its rows are written it is checked, and given its style and history."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from qgis.core import Qgis, QgsVectorLayer

from ...engine.core.messages import Log, tr
from ...reports.common.colour_scale import Scale
from ...reports.common.scales import Scales
from ..elevation import show_in_profile
from ..history_metadata import write_history
from ..read.sources import Location
from ..styles import Coloured, OneBench, Style
from ..styles.benches import make_way_for_bench
from ..styles.subjects import WHOLE_HOLES, subject_of
from ..styles.worn_scales import change_scale
from .destination import Destination
from .failures import unwritten
from .geopackage_sink import GeoPackageSink
from .readback import has_whole_sidecars, open_stored, whole_rows
from .row_writer import RowWriter


@dataclass
class OutputLayer:
    """A layer that a run has opened for writing."""

    rows: RowWriter
    destination: Destination | None
    draft: Path | None
    """The file that it is written in, if it is bound for one."""
    draft_uri: str
    """The URI that opens it until the run has succeeded."""
    final_uri: str
    """The URI that opens it once it is in its place."""
    style: Style | None
    history: list[str] = field(default_factory=list)
    scale: Scale | None = None
    """The shared scale that it is drawn with, if it has one."""

    def choose_scale(self, scales: Scales) -> None:
        """Takes the scale of the field that colours it. Its own values set one that is new."""
        legend = self.style.legend if isinstance(self.style, Coloured | OneBench) else None
        if legend and legend.shared:
            self.scale = scales.of(legend)

    def apply_style_and_history(self, layer: QgsVectorLayer) -> None:
        """Gives the style and the history to a QGIS layer of these rows."""
        write_history(layer, self.history)
        if self.style and layer.isSpatial():
            self.style(layer)
            if self.scale:
                change_scale(layer, self.scale)
            if subject_of(layer) in WHOLE_HOLES:
                make_way_for_bench(layer)
            show_in_profile(layer)

    def check_and_store(self, log: Log) -> None:
        """Checks that the file or table holds every row, and stores its style and history there."""
        title = self.rows.title
        layer = open_stored(self.draft_uri)
        stored = whole_rows(layer)
        if stored not in (self.rows.count, -1):
            reason = tr("it holds {found:,} of {count:,} rows", found=stored, count=self.rows.count)
            raise unwritten(title, reason)
        if not layer.isValid():
            return
        self.apply_style_and_history(layer)
        is_geopackage = layer.storageType() == "GPKG"
        if is_geopackage:  # a read-only connection fails once the style's has written
            layer.dataProvider().enterUpdateMode()
        if isinstance(self.style, OneBench) and not isinstance(self.rows.sink, GeoPackageSink):
            _index_benches(layer)
        message, saved = layer.saveDefaultMetadata()
        problem = "" if saved else message
        if self.style and layer.isSpatial():
            problem = _save_style(layer) or problem
        if self.draft and not has_whole_sidecars(self.draft):
            raise unwritten(title, tr("its style or history is cut short"))
        if problem and is_geopackage:
            raise unwritten(title, problem)
        if problem:
            log.about(title).warn("Its style or history was not stored: {reason}", reason=problem)


def _index_benches(layer: QgsVectorLayer) -> None:
    if layer.providerType() != "ogr" or layer.storageType() in ("GPKG", "SQLite"):
        layer.dataProvider().createAttributeIndex(layer.fields().lookupField("bench"))


def _save_style(layer: QgsVectorLayer) -> str:
    """Stores the style as the layer's default. Returns why it could not, or nothing."""
    abilities = layer.dataProvider().styleStorageCapabilities()
    if abilities & Qgis.ProviderStyleStorageCapability.SaveToDatabase:
        location = Location.of(layer.providerType(), layer.source())
        name = (location.table if location else "") or "default"
        if hasattr(layer, "saveStyleToDatabaseV2"):  # from QGIS 3.44
            return str(layer.saveStyleToDatabaseV2(name, "", True, "")[1] or "")
        return str(layer.saveStyleToDatabase(name, "", True, "") or "")
    message, saved = layer.saveDefaultStyle(QgsVectorLayer.StyleCategory.AllStyleCategories)
    return "" if saved else str(message)
