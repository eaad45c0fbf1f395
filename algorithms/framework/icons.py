"""Where the plugin's icons are."""

from pathlib import Path


def icon_path(name: str = "orekrige") -> str:
    """The file of an icon in `ui/icons`. With no name, it is the plugin's own."""
    return str(Path(__file__).parents[2] / "ui" / "icons" / f"{name}.svg")
