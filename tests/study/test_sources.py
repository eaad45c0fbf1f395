"""A study follows its sources in whatever form they come, and keeps what they caution of."""

import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from orekrige.engine import OreKrigeError
from orekrige.layers.studies.source_copies import link_file, take_copy
from orekrige.study.study_file import read_study, save_study
from orekrige.tests.support import layers, shapes, studies
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import refused
from osgeo import gdal
from qgis.core import QgsRasterLayer

AREA = 60 * 60


def quick(folder, **changes):
    """A study of one grade, with no validation and only the steps that its statement needs."""
    path = studies.create(folder, whole=True, FIELDS=["Cu_pct"], **changes)
    study = read_study(path)
    cautions = study.step("statement").values["CAUTIONS"]
    study = study.with_values("statement", {"CAUTIONS": cautions[:1]})
    needed = study.behind(study.step("statement"))
    steps = (step for step in study.steps if step.id in needed or step.waits_for)
    save_study(replace(study, steps=tuple(steps)))
    return path


def write_lode(folder, top):
    lode = layers.named(layers.UTM, lode=shapes.box((0, 0, 8), (60, 60, top)))
    return layers.saved(lode, folder / "lode.gpkg")


def test_the_statement_tells_what_the_collars_ground_cuts_off_the_present_solid(process, tmp_path):
    path = quick(tmp_path, INSIDE=write_lode(tmp_path, 48))
    pages = [path.parent / "reports" / f"{name}.html" for name in ("statement", "technical-report")]
    for top, share in ((48, "20%"), (72, "50%")):
        write_lode(tmp_path, top)
        tonnes = process("runstudy", STUDY=path)["TONNES"]
        assert tonnes == pytest.approx(AREA * 32 * studies.DENSITY)
        caution = f"{share} of the solid, or {AREA * (top - 40):,} m³, is above the surface"
        for page in pages:
            assert caution in Page(page).text.partition("Appendix")[0]
    studies.change(path, "shapes", MIN_WIDTH=4)
    with refused("These need a value: '.+', '.+'"):
        process("runstudy", STUDY=path)


def test_sheets_a_shapefile_and_a_dem_are_followed_and_survive_a_zip(process, tmp_path):
    home = tmp_path / "O'Neil's año"
    tables = studies.write_holes(home / "raw")
    book = home / "raw" / "pozos 'ñ'.xlsx"

    def write_book():
        book.unlink(missing_ok=True)
        for name, table in tables.items():
            mode = "update" if book.exists() else None
            gdal.VectorTranslate(
                str(book), gdal.OpenEx(str(table), gdal.OF_VECTOR), layerName=name, accessMode=mode
            )

    def write_ground(height):
        return layers.dem(home / "topo.tif", np.full((10, 10), height), -20, 80, 10, layers.UTM)

    write_book()
    lode = layers.saved(
        layers.triangles(shapes.box((0, 0, 8), (60, 60, 32)), layers.UTM), home / "lode.shp"
    )
    sheets = {name: f"{book}|layername={name}" for name in tables}
    path = quick(home, **sheets, INSIDE=lode, BELOW=write_ground(40.0))
    first = process("runstudy", STUDY=path)
    assert first["TONNES"] == pytest.approx(studies.TONNES)
    studies.write_holes(home / "raw", factor=2)
    write_book()
    assert process("runstudy", STUDY=path)["GRADE"] == pytest.approx(2 * first["GRADE"], rel=1e-3)
    write_ground(20.0)
    assert process("runstudy", STUDY=path)["TONNES"] == pytest.approx(studies.TONNES / 2)
    shutil.unpack_archive(
        shutil.make_archive(tmp_path / "sent", "zip", path.parent), tmp_path / "a/b"
    )
    handed_over = process("runstudy", STUDY=tmp_path / "a/b/study.json")
    assert handed_over["STEPS_RUN"] == 0
    assert handed_over["TONNES"] == pytest.approx(studies.TONNES / 2)


def test_a_dems_copy_keeps_the_no_data_value_of_its_sidecar(tmp_path):
    dem = layers.dem(tmp_path / "topo.tif", np.zeros((2, 2)), 0, 20, 10)
    band = '<PAMRasterBand band="1"><NoDataValue>-99</NoDataValue></PAMRasterBand>'
    layers.written(tmp_path / "topo.tif.aux.xml", f"<PAMDataset>{band}</PAMDataset>")
    take_copy(Path(dem), tmp_path / "data" / "copy.tif", "")
    copy = QgsRasterLayer(str(tmp_path / "data" / "copy.tif"))
    assert copy.dataProvider().sourceNoDataValue(1) == -99


def test_a_file_that_only_points_to_others_is_refused(tmp_path):
    with pytest.raises(OreKrigeError, match=r"mosaic\.vrt: It only points to other files"):
        link_file(tmp_path / "study", tmp_path / "mosaic.vrt", "", [])
