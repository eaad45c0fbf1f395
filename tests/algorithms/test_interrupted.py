"""Kills, cancels and starves a run at many points. The earlier result is whole every time."""

import gc
import os
import shutil
import signal
import sqlite3
import sys
from contextlib import closing, contextmanager
from functools import cache

import numpy as np
import pytest
from orekrige.formats.files import marker_of
from orekrige.layers.history_metadata import read_history
from orekrige.tests.support import windows
from orekrige.tests.support.layers import grid
from orekrige.tests.support.runs import Feedback, process, refused
from qgis.core import QgsProcessingException, QgsVectorLayer

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")

EARLIER, NEW, OTHER = 2, 3, 9
"""The benches of each model. One has 100 blocks."""
WRITING = (
    "/layers/write/",
    "/layers/gdal_datasets.py",
    "/framework/outputs.py",
    "/framework/drafts.py",
    "/framework/layer_creation.py",
)


def write(destination, benches, feedback=None):
    sizes = {f"SIZE_{axis}": 10 for axis in "XYZ"}
    origin = {f"ORIGIN_{axis}": 1000 * benches for axis in "XYZ"}
    counts = {"COUNT_X": 10, "COUNT_Y": 10, "COUNT_Z": benches}
    given = {**sizes, **origin, **counts, "CRS": "EPSG:32719", "OUTPUT": destination}
    return process("createblockmodel", feedback, **given)["OUTPUT"]


def model_in(uri):
    """Which model QGIS finds there. It must have all its rows, and its own history and style."""
    layer = QgsVectorLayer(uri, "", "ogr")
    assert layer.isValid()
    origins = [float(row["zc"]) // 1000 for row in layer.getFeatures()]
    benches = int(origins[0])
    assert origins == [benches] * (100 * benches)
    assert layer.featureCount() == 100 * benches
    (step,) = read_history(layer)
    assert f'"COUNT_Z": {benches}' in step
    if layer.isSpatial():
        assert layer.extent().xMinimum() == 1000 * benches
        assert layer.renderer().type() == "RuleRenderer"
    return benches


class Project:
    """A folder with an earlier result, which is put back before each try."""

    def __init__(self, folder, kind):
        self.folder, self._saved = folder / "project", folder / "saved"
        self.folder.mkdir()
        self.path = self.folder / f"Peña.{'gpkg' if kind == 'table' else kind}"
        self.destination = self.uri = str(self.path)
        self.has_other = kind == "table"
        if self.has_other:
            write(f"ogr:dbname='{self.path}' table=\"other\" (geom)", OTHER)
            self.destination = f"ogr:dbname='{self.path}' table=\"Ñandú\" (geom)"
        self.uri = write(self.destination, EARLIER)
        self.names = sorted(os.listdir(self.folder))
        shutil.copytree(self.folder, self._saved)

    def reset(self):
        shutil.rmtree(self.folder)
        shutil.copytree(self._saved, self.folder)

    def rerun(self, feedback=None):
        """The error, or nothing."""
        try:
            write(self.destination, NEW, feedback)
        except QgsProcessingException as error:
            return str(error)
        return ""

    def model(self):
        benches = model_in(self.uri)
        if self.has_other:
            assert model_in(f"{self.path}|layername=other") == OTHER
            with closing(sqlite3.connect(self.path)) as store:
                assert store.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return benches

    def is_tidy(self):
        return sorted(os.listdir(self.folder)) == self.names


@pytest.fixture(params=["gpkg", "table", "csv", "shp"])
def project(request, process, tmp_path, monkeypatch):
    windows.imitate(monkeypatch)
    gc.collect()
    return Project(tmp_path, request.param)


@cache
def writes(file):
    return any(part in file for part in WRITING)


@contextmanager
def at_call(number, act):
    """Acts at that call or return in the code that writes. Gives a list of all that it passed."""
    passed = []

    def watch(frame, event, _):
        file = frame.f_code.co_filename
        if event in ("call", "return") and writes(file):
            passed.append(os.path.basename(file))
            if len(passed) == number:
                act()

    sys.setprofile(watch)
    try:
        yield passed
    finally:
        sys.setprofile(None)


def points(project, count):
    """Spread over a whole run, with as many again over the part that touches the target."""
    with at_call(0, None) as passed:
        assert not project.rerun()
    swapping = ("replace_targets.py", "geopackage_transaction.py", "draft_files.py")
    swap = [k for k, name in enumerate(passed, 1) if name in swapping]
    swap = [k for k in swap if k > passed.index("replace_targets.py")]
    spread = np.linspace(0, 1, count)
    return sorted(
        {*(1 + (len(passed) - 1) * spread).astype(int), *np.quantile(swap, spread).astype(int)}
    )


def in_a_child(work):
    """Runs it in a copy of this process. Returns the signal that ended it, or 0."""
    if not (child := os.fork()):
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.alarm(60)
            work()
        finally:
            os._exit(0)
    return os.waitpid(child, 0)[1] & 0x7F


def sizes(project, count):
    """Limits on a file's size, from nothing to more than the run needs."""
    assert not project.rerun()
    needed = max(path.stat().st_size for path in project.folder.iterdir())
    spread = np.linspace(0, needed, count).astype(int).tolist()
    return [*spread[:-1], needed - 5000, needed - 30, 3 * needed]


@contextmanager
def room_for(size):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def test_a_cancel_at_any_point_leaves_the_earlier_result(project):
    outcomes = []
    for number in points(project, 8):
        project.reset()
        feedback = Feedback()
        with at_call(number, feedback.cancel):
            error = project.rerun(feedback)
        outcomes.append((error.strip(), project.model()))
        assert project.is_tidy()
    heard = outcomes.count(("Cancelled.", EARLIER))
    assert outcomes[heard:] == [("", NEW)] * (len(outcomes) - heard)
    assert heard > 0.6 * len(outcomes)


def test_a_kill_at_any_point_leaves_one_whole_result_and_does_not_block_the_next_run(project):
    models = []
    for number in points(project, 7):
        project.reset()

        def work(number=number):
            with at_call(number, lambda: os.kill(os.getpid(), signal.SIGKILL)):
                project.rerun()

        assert in_a_child(work) == signal.SIGKILL
        if project.path.suffix == ".gpkg" or not marker_of(project.path).exists():
            models.append(project.model())
        else:  # between the renamings of a layer's several files
            with refused("It is unfinished"):
                process("tonnage", BLOCKS=project.path, DENSITY=2)
        if len(models) % 4 == 3:
            assert (project.rerun(), project.model(), project.is_tidy()) == ("", NEW, True)
    assert (models == sorted(models), models[0], models[-1]) == (True, EARLIER, NEW)


def test_a_kill_in_the_middle_of_a_write_leaves_the_earlier_result(project):
    """The system ends a process that passes its limit, even within SQLite's commit."""
    outcomes = set()
    for size in sizes(project, 6):
        project.reset()

        def work(size=size):
            signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            with room_for(size + 200):  # which is enough for the lock
                project.rerun()

        outcomes.add((in_a_child(work), project.model()))
    assert {(signal.SIGXFSZ, EARLIER), (0, NEW)} == outcomes


def test_a_disk_with_room_for_the_rows_but_not_their_history(process, tmp_path):
    given = {"BLOCKS": grid(), "DENSITY": 2, "BENCHES": tmp_path / "benches.csv"}
    with room_for(500), refused("its style or history is cut short"):
        process("tonnage", **given)
    assert not os.listdir(tmp_path)


def test_a_disk_that_fills_at_any_point_leaves_the_earlier_result(project):
    outcomes = set()
    for size in sizes(project, 12):
        project.reset()
        with room_for(size):
            error = project.rerun()
        assert "could not be written" in error or not error
        outcomes.add((bool(error), project.model()))
        assert project.is_tidy()
    assert outcomes == {(True, EARLIER), (False, NEW)}
