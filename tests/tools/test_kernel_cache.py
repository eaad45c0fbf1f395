"""The tests and the programs that they start share one compilation of the kernels."""

import os
import sys

import pytest
from orekrige.engine.geometry.box_tree import _split as kernel
from orekrige.tests.support.programs import call, environment


@pytest.mark.skipif("QGIS_PLUGINPATH" not in os.environ, reason="`dev.py test` makes the link")
def test_another_program_keeps_its_compiled_kernels_where_the_tests_do(tmp_path):
    code = f"from {kernel.__module__} import {kernel.__name__} as k; print(k.stats.cache_path)"
    done = call([sys.executable, "-c", code], environment(tmp_path))
    assert done.stdout.strip() == kernel.stats.cache_path
