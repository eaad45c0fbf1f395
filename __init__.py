"""OreKrige: from drillholes to a resource statement, in QGIS.

Nothing is imported here, so that `orekrige.engine` works where there is no QGIS.
"""


def classFactory(iface: object) -> object:
    """The entry point that QGIS calls."""
    from .layers.collector import collecting_seldom

    with collecting_seldom():
        from .plugin.entry import Plugin

    return Plugin(iface)
