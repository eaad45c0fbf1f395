"""What QGIS gets in place of the plugin where its Python is too old to load the rest.

QGIS 3.40 for macOS has Python 3.9, so this file, and all that it imports, must run on that.
"""

from __future__ import annotations

import html
import re
import sys
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication

from ..engine.core.messages import set_translator, tr

OLDEST_PYTHON = (3, 10)


def python_is_too_old() -> bool:
    return sys.version_info[:2] < OLDEST_PYTHON


def _translated(text: str) -> str:
    """Looks a text up in the catalogue of QGIS's language, whose usual reader needs Python 3.10."""
    path = Path(__file__).parent.parent / "i18n" / f"orekrige_{QgsApplication.locale()[:2]}.ts"
    catalogue = html.unescape(path.read_text(encoding="utf-8")) if path.is_file() else ""
    match = re.search(rf"<source>{re.escape(text)}</source>\s*<translation>(.+?)</", catalogue)
    return match[1] if match else text


class Unsupported:
    """A plugin that only says which QGIS to use. `iface` is None in qgis_process."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        set_translator(_translated)
        self._sentence = tr(
            "OreKrige cannot run on this QGIS's Python {version}, so use QGIS 3.44 or later.",
            version=".".join(map(str, sys.version_info[:2])),
        )

    def initProcessing(self) -> None:
        if self._iface is None:
            print(self._sentence, file=sys.stderr)

    def initGui(self) -> None:
        self._iface.messageBar().pushMessage(self._sentence, Qgis.MessageLevel.Critical, 0)

    def unload(self) -> None:
        """Nothing was loaded."""
