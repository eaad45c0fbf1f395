"""The bits of a result do not depend on which kernels a process compiled or loaded before."""

import importlib
import pkgutil
import sys

from numba.extending import is_jitted
from orekrige import engine
from orekrige.tests.support.programs import call, environment

KRIGE = """
import hashlib
from orekrige import engine
from orekrige.tests.support import fields

samples = fields.drilled(1, engine.Ellipsoid(120, 60, 30, 40))
model = engine.Variogram(engine.Structure("nugget", 0.1), engine.Structure("exponential", 0.9, 150))
blocks = engine.Grid(tuple(samples.xyz.min(axis=0)), (10, 10, 10), (30, 30, 10)).blocks()
found = engine.run(engine.Kriging(samples, model, log=engine.Log.silent()), blocks)
print(hashlib.sha256(found["v_ok"].tobytes()).hexdigest())
"""


def called_by(kernel):
    function = kernel.py_func
    named = (function.__globals__.get(name) for name in function.__code__.co_names)
    return set(filter(is_jitted, named))


def reorders(kernel):
    return kernel.targetoptions["fastmath"] or any(map(reorders, called_by(kernel)))


def test_no_kernel_calls_a_copy_of_arithmetic_that_may_be_reordered():
    modules = pkgutil.walk_packages(engine.__path__, f"{engine.__name__}.")
    members = (vars(importlib.import_module(module.name)).values() for module in modules)
    called = {inner for own in members for k in filter(is_jitted, own) for inner in called_by(k)}
    loose = set(filter(reorders, called))
    assert len(loose) > 10
    assert [k.__name__ for k in loose if not k.targetoptions.get("forceinline")] == []


def test_the_run_that_compiles_has_the_bits_of_later_ones(tmp_path):
    variables = {**environment(tmp_path), "OREKRIGE_CACHE": str(tmp_path / "kernels")}
    first, second = (call([sys.executable, "-c", KRIGE], variables).stdout for _ in range(2))
    assert len(first) > 60
    assert first == second
