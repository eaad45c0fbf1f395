import math
import threading
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, strategies as st
from orekrige import engine
from orekrige.engine.core.errors import CancelledError
from orekrige.engine.core.exact_sums import ExactSums
from orekrige.engine.core.tile_runner import abandonable, cancellable, checkpoint, map_tiles

BLOCKS = engine.Grid((0, 0, 0), (1, 1, 1), (10, 10, 10)).blocks()


def test_only_a_few_tiles_are_read_ahead():
    read = []
    tiles = ((read.append(k) or k, BLOCKS[k : k + 1]) for k in range(1000))
    for done, (tile, found) in enumerate(map_tiles(lambda b: {"z": b.centre[:, 2]}, tiles, 2)):
        assert (tile, found["z"][0]) == (done, done % 10 + 0.5)
        assert len(read) <= done + 4


def test_cancel_reaches_a_tile_that_is_being_computed():
    started, stopped = threading.Event(), threading.Event()

    def endless(blocks):
        started.set()
        try:
            while True:
                checkpoint()
        finally:
            stopped.set()

    with engine.cancellable(started.is_set), pytest.raises(engine.CancelledError):
        engine.run(endless, BLOCKS)
    assert stopped.wait(60)


@given(st.lists(st.floats(-1e300, 1e300) | st.just(math.nan)), st.integers(0, 20))
def test_sums_have_no_rounding_error(values, cut):
    sums = ExactSums()
    sums.add_all(np.array(values[cut:]))
    sums.add_all(np.array(values[:cut]))
    assert sums.total == float(sum(Fraction(v) for v in values if v == v))


def test_a_cancel_does_not_wait_for_work_that_can_be_abandoned():
    begun, release = threading.Event(), threading.Event()

    @abandonable
    def deaf(answer):
        begun.set()
        return release.wait() and answer

    with cancellable(begun.is_set), pytest.raises(CancelledError):
        deaf(1)
    release.set()
    with cancellable(lambda: False):
        assert deaf(answer=7) == 7


@given(st.integers(0, 10**6), st.sampled_from([1, 3, 500]), st.sampled_from([0.5, 200]))
def test_sums_by_group_are_exact_whether_their_powers_are_few_or_many(seed, groups, spread):
    rng, sums = np.random.default_rng(seed), ExactSums()
    values = rng.normal(size=300) * 2.0 ** rng.uniform(-spread, spread, 300)
    group = rng.integers(groups, size=300)
    sums.add(values, range(groups), group)
    assert [sums.over([k]) for k in range(groups)] == [
        math.fsum(values[group == k]) for k in range(groups)
    ]
