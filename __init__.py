"""OreKrige: from drillholes to a resource statement, in QGIS.

Nothing is imported here, so that `orekrige.engine` works where there is no QGIS.
"""


def classFactory(iface: object) -> object:
    """The entry point that QGIS calls."""
    from .plugin.unsupported import Unsupported, python_is_too_old

    if python_is_too_old():
        return Unsupported(iface)

    from .layers.garbage_collector import collecting_seldom

    with collecting_seldom():
        from .plugin.entry import Plugin

    return Plugin(iface)
