"""Public names that are yet to join `__init__.pyi`."""

from .geology.geological_model import GeologicalModel as GeologicalModel
from .geology.model_building import build_model as build_model
from .geology.model_options import ModelOptions as ModelOptions
from .geology.rock_units import RockUnit as RockUnit, UnitKind as UnitKind
from .geology.unit_logs import UnitLogs as UnitLogs
from .geology.unlisted_core import Unlisted as Unlisted
