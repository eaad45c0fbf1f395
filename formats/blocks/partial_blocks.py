"""Finds the column that says how much of each block counts, in a model of partial blocks."""

from __future__ import annotations

import re

import numpy as np

from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Log, listing
from ..tables.heading_matching import heading_words
from ..tables.headings import heading_key
from ..tables.table import find_heading
from .column_store import ColumnStore

NO_COLUMN = "-"
_PART = "proportion|proporcion|proporcao|prop|fraction|fraccion|fracao|frac|partial|parcial|partiel"
_PERCENT = "percentage|percent|porcentaje|porcentagem|pourcentage|perc|pct|per|pc"
_BLOCK = "block|blk|bloque|bloco|bloc|volume|volumen|vol"
_INSIDE = "inside|in|dentro|solid|wireframe|wf|domain|dom"
_ROCK = "ore|mineral|minerio|minerai|min|vein|veta|lode|zone|topo|rock"
_OF_THE_BLOCK = re.compile(
    rf"(?:{_BLOCK})?(?:{_PART}|{_PERCENT}|fill|fillvol|(?<=.)factor)(?:{_PERCENT})?(?:{_BLOCK})?(?:{_INSIDE})?"
    rf"|(?:{_INSIDE})(?:{_PART}|{_PERCENT})?"
)
_OF_SOMETHING = re.compile(
    rf"(?:.* )?(?:{_PART})(?: .*)?|(?:{_ROCK}) ?(?:{_PERCENT}|{_PART})"
    rf"|(?:{_PERCENT}|{_PART}) ?(?:{_ROCK})"
)
_VOLUME = re.compile(r"(?:block|blk)?vol(?:ume|umen)?(?:m3|in)?")
_INDIUM = re.compile(r"In(?![a-z]).*")
_FILLED_VOLUME = re.compile(
    rf"(?:fill|filled|{_ROCK})(?:volume|volumen|vol)|(?:volume|vol)(?:{_ROCK})"
)


def with_fraction(columns: ColumnStore, chosen: str | None, log: Log) -> ColumnStore:
    """Adds `fraction`, the share of each block that counts, if a column gives it."""
    named = {name.casefold(): name for name in columns}
    if chosen == NO_COLUMN or ("share" in named and not chosen):
        return columns
    heading = find_heading(columns, chosen) if chosen else named.get("fraction")
    heading = heading or _partial_column(columns)
    if heading is None:
        return columns
    values = columns[heading]
    if not _may_be_shares(values):
        if not chosen:
            return columns
        raise InputError(
            "'{name}' cannot be the part of each block that counts. It must run from 0 to 1, or "
            "to 100.",
            name=heading,
        )
    whole = _whole_block(values)
    if heading == named.get("fraction") and whole == 1:
        return columns
    log.info(
        "'{name}' is taken as the part of each block that counts, out of {whole}, and is written "
        "as 'fraction'.",
        name=heading,
        whole=whole,
    )
    if blank := int(np.isnan(values).sum()):
        log.warn(
            "{count:,} blocks have no '{name}', and count for nothing.", count=blank, name=heading
        )
    fields = columns.copy()
    if "fraction" in named:
        earlier = fields.pop(named["fraction"])
        if heading != named["fraction"]:
            fields["unused_fraction"] = earlier
    fields["fraction"] = np.minimum(np.nan_to_num(values) / whole, 1)
    return fields


def with_filled_share(columns: ColumnStore, whole: Floats, unit: float, log: Log) -> ColumnStore:
    """Adds `fraction`, if no column gives it but one has the volumes of partly filled blocks.

    `whole` is the blocks' volumes, in a length unit of `unit` metres.
    """
    if {"fraction", "share"} & set(map(str.casefold, columns)):
        return columns
    for name in columns:
        if columns.is_text(name) or not _VOLUME.fullmatch(heading_key(name)):
            continue
        for scale in (1, unit**3):  # the volumes may be in m³ whatever the length unit is
            shares = columns[name] / (whole * scale)
            if abs(shares.max() - 1) < 0.01 and 0 <= shares.min() < 0.98:
                log.warn(
                    "'{name}' is less than the volume of some blocks, so only that much of each "
                    "counts. To count whole blocks, give - as the column of their parts.",
                    name=name,
                )
                fields = columns.copy()
                fields["fraction"] = np.minimum(shares, 1)
                return fields
    return columns


def _partial_column(columns: ColumnStore) -> str | None:
    """Finds the column that is plainly the block's own share. If in doubt, the user is asked."""
    words = {
        name: heading_words(name.replace("%", " pct "))
        for name in columns
        if not _INDIUM.fullmatch(name)
    }
    plain = [name for name in words if _OF_THE_BLOCK.fullmatch("".join(words[name]))]
    doubtful = [name for name in words if _OF_SOMETHING.fullmatch(" ".join(words[name]))]
    partial = [
        name
        for name in dict.fromkeys(plain + doubtful)
        if _may_be_shares(columns[name]) and _has_parts(columns[name])
    ]
    if len(partial) == 1 and partial[0] in plain and _reaches_a_whole_block(columns[partial[0]]):
        return partial[0]
    partial += [
        name
        for name in columns
        if _FILLED_VOLUME.fullmatch("".join(heading_words(name)))
        and not columns.is_text(name)
        and name not in partial
    ]
    if partial:
        raise InputError(
            "Its blocks may be partial, going by: {names}. Under the advanced parameters, choose "
            "the column of the part of each block that counts, or give - to count whole blocks.",
            names=listing(partial),
        )
    return None


def _may_be_shares(values: np.ndarray) -> bool:
    if values.dtype == object or np.isnan(values).all():
        return False
    return bool(np.nanmin(values) >= 0 and np.nanmax(values) <= 100.1)


def _whole_block(values: np.ndarray) -> int:
    """The value of a whole block: 100 if these are percentages, or else 1."""
    return 100 if np.nanmax(values) > 1.001 else 1


def _reaches_a_whole_block(values: np.ndarray) -> bool:
    """Whether they are shares up to 1, or percentages of which some are 100, and so are no code."""
    return _whole_block(values) == 1 or bool(np.nanmax(values) >= 99.9)


def _has_parts(values: np.ndarray) -> bool:
    """Whether any block is neither wholly in nor wholly out."""
    return bool(((values > 0) & (values < _whole_block(values))).any())
