"""Puts whole drafts in their targets' places: a file by renaming, a table in a transaction.

All that is slow or likely to fail is done first, for every target. Only then are the transactions
committed and the files renamed, so nothing is ever undone.
"""

from __future__ import annotations

import shutil
from collections.abc import Collection, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from uuid import uuid4

from ...engine.core.tile_runner import checkpoint
from ...formats.files import marker_of
from .draft_files import Target, is_open, refuse_open
from .failures import writing
from .geopackage_transaction import merged, needs_transaction, replacing_tables

_SHAPEFILE_SUFFIXES = (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx")


def swap_in(targets: Iterable[Target], only: Collection[Path] | None = None) -> None:
    """Puts every draft in its place, or `only` some. No target changes until all are ready."""
    with ExitStack() as renames, ExitStack() as transactions:
        for target in targets:
            drafts = [draft for draft in target.drafts if only is None or draft in only]
            if not drafts:
                continue
            with writing(target.title):
                draft = merged(drafts)
                is_by_table = target.is_geopackage and (
                    needs_transaction(target.path, draft) or is_open(target.path)
                )
                if is_by_table:
                    transactions.enter_context(_committing(target, draft))
                else:
                    renames.enter_context(_renaming(target, draft))
        checkpoint()


@contextmanager
def _committing(target: Target, draft: Path) -> Iterator[None]:
    """On leaving with no error, the draft's tables take their places."""
    with writing(target.title), replacing_tables(target.path, draft):
        yield


@contextmanager
def _renaming(target: Target, draft: Path) -> Iterator[None]:
    """On leaving with no error, the draft's files take their places."""
    path = target.path
    files = [draft] if target.is_geopackage else sorted(draft.parent.iterdir())
    places = [path.with_name(file.name) for file in files]
    suffixes = _SHAPEFILE_SUFFIXES if path.suffix.lower() == ".shp" else ()
    outdated = [file for file in map(path.with_suffix, suffixes) if file not in places]
    refuse_open([*files, *places, *outdated])
    yield
    with writing(target.title):
        marker = marker_of(path)
        if len(files) > 1:  # no system renames several files at once
            marker.touch()
        for file, place in zip(files, places, strict=True):
            with suppress(OSError):
                shutil.copymode(place, file)
            if file.is_dir() and place.is_dir():  # a format that is a folder
                place.replace(draft.parent / uuid4().hex[:8])
            file.replace(place)
        for file in (*outdated, marker):
            file.unlink(missing_ok=True)
