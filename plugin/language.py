"""Sets the language of the plugin's texts, which follows QGIS's own."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication

from ..engine.core.messages import set_translator
from .catalogue import read_catalogue

_FOLDER = Path(__file__).parent.parent / "i18n"
# To a reader of Spanish, 1,234 t may be little over one tonne.
_THOUSANDS = {"es": "\u00a0"}


def use_language(locale: str | None = None) -> None:
    """Shows every text in the language of `locale`, or else QGIS's, or else English."""
    application = QgsApplication.instance()
    # That of `qgis --lang`, which comes before the one in the settings.
    chosen = application.translation() if hasattr(application, "translation") else ""
    language = (locale or chosen or QgsApplication.locale() or "")[:2].lower()
    path = _FOLDER / f"orekrige_{language}.ts"
    catalogue = read_catalogue(path.read_bytes()) if language.isalpha() and path.is_file() else {}
    set_translator(lambda text: catalogue.get(text, text), _THOUSANDS.get(language, ","))
