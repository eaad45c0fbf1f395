"""Writes GeoPackages again, on SQLite's other build: with ICU if this one has none, or without."""

import os
import sys
from pathlib import Path

import pytest
from orekrige.tests.support.programs import call
from orekrige.tools.environment import OTHER_SQLITE_FOLDER

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux preloads a library")

# Only ICU knows the lower case of a letter outside ASCII. Python's SQLite is asked, then GDAL's.
HAS_ICU = """
import sqlite3
from osgeo import gdal
sql = "SELECT lower('Ñ') = 'ñ'"
store = gdal.GetDriverByName("GPKG").Create("/vsimem/probe.gpkg", 0, 0, 0)
with store.ExecuteSQL(sql) as rows:
    print(sqlite3.connect(":memory:").execute(sql).fetchone()[0], rows.GetNextFeature().GetField(0))
"""


@pytest.fixture(scope="module")
def preloading():
    library = Path(sys.prefix, OTHER_SQLITE_FOLDER, "lib", "libsqlite3.so.0")
    if not library.exists():
        pytest.skip("`dev.py test` installs SQLite's other build")
    return {**os.environ, "LD_PRELOAD": str(library)}


def test_one_build_has_icu_and_the_other_has_not(preloading):
    answers = [call([sys.executable, "-c", HAS_ICU], variables) for variables in (None, preloading)]
    assert sorted(answer.stdout for answer in answers) == ["0 0\n", "1 1\n"]


def test_names_with_accents_and_interrupted_runs_on_the_other_build(preloading, tmp_path):
    interrupted = Path(__file__).with_name("test_interrupted.py")
    replacing = Path(__file__).with_name("test_replacing.py")
    tests = [
        interrupted,
        f"{replacing}::test_a_file_may_have_any_name",
        f"{replacing}::test_a_geopackage_keeps_all_but_the_table_of_its_name",
    ]
    options = ["-k", "not csv and not shp", "-p", "no:cacheprovider", "--basetemp", tmp_path]
    done = call([sys.executable, "-m", "pytest", *tests, *options], preloading)
    assert done.returncode == 0, done.stdout[-5000:] + done.stderr[-2000:]
    assert "skipped" not in done.stdout
