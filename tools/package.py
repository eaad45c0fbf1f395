"""Writes the ZIP that QGIS's plugin manager installs."""

from __future__ import annotations

import configparser
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FILES = ("__init__.py", "metadata.txt", "README.md", "CHANGELOG.md", "LICENSE")
FOLDERS = (
    "plugin",
    "algorithms",
    "ui",
    "layers",
    "formats",
    "study",
    "reports",
    "engine",
    "i18n",
    "models",
    "docs",
)


def write_zip(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"orekrige-{metadata['general']['version']}.zip"
    paths = [ROOT / name for name in FILES]
    paths += sorted(path for name in FOLDERS for path in (ROOT / name).rglob("*"))
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in paths:
            inside = path.relative_to(ROOT)
            if path.is_file() and not any(part.startswith((".", "__py")) for part in inside.parts):
                archive.write(path, "orekrige" / inside)
    return target
