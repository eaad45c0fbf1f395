"""A real Dask scheduler and workers, each a process of its own, on this machine."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import numpy as np
import pytest
from distributed import Client, SchedulerPlugin
from orekrige import engine
from orekrige.algorithms.estimation.method_choice import ESTIMATORS
from orekrige.algorithms.framework.cluster_setting import SCHEDULER_KEY
from orekrige.engine.core.tile_runner import map_tiles
from orekrige.tests.support import fields, layers
from orekrige.tests.support.programs import environment
from orekrige.tests.support.recipes import recipes
from orekrige.tests.support.runs import Feedback, refused
from orekrige.tests.support.shapes import quiet
from orekrige.tools.environment import ROOT
from qgis.core import QgsSettings

LOCAL = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
SAMPLES = fields.drilled(1, engine.Ellipsoid(120, 60, 30, 40))
MODEL = engine.Variogram(engine.Structure("nugget", 0.1), engine.Structure("spherical", 0.9, 150))
ORIGIN = tuple(SAMPLES.xyz.min(axis=0))


def until(condition, seconds=120):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.05)


class Farm(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder, path = folder, folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", path)
        until(lambda: path.exists() and path.read_text().strip().endswith("}"))
        self.address = json.loads(path.read_text())["address"]
        self.client = Client(self.address, set_as_default=False)
        self.callback(self.client.close, timeout=1)

    def _start(self, what, *words, **variables):
        command = [sys.executable, "-m", f"distributed.cli.dask_{what}", *LOCAL, *map(str, words)]
        started = subprocess.Popen(
            command,
            env={**environment(self.folder), **variables},
            cwd=self.folder,
            stderr=subprocess.DEVNULL,
        )
        self.callback(started.wait)
        self.callback(started.kill)
        return started

    @contextmanager
    def worker(self, **variables):
        before = len(self.client.nthreads())
        started = self._start("worker", self.address, "--no-nanny", "--nthreads", 1, **variables)
        until(lambda: len(self.client.nthreads()) > before)
        try:
            yield started
        finally:
            started.kill()
            until(
                lambda: self.scheduler.poll() is not None or len(self.client.nthreads()) == before
            )

    def executed(self):
        return sum(self.client.run(lambda dask_worker: dask_worker.state.executed_count).values())

    def executing(self):
        return sum(self.client.run(lambda dask_worker: len(dask_worker.active_threads)).values())


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    with Farm(tmp_path_factory.mktemp("farm")) as farm, farm.worker(), farm.worker():
        yield farm


@pytest.fixture(scope="module")
def usual(process, tmp_path_factory):
    return recipes(tmp_path_factory.mktemp("usual"))


@contextmanager
def setting(address):
    QgsSettings().setValue(SCHEDULER_KEY, address)
    try:
        yield
    finally:
        QgsSettings().remove(SCHEDULER_KEY)


@pytest.mark.parametrize(
    ("name", "more"),
    [
        *((kind.key, {}) for kind in ESTIMATORS),
        *(
            (
                "blocksimulation",
                {
                    "REALISATIONS": 23,
                    "KEEP_REALISATIONS": True,
                    "SUFFIX": "b",
                    "CHECKS": None,
                    **own,
                },
            )
            for own in ({}, {"PATH": 1}, {"VARIANT": 6}, {"OTHER_FIELDS": ["ni_pct"]})
        ),
    ],
)
def test_the_bits_are_those_of_a_local_run(name, more, process, usual, farm):
    local, before = process(name, **{**usual[name], **more}), farm.executed()
    with setting(farm.address):
        remote = process(name, **{**usual[name], **more})
    assert "2 workers" in remote.log
    assert farm.executed() > before
    for output in ("OUTPUT", "RISK")[: 1 + bool(more)]:
        np.testing.assert_equal(remote.table(output), local.table(output))


def test_the_pits_of_realisations_are_those_of_a_local_run(process, farm):
    rng = np.random.default_rng(1)
    values = {name: rng.normal(0, 9, 75) for name in ("value", "value_r1", "value_r2", "value_r3")}
    blocks = layers.with_fields(layers.grid(count=(5, 5, 3)), **values)
    given = {"BLOCKS": blocks, "SLOPE": 45, "OPEN_SIDES": True, "REPORT": None}
    local, before = process("optimisepit", **given), farm.executed()
    with setting(farm.address):
        remote = process("optimisepit", **given)
    assert farm.executed() > before
    assert local.table("REALISED")["value"].all()
    for output in ("OUTPUT", "REALISED"):
        np.testing.assert_equal(remote.table(output), local.table(output))


def test_a_spacing_study_is_that_of_a_local_run(process, usual, farm):
    given = {**usual["drillspacing"], "REALISATIONS": 2, "REPORT": None}
    local, before = process("drillspacing", **given), farm.executed()
    with setting(farm.address):
        remote = process("drillspacing", **given)
    assert farm.executed() >= before + 2
    assert np.isfinite(local.table()["metal_error_pct"]).any()
    np.testing.assert_equal(remote.table(), local.table())


def test_a_rule_that_is_a_local_function_travels(farm):
    blocks, power = engine.Grid(ORIGIN, (20, 20, 20), (9, 9, 3)).blocks(), 3
    job = engine.Weighted(SAMPLES, None, "w", lambda lags: np.abs(lags[:, 0]) ** power, log=quiet())
    with engine.Cluster(farm.address, quiet()):
        remote = engine.run(job, blocks)
    np.testing.assert_equal(remote, engine.run(job, blocks))


class Counted(engine.Kriging):
    sent = 0

    def __reduce__(self):
        Counted.sent += 1
        return object.__new__, (engine.Kriging,), self.__dict__


def test_the_samples_are_sent_once_however_many_tiles(farm):
    blocks, sent = engine.Grid(ORIGIN, (10, 10, 10), (10, 10, 10)).blocks(), []
    with engine.Cluster(farm.address, quiet()):
        for tile in (1000, 20):
            Counted.sent = 0
            engine.run(Counted(SAMPLES, MODEL, log=quiet()), blocks, tile=tile)
            sent.append(Counted.sent)
    assert 0 < sent[0] == sent[1]


def kriging(process, feedback=None, **more):
    given = {"SAMPLES": layers.points(SAMPLES.xyz, v=SAMPLES.values["v"]), "FIELDS": ["v"]}
    given |= {
        "BLOCKS": layers.grid(ORIGIN, count=(30, 30, 10)),
        "STRUCTURES": [["spherical", 1, 150, 150, 150, 0, 0, 0]],
    }
    return process("ordinarykriging", feedback, **{**given, **more})


class At(Feedback):
    """Acts once, when the run is a third done."""

    def __init__(self, act):
        super().__init__()
        self.acts = [act]
        self.progressChanged.connect(self._moved)

    def _moved(self, percent):
        self.shares.append(percent)
        while percent > 33 and self.acts:
            self.acts.pop()()


def test_a_worker_that_is_stopped_midway_changes_nothing(process, farm):
    local = kriging(process).table()
    with farm.worker() as third, setting(farm.address):
        feedback = At(third.kill)
        np.testing.assert_equal(kriging(process, feedback).table(), local)
    assert (third.poll() is not None, len(set(feedback.shares)) > 20) == (True, True)


def test_a_cancel_leaves_no_output(process, farm, tmp_path):
    feedback = At(lambda: feedback.cancel())
    with setting(farm.address), refused("Cancelled"):
        kriging(process, feedback, OUTPUT=tmp_path / "out.gpkg")
    assert os.listdir(tmp_path) == []


def test_a_cancel_stops_the_workers_too(farm):
    simulation = engine.Simulation(
        SAMPLES,
        "v",
        MODEL,
        method=engine.SimulationMethod(variant=6),
        histogram=engine.Histogram(gaussian=True),
        log=quiet(),
    )
    blocks = engine.Grid(ORIGIN, (4, 4, 4), (80, 80, 40)).blocks()  # many minutes of work
    with (
        engine.Cluster(farm.address, quiet()),
        engine.cancellable(farm.executing),
        pytest.raises(engine.CancelledError),
    ):
        simulation.realisations(blocks, 4)
    until(lambda: not farm.executing(), 60)


def test_a_worker_with_another_version_or_none_is_named(process, farm, tmp_path):
    other = tmp_path / "other" / "orekrige"
    shutil.copytree(ROOT / "engine", other / "engine")
    (other / "engine" / "newer.py").write_text("VERSION = 2")
    for path in (other.parent, tmp_path):
        with (
            farm.worker(PYTHONPATH=str(path)),
            setting(farm.address),
            refused(r"missing or is another version on tcp://127.0.0.1:\d+, so"),
        ):
            kriging(process)


def test_a_scheduler_that_is_not_there(process):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # held, and never listening
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with (
            pytest.raises(engine.ClusterError, match=f"cluster at {address} cannot be used"),
            engine.Cluster(address, patience=1),
        ):
            pass
    with setting("no such://thing"), refused("cannot be used.*clear the address"):
        kriging(process)


def test_a_cluster_that_goes_away_is_an_error_and_no_wait(process, tmp_path):
    job, blocks = (
        engine.Kriging(SAMPLES, MODEL, log=quiet()),
        engine.Grid(ORIGIN, (9, 9, 9), (9, 9, 9)).blocks(),
    )
    with Farm(tmp_path) as farm:
        with setting(farm.address), refused("it has no workers"):
            kriging(process)
        with farm.worker() as only, engine.Cluster(farm.address, quiet(), patience=2):
            only.kill()
            with pytest.raises(engine.ClusterError, match="it has no workers"):
                engine.run(job, blocks)
        with farm.worker(), setting(farm.address), refused("cannot be used"):
            kriging(process, At(farm.scheduler.kill))


@pytest.mark.parametrize("cancel", [False, True])
def test_a_scheduler_that_falls_silent_is_an_error_and_can_be_cancelled(cancel, tmp_path):
    job = engine.Kriging(SAMPLES, MODEL, log=quiet())
    blocks, silent = engine.Grid(ORIGIN, (9, 9, 9), (9, 9, 9)).blocks(), []
    with Farm(tmp_path) as farm, farm.worker(), ExitStack() as afterwards:
        afterwards.callback(farm.scheduler.send_signal, signal.SIGCONT)
        with (
            engine.cancellable(lambda: cancel and silent),
            engine.Cluster(farm.address, quiet(), patience=2),
        ):
            tiles = map_tiles(job, ((None, blocks) for _ in range(99)), travels=True)
            next(tiles)
            silent.append(farm.scheduler.send_signal(signal.SIGSTOP))
            with pytest.raises(engine.CancelledError if cancel else engine.ClusterError):
                list(tiles)


def test_a_broadcast_that_crosses_the_greeting_does_not_fail_the_connection(tmp_path):
    def interrupt_once(dask_scheduler):
        class Crossing(SchedulerPlugin):
            def add_client(self, scheduler, client):
                scheduler.remove_plugin("crossing")
                news = {"op": "lost-data", "key": "another client's"}
                scheduler.loop.add_callback(scheduler.report, news)

        dask_scheduler.add_plugin(Crossing(), name="crossing")

    with Farm(tmp_path) as farm, farm.worker():
        farm.client.run_on_scheduler(interrupt_once)
        with engine.Cluster(farm.address, quiet()) as cluster:
            assert cluster.threads == 1
