"""Finds the standards, blanks and duplicates that are written among the assays.

Words alone mislead: BLK may be a black shale, STD the ordinary sample and PD percussion drilling.
The depths settle it, since a control is no core of its own. It has no depths, no length, or the
depths of another row. So a word counts in any column if its rows are like that. A row that does
have its own core is a control only if a column meant for the purpose says so outright, and not in
one row after another down the hole.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...engine.core.arrays import Flags, Ints, Labels, encode, ints, labels, run_starts
from ...engine.core.messages import Log, listing
from ...engine.core.names import Names, free_names, letters_of, name_key, natural_key
from ...engine.core.tile_runner import checkpoint
from ...engine.drillholes.commodities import is_never_negative
from ...engine.quality.control_kinds import DUPLICATES, ControlKind
from . import control_words as words
from .cell_parsing import MISSING
from .control_words import NO_MARK, PARENT, SAMPLE_ID, SAMPLE_TYPE, STANDARD_NAME, Mark
from .heading_matching import Fit
from .lost_core import NO_RESULT, STATUS_FIELD
from .row_places import RowPlaces
from .table import Table

_LEAST_INSERTIONS = 3
"""A name that stands this often among sample numbers that are used once is a standard's."""
_DIGITS_AS_ZEROS = str.maketrans("123456789", "0" * 9)
"""Sample numbers then have few spellings, whose meanings are cached."""
_UNSTATED = (ControlKind.SAMPLE, ControlKind.OTHER)


class ControlRows(NamedTuple):
    """What each row of a table is."""

    kinds: Ints
    """Each row's `ControlKind`."""
    standards: Labels
    """The name of a standard or a blank, where it has one."""
    parents: Labels
    """The number of a duplicate's original, where a column or its own number gives that."""
    columns: tuple[str, ...]
    """The headings that mark any row, or the name of a table that lists them."""

    @property
    def is_control(self) -> Flags:
        return np.asarray(self.kinds != ControlKind.SAMPLE)


def find_controls(table: Table, layout: Sequence[str] | None = None) -> ControlRows:
    """Sorts a table's rows into samples and controls. It need not have depths.

    `layout` is the columns of hole, from and to, if their names are not the usual ones.
    """
    return _Search(table, RowPlaces(table, layout)).controls()


def without_controls(table: Table, log: Log, layout: Sequence[str] | None = None) -> Table:
    """A table of intervals without its controls, which the log counts."""
    places = RowPlaces(table, layout)
    return without_rows(table, _Search(table, places).controls(), places, log)


def without_rows(table: Table, controls: ControlRows, places: RowPlaces, log: Log) -> Table:
    """A table of intervals without these of its controls.

    A duplicate with no original, or a control that fills a gap between samples, stands for core
    that was sampled and is not barren. So its depths stay, as an interval with no result.
    """
    if not (places.layout and controls.is_control.any()):
        return table
    _log_counts(table, controls, log.about(table.name))
    orphans = controls.is_control & places.has_own_core & ~places.lies_within(~controls.is_control)
    orphans &= np.isin(controls.kinds, DUPLICATES) | places.runs_on(np.zeros_like(controls.kinds))
    if orphans.any():
        log.about(table.name).warn(
            "{count:,} controls have depths that no sample has, so that core has no result. If "
            "they are samples of it, change their type. Rows: {rows}.",
            count=int(orphans.sum()),
            rows=listing(ints(table.rows)[orphans]),
        )
        table = _with_no_result(table, orphans, places.layout)
    return table.take(np.flatnonzero(orphans | ~controls.is_control))


def sample_id_column(table: Table) -> str | None:
    """The column of sample numbers. Of several, it is the fullest."""
    named = SAMPLE_ID.candidates(table.columns)
    if len(named) < 2:
        return next(iter(named), None)
    return max(named, key=lambda heading: int((table.names(heading) != "").sum()))


def marking_columns(table: Table) -> list[str]:
    """The columns whose headings say that they may tell a control from a sample."""
    roles = (SAMPLE_ID, SAMPLE_TYPE, STANDARD_NAME, PARENT)
    return [name for name in table.columns if any(role.is_named_by(name) for role in roles)]


class _Search:
    """The search of one table. Each kind of evidence adds to what the earlier ones have marked."""

    def __init__(self, table: Table, places: RowPlaces) -> None:
        self._table = table
        self._places = places
        self._id_field = sample_id_column(table)
        self._kinds = np.zeros(len(table), dtype=np.int64)
        self._is_certain = np.zeros(len(table), dtype=bool)
        self._standards = np.full(len(table), "", dtype=object)
        self._parents = np.full(len(table), "", dtype=object)
        self._marked_by: dict[str, Flags] = {}

    def controls(self) -> ControlRows:
        has_suspects = not self._places.has_own_core.all()
        for heading in self._headings(STANDARD_NAME.is_named_by):
            self._read_words(heading, words.mark_of_standard, is_meant=True)
        for heading in self._headings(self._holds_types):
            is_meant = SAMPLE_TYPE.is_named_by(heading)
            self._read_words(heading, _reader_of(heading), is_meant=is_meant)
        if self._id_field:
            self._read_words(self._id_field, _mark_of_id, is_meant=True)
        if has_suspects:
            self._read_sample_numbers()
            self._read_parents()
            for heading in self._other_texts():
                self._read_words(heading, _reader_of(heading, only_plain=True), is_meant=False)
            self._keep_one_sample_in_each_place()
            self._find_unmarked()
        return self._result()

    def _headings(self, is_wanted: Callable[[str], bool]) -> list[str]:
        return [name for name in self._table.columns if name != self._id_field and is_wanted(name)]

    def _holds_types(self, heading: str) -> bool:
        """Whether it is a column of sample types, or of ticks under a name such as `Duplicate`."""
        if SAMPLE_TYPE.fit(heading) != Fit.NONE:
            return True
        is_taken = STANDARD_NAME.is_named_by(heading) or PARENT.is_named_by(heading)
        return words.mark_of_text(heading).is_plain and not is_taken

    def _other_texts(self) -> Iterator[str]:
        """Any other column of an assay table that has words, such as remarks or even the hole's."""
        if not (self._places.layout and self._assay_fields):
            return
        marking = marking_columns(self._table)
        for heading, cells in self._table.columns.items():
            is_read = heading in marking or self._holds_types(heading)
            is_number = heading in (*self._places.layout[1:], *self._assay_fields)
            if not (is_read or is_number or isinstance(cells, np.ndarray)):
                yield heading

    @cached_property
    def _assay_fields(self) -> list[str]:
        layout = self._places.layout
        return [
            name for name in self._table.columns if name not in layout and is_never_negative(name)
        ]

    @cached_property
    def _ids(self) -> Labels:
        if self._id_field is None:
            return labels([""] * len(self._table))
        names = self._table.names(self._id_field)
        return labels("" if name.casefold() in MISSING else name for name in names)

    @cached_property
    def _spellings(self) -> Labels:
        return labels(map(words.standard_key, self._ids))

    @cached_property
    def _by_id(self) -> Ints:
        """The rows in the order of their sample numbers."""
        keys = [natural_key(name) for name in self._ids]
        return ints(sorted(range(len(keys)), key=keys.__getitem__))

    def _read_words(self, heading: str, read: Callable[[str], Mark], *, is_meant: bool) -> None:
        """Marks rows by a column's words. `is_meant` says that it is there for the purpose."""
        checkpoint()
        own_core = self._places.has_own_core
        if own_core.all() and not is_meant:
            return
        cells = self._table.names(heading)
        texts, text = encode(cells)
        worth_reading = set(texts if is_meant else cells[~own_core].tolist())
        marks = [read(cell) if cell in worth_reading else NO_MARK for cell in texts]
        kinds = ints([mark.kind for mark in marks])[text]
        if not kinds.any():
            return
        # STD-1 and STD-2 are one word, whose rows are judged together.
        word = np.zeros(len(cells), dtype=np.int64)
        word[kinds > 0] = 1 + encode(labels(map(letters_of, cells[kinds > 0])))[1]
        is_plain = np.array([mark.is_plain for mark in marks])[text]
        is_ordinary = _mostly(self._places.runs_on(word) & own_core, word)
        is_ordinary |= 2 * np.bincount(word, own_core)[word] > own_core.sum() + 1
        is_certain = is_meant & is_plain & ~is_ordinary
        is_likely = ~own_core & _mostly(~own_core, word)
        marked = (kinds > 0) & (is_certain | is_likely)
        self._mark(heading, np.where(marked, kinds, 0))
        self._is_certain |= marked & is_certain
        marked[marked] = [words.names_a_material(cell) for cell in cells[marked]]
        self._name_standards(marked, cells)

    def _mark(self, heading: str, kinds: Ints) -> None:
        """Gives rows these kinds, unless what is known of them says more."""
        says_more = np.isin(self._kinds, _UNSTATED) & (kinds > 0)
        says_more |= (self._kinds == ControlKind.DUPLICATE) & np.isin(kinds, DUPLICATES)
        says_more |= (self._kinds == ControlKind.STANDARD) & (kinds == ControlKind.BLANK)
        self._kinds[says_more] = kinds[says_more]
        self._marked_by[heading] = (kinds > 0) | self._marked_by.get(heading, False)

    def _name_standards(self, rows: Flags, names: Labels) -> None:
        unnamed = rows & (self._standards == "")
        self._standards[unnamed] = names[unnamed]

    def _read_sample_numbers(self) -> None:
        """Marks numbers such as `1234-DUP`, and a name that repeats among numbers that do not."""
        if self._id_field is None:
            return
        uses = Counter(self._spellings.tolist())
        are_unique = 2 * sum(count == 1 for count in uses.values()) > len(self._table)
        kinds = np.zeros(len(self._table), dtype=np.int64)
        for row in np.flatnonzero(~self._places.has_own_core).tolist():
            name = self._ids[row]
            stem, kind = words.split_ending(name)
            is_one_letter = len(letters_of(name[len(stem) :])) == 1
            if kind and (words.standard_key(stem) in uses or not is_one_letter):
                kinds[row] = kind
                self._parents[row] = stem
            elif are_unique and uses[self._spellings[row]] >= _LEAST_INSERTIONS:
                kinds[row] = ControlKind.STANDARD if letters_of(name) else ControlKind.SAMPLE
        kinds[(kinds == ControlKind.STANDARD) & self._has_one_place()] = ControlKind.SAMPLE
        self._mark(self._id_field, kinds)
        self._name_standards(kinds == ControlKind.STANDARD, self._ids)

    def _has_one_place(self) -> Flags:
        """Whether each row's number is only ever at one place, as a sample's is."""
        name = encode(self._spellings)[1]
        place = self._places.place
        first_place = place[np.unique(name, return_index=True)[1]]
        return np.asarray(np.bincount(name, place != first_place[name])[name] == 0)

    def _read_parents(self) -> None:
        """Marks the rows that name another sample as their original."""
        for heading in self._headings(PARENT.is_named_by):
            parents = self._table.names(heading)
            names_another = np.array(list(map(_is_another, parents, self._ids)), dtype=bool)
            is_known = Names(self._ids).find(parents) >= 0
            marked = names_another & ~self._places.has_own_core
            # A column of former numbers, or of the originals' grades, names few of the samples.
            if 2 * (marked & is_known).sum() < marked.sum():
                marked &= is_known | np.isin(self._kinds, DUPLICATES)
            self._mark(heading, ints(marked * ControlKind.DUPLICATE))
            named = names_another & np.isin(self._kinds, DUPLICATES)
            self._parents[named] = parents[named]

    def _keep_one_sample_in_each_place(self) -> None:
        """Finds the sample of an interval all of whose rows are marked.

        A doubtful word was then no control's. Or else a pair is marked in both its rows, and the
        first is the original.
        """
        places = self._places
        is_shared = places.has_core & ~places.has_own_core
        is_duplicate = np.isin(self._kinds, DUPLICATES)
        is_doubtful = is_shared & ~is_duplicate & ~self._is_certain
        self._kinds[is_doubtful & ~places.shares_with(self._kinds == 0)] = ControlKind.SAMPLE
        candidates = is_shared & is_duplicate & ~places.shares_with(self._kinds == 0)
        if candidates.any():
            rows = self._by_id[candidates[self._by_id]]
            rows = rows[np.lexsort([self._parents[rows] != "", places.place[rows]])]
            self._kinds[rows[run_starts(places.place[rows])]] = ControlKind.SAMPLE

    def _find_unmarked(self) -> None:
        """Marks assayed rows that have a sample number of their own, and no core of their own.

        One with no length counts if no core is missing around it. One with the depths of another
        row counts if it has the next number, and is assayed for nothing more.
        """
        places = self._places
        if not (places.layout and self._id_field and self._assay_fields):
            return
        filled = np.column_stack([self._table.names(name) != "" for name in self._assay_fields])
        name = encode(self._ids)[1]
        is_open = (self._kinds == 0) & filled.any(axis=1) & (self._ids != "")
        is_open &= np.bincount(name)[name] == 1
        inserted = places.has_no_length & ~places.leaves_a_gap(self._by_id)
        # Where a column marks the controls, a row that it does not mark is a sample given twice.
        if not self._kinds.any():
            before, after = self._by_id[:-1], self._by_id[1:]
            is_repeat = (places.place[before] == places.place[after]) & (self._ids[before] != "")
            inserted[after] |= is_repeat & ~(filled[after] & ~filled[before]).any(axis=1)
        if places.has_core.any():
            self._mark(self._id_field, ints((is_open & inserted) * ControlKind.OTHER))

    def _result(self) -> ControlRows:
        is_duplicate = np.isin(self._kinds, DUPLICATES)
        is_material = np.isin(self._kinds, (ControlKind.STANDARD, ControlKind.BLANK))
        parents = np.where(is_duplicate, self._parents, "")
        columns = [name for name, rows in self._marked_by.items() if self._kinds[rows].any()]
        standards = np.where(is_material, self._standards, "")
        return ControlRows(self._kinds, standards, parents, tuple(columns))


def _reader_of(heading: str, *, only_plain: bool = False) -> Callable[[str], Mark]:
    """What reads a column's cells. Under a heading such as `Blank`, a tick marks that kind."""
    ticked = words.mark_of_text(letters_of(heading).removeprefix("is ")).kind

    def read(cell: str) -> Mark:
        if words.says_yes(cell):
            return Mark(ticked)
        mark = words.mark_of_text(cell)
        return mark if mark.is_plain or not only_plain else NO_MARK

    return read


def _mark_of_id(cell: str) -> Mark:
    """What a name such as `OREAS 45e` or `BLANK` says, where a sample number should be."""
    mark = words.mark_of_text(cell.translate(_DIGITS_AS_ZEROS))
    return mark if mark.is_plain else NO_MARK


def _is_another(parent: str, own: str) -> bool:
    """Whether a cell may be the number of a sample other than its own row's."""
    is_number = any(map(str.isdigit, parent)) and not words.says_no(parent)
    return is_number and name_key(parent) != name_key(own)


def _mostly(flags: Flags, group: Ints) -> Flags:
    """Whether over half of the rows of each row's group are flagged."""
    return np.asarray(2 * np.bincount(group, flags) > np.bincount(group))[group]


def _log_counts(table: Table, controls: ControlRows, log: Log) -> None:
    counts = Counter(controls.kinds[controls.is_control].tolist())
    log.info(
        "{count:,} rows are controls, by {columns}, and are not used as samples. {kinds}.",
        count=counts.total(),
        columns=listing(f"'{name}'" for name in controls.columns),
        kinds="; ".join(f"{ControlKind(kind).title}: {counts[kind]}" for kind in sorted(counts)),
    )
    unstated = controls.kinds == ControlKind.OTHER
    if unstated.any():
        log.warn(
            "{count:,} of the controls do not say what kind they are. They have no length, or the "
            "depths of another sample. Check rows {rows}.",
            count=int(unstated.sum()),
            rows=listing(ints(table.rows)[unstated]),
        )


def _with_no_result(table: Table, rows: Flags, layout: Sequence[str]) -> Table:
    """Leaves these rows only their hole and depths, and notes that they have no result."""
    columns = dict(table.columns)
    for heading, cells in table.columns.items():
        if heading in layout:
            continue
        if isinstance(cells, np.ndarray):
            columns[heading] = np.where(rows, np.nan, cells)
        else:
            marked = zip(cells, rows, strict=True)
            columns[heading] = [None if is_gone else cell for cell, is_gone in marked]
    (status,) = free_names([STATUS_FIELD], columns, Log.silent())
    columns[status] = np.where(rows, NO_RESULT, "").tolist()
    return replace(table, columns=columns)
