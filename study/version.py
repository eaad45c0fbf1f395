"""The plugin's version, which histories and reports state."""

import configparser
from functools import cache
from pathlib import Path


@cache
def plugin_version() -> str:
    """The version in `metadata.txt`."""
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parent.parent / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
