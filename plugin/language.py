"""Chooses the catalogue by QGIS's own language."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication

from ..engine.core.messages import set_translator
from .catalogue import read_catalogue

_FOLDER = Path(__file__).parent.parent / "i18n"
# To a reader of Spanish, 1,234 t may be little over one tonne.
_THOUSANDS = {"es": "\u00a0"}


def use_language(locale: str | None = None) -> None:
    chosen = getattr(QgsApplication.instance(), "translation", str)()  # as by `qgis --lang`
    language = (locale or chosen or QgsApplication.locale() or "")[:2].lower()
    path = _FOLDER / f"orekrige_{language}.ts"
    known = read_catalogue(path.read_bytes()) if language.isalpha() and path.is_file() else {}
    set_translator(lambda text: known.get(text, text), _THOUSANDS.get(language, ","))
