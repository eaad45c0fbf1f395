"""OreKrige's engine: numpy, scipy and numba, with no QGIS.

`__init__.pyi` lists the public names, and everything else is private. Each name is imported on
first use, so that the plugin can list its algorithms where numba is absent.
"""

from .core.lazy_names import LazyNames

_names = LazyNames(__file__, __name__)
__getattr__ = _names.load
__dir__ = _names.listed
__all__ = _names.listed()
