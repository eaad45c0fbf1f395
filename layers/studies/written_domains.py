"""Lists the domains in a step's result, so that one that vanishes is noticed."""

from __future__ import annotations

from contextlib import closing, suppress
from pathlib import Path

from ...study.records import Written
from ..gdal_datasets import Database


def domains_in(folder: Path, written: Written) -> list[str]:
    """The names in the field `domain` of a result. There are none if it has no such field."""
    has_field = "SELECT 1 FROM pragma_table_info(:table) WHERE name = 'domain'"
    names = "SELECT DISTINCT domain FROM @table WHERE domain <> '' ORDER BY domain"
    if written.table:
        with suppress(OSError), closing(Database(folder / written.path, update=False)) as database:
            if database.run(has_field, table=written.table):
                return [str(name) for (name,) in database.run(names, table=written.table)]
    return []
