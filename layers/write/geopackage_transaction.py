"""Moves tables from one GeoPackage to another in a transaction, with their history and style.

It is plain SQL, checked statement by statement, since GDAL's own overwrite makes no promise to be
one transaction. It runs on GDAL's connection, since two copies of SQLite in one process do not see
each other's locks. Names are compared with NOCASE, as SQLite compares them: what `lower` does
depends on how SQLite was built.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from ...engine.core.errors import OutputError
from ..gdal_datasets import Database, bound, quoted

_ORDERED_REGISTERS = ("gpkg_contents", "gpkg_geometry_columns")
_REGISTERS = (
    *_ORDERED_REGISTERS,
    "gpkg_ogr_contents",
    "gpkg_extensions",
    "gpkg_data_columns",
    "gpkg_metadata_reference",
)
"""The tables that describe another, by its `table_name`."""
_FIRST_CUSTOM_CRS = 100_000
"""GDAL numbers the CRSs that have no EPSG code from here."""


def holds_others(path: Path, tables: list[str]) -> bool:
    """Whether a file has any table but these, or a user's styles. One that is locked may have."""
    if not path.is_file():
        return False
    try:
        with closing(Database(path, update=False)) as store:
            if store.has("layer_styles") and store.run("SELECT 1 FROM layer_styles LIMIT 1, 1"):
                return True
            return not set(_users_tables(store, "main")) <= set(tables)
    except OSError:
        with path.open("rb") as file:
            return file.read(6) == b"SQLite"


def needs_transaction(path: Path, draft: Path) -> bool:
    """Whether renaming the draft over a file would lose tables, or pair it with an old journal."""
    with closing(Database(draft)) as store:
        store.run("PRAGMA wal_checkpoint(TRUNCATE)")  # so that all of it is in the one file
        tables = _users_tables(store, "main")
    if not path.exists():
        for journal in _journals(path):
            journal.unlink()
    return holds_others(path, tables) or bool(_journals(path))


def merged(drafts: list[Path]) -> Path:
    """The largest of the drafts, which is given the tables of any others."""
    if len(drafts) == 1:
        return drafts[0]
    largest = max(drafts, key=os.path.getsize)
    for draft in drafts:
        if draft != largest:
            with replacing_tables(largest, draft):
                pass
    return largest


@contextmanager
def replacing_tables(path: Path, draft: Path) -> Iterator[None]:
    """Copies the draft's tables over those of their names, and commits on leaving with no error."""
    with closing(Database(path)) as store:
        store.run("ATTACH :file AS draft", file=str(draft))
        store.run("BEGIN EXCLUSIVE")
        tables = _users_tables(store, "draft")
        for table in tables:
            _drop(store, table)
        _create_missing(store, "table")
        for table in tables:
            _copy(store, table)
            _copy_style(store, table)
        for register in ("gpkg_contents", "gpkg_ogr_contents", "gpkg_extensions"):
            # The tables of styles and history may be new to the file.
            unknown = "table_name NOT IN (SELECT ifnull(table_name, '') FROM main.@register)"
            _insert(store, register, bound(unknown, register=register))
        _create_missing(store, "index")
        _create_missing(store, "trigger")
        yield
        store.run("COMMIT TRANSACTION")


def _journals(path: Path) -> list[Path]:
    """The files in which SQLite keeps changes that are not yet in the GeoPackage itself."""
    journals = (path.with_name(path.name + end) for end in ("-wal", "-journal"))
    return list(filter(Path.exists, journals))


def _users_tables(store: Database, schema: str) -> list[str]:
    """The names of the tables and views that hold data, without the format's own."""
    tables = store.run(
        "SELECT name FROM @schema.sqlite_master WHERE type IN ('table', 'view') "
        "AND name NOT GLOB 'gpkg_*' AND name NOT GLOB 'rtree_*' AND name NOT GLOB 'sqlite_*' "
        "AND name <> 'layer_styles'",
        schema=schema,
    )
    return [name for (name,) in tables]


def _geometry_columns(store: Database, schema: str, table: str) -> list[tuple[str, int]]:
    """The name and the CRS's number of a table's geometry column. It has one or none."""
    if not store.has("gpkg_geometry_columns", schema):
        return []
    return store.run(
        "SELECT column_name, srs_id + 0 FROM @schema.gpkg_geometry_columns "
        "WHERE table_name = :table COLLATE NOCASE",
        schema=schema,
        table=table,
    )


def _drop(store: Database, table: str) -> None:
    """Drops a table, its spatial index and its history."""
    if store.run(
        "SELECT 1 FROM main.gpkg_contents WHERE table_name = :table COLLATE NOCASE "
        "AND data_type NOT IN ('features', 'attributes', 'aspatial')",
        table=table,
    ):
        raise OutputError(
            "The GeoPackage's table '{table}' is a raster. Choose another name.", table=table
        )
    for column, _ in _geometry_columns(store, "main", table):
        store.run("DROP TABLE IF EXISTS main.@index", index=f"rtree_{table}_{column}")
    if store.has("gpkg_metadata_reference"):
        store.run(
            "DELETE FROM main.gpkg_metadata WHERE id IN ("
            "SELECT md_file_id FROM main.gpkg_metadata_reference GROUP BY md_file_id "
            "HAVING min(table_name IS :table COLLATE NOCASE))",
            table=table,
        )
    store.run("DROP TABLE IF EXISTS main.@table", table=table)


def _create_missing(store: Database, kind: str) -> None:
    """Creates the draft's tables, indexes or triggers. A spatial index, first, makes its own."""
    for name, sql in store.run(
        "SELECT name, sql FROM draft.sqlite_master WHERE type = :kind AND sql NOT NULL "
        "AND name NOT GLOB 'sqlite_*' ORDER BY rootpage > 0, rowid",
        kind=kind,
    ):
        if not store.has(name):
            store.run(sql)


def _copy(store: Database, table: str) -> None:
    """Copies a table's rows, its spatial index, its history, and what the registers say of it."""
    cells: dict[str, str] = {}
    registered: dict[str, str] = {}
    for column, drafted_crs in _geometry_columns(store, "draft", table):
        crs = _crs_number(store, drafted_crs)
        registered["srs_id"] = str(crs)
        if crs != drafted_crs:
            cells[column] = bound("SetSRID(@column, :crs)", column=column, crs=crs)
        for part in ("node", "parent", "rowid"):
            _insert(store, f"rtree_{table}_{column}_{part}", "1")
    _insert(store, table, "1", cells)
    if store.has("gpkg_metadata", "draft"):
        ((last,),) = store.run("SELECT ifnull(max(id), 0) FROM main.gpkg_metadata")
        described = "SELECT md_file_id FROM draft.gpkg_metadata_reference WHERE table_name = :table"
        history = bound(f"id IN ({described})", table=table)
        _insert(store, "gpkg_metadata", history, {"id": f"id + {last}"})
        registered["md_file_id"] = f"md_file_id + {last}"
    if store.run(
        "SELECT 1 FROM main.gpkg_contents "
        "WHERE identifier = :table AND table_name <> :table COLLATE NOCASE",
        table=table,
    ):
        registered["identifier"] = "NULL"  # a table that was renamed has kept it
    for register in filter(store.has, _REGISTERS):
        _register(store, register, table, registered)


def _register(store: Database, register: str, table: str, changed: Mapping[str, str]) -> None:
    """Replaces a table's rows in a register. It keeps its place: a bare path opens the first."""
    names = {"register": register, "table": table}
    places = store.run(
        "SELECT rowid + 0 FROM main.@register WHERE table_name = :table COLLATE NOCASE", **names
    )
    store.run("DELETE FROM main.@register WHERE table_name = :table COLLATE NOCASE", **names)
    _insert(store, register, bound("table_name = :table", table=table), changed)
    if places and register in _ORDERED_REGISTERS:
        moved = "UPDATE main.@register SET rowid = :place WHERE table_name = :table"
        store.run(moved, place=places[0][0], **names)


def _copy_style(store: Database, table: str) -> None:
    """Copies a table's style, as its default. Those that a user saved under other names stay."""
    if store.has("layer_styles"):
        store.run(
            "DELETE FROM main.layer_styles "
            "WHERE f_table_name = :table COLLATE NOCASE AND styleName = :table COLLATE NOCASE",
            table=table,
        )
        store.run(
            "UPDATE main.layer_styles SET useAsDefault = 0 WHERE f_table_name = :table", table=table
        )
        _insert(store, "layer_styles", bound("f_table_name = :table", table=table), {"id": "NULL"})


def _crs_number(store: Database, drafted: int) -> int:
    """The file's number for the draft's CRS. Each file numbers its custom ones in its own way."""
    matches = store.run(
        "SELECT m.srs_id + 0 FROM main.gpkg_spatial_ref_sys m, draft.gpkg_spatial_ref_sys d "
        "WHERE d.srs_id = :drafted AND m.organization = d.organization COLLATE NOCASE AND ("
        "d.organization = 'EPSG' AND m.organization_coordsys_id = d.organization_coordsys_id "
        "OR m.definition = d.definition AND m.srs_name = d.srs_name "
        "AND (d.definition <> 'undefined' OR d.srs_id IN (-1, 0, 99999)))",
        drafted=drafted,
    )
    if matches:
        return int(matches[0][0])
    systems = "gpkg_spatial_ref_sys"
    used = [number for (number,) in store.run("SELECT srs_id + 0 FROM main.gpkg_spatial_ref_sys")]
    number = max(*used, _FIRST_CUSTOM_CRS - 1) + 1 if drafted in used else drafted
    changed = {"srs_id": str(number)}
    # Only a file with a CRS that the older kind of WKT cannot express has these two columns.
    extended = {"definition_12_063": "TEXT NOT NULL DEFAULT 'undefined'", "epoch": "DOUBLE"}
    drafted_columns = _columns(store, "draft", systems)
    for column, kind in extended.items():
        if column in drafted_columns and column not in _columns(store, "main", systems):
            store.run(f"ALTER TABLE main.{systems} ADD COLUMN {column} {kind}")
    if "definition_12_063" not in drafted_columns:
        changed["definition_12_063"] = "'undefined'"
    _insert(store, systems, f"srs_id = {drafted}", changed)
    return number


def _columns(store: Database, schema: str, table: str) -> list[str]:
    listed = "SELECT name FROM pragma_table_info(:table, :schema)"
    return [name for (name,) in store.run(listed, table=table, schema=schema)]


def _insert(
    store: Database, table: str, where: str, changed: Mapping[str, str] | None = None
) -> None:
    """Copies rows of the draft's table, if there is one. `changed` is SQL, by column."""
    if cells := {column: quoted(column) for column in _columns(store, "draft", table)}:
        cells.update(changed or {})
        columns = [column for column in _columns(store, "main", table) if column in cells]
        names = ", ".join(map(quoted, columns))
        values = ", ".join(cells[column] for column in columns)
        rows = f"SELECT {values} FROM draft.{quoted(table)} WHERE {where}"  # nosec B608
        store.run(f"INSERT OR REPLACE INTO main.{quoted(table)} ({names}) {rows}")
