"""Public names that are yet to join `__init__.pyi`."""

from .geomodel.geological_model import GeologicalModel as GeologicalModel
from .geomodel.model_building import build_model as build_model
from .geomodel.model_options import ModelOptions as ModelOptions
from .geomodel.rock_units import RockUnit as RockUnit, UnitKind as UnitKind
from .geomodel.unit_logs import UnitLogs as UnitLogs
from .geomodel.unlisted_core import Unlisted as Unlisted
