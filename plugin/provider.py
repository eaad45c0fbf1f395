"""The Processing provider. A new algorithm takes one line here."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..algorithms.base import ICON
from ..algorithms.blocks.createblockmodel import CreateBlockModel
from ..algorithms.drillholes.composite import Composite
from ..algorithms.drillholes.desurvey import Desurvey
from ..algorithms.estimation.idw import InverseDistance
from ..algorithms.estimation.ordinarykriging import OrdinaryKriging
from ..algorithms.examples.exampledeposit import ExampleDeposit
from ..algorithms.resources.tonnage import Tonnage
from ..algorithms.surfaces.importmesh import ImportMesh
from ..layers.history import plugin_version

ALGORITHMS = (
    ExampleDeposit,
    Desurvey,
    Composite,
    ImportMesh,
    CreateBlockModel,
    OrdinaryKriging,
    InverseDistance,
    Tonnage,
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "orekrige"

    def name(self) -> str:
        return "OreKrige"

    def versionInfo(self) -> str:
        return plugin_version()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
