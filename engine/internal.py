"""Private names of the engine that the plugin imports on first use. Any release may change them."""

from .core.lazy_names import LazyNames

__getattr__ = LazyNames(__file__, __package__).load
