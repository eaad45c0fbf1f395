"""Kernels are compiled once, are never stale, and give the same bits however they were got."""

import importlib
import os
import pickle
import subprocess
import sys
import time
import uuid

import numba
import numpy as np
import pytest
from orekrige.engine.core import compiled, kernel_compiler
from orekrige.engine.core.kernel_digest import kernel_digest
from orekrige.engine.core.tile_runner import cancellable
from orekrige.tests.support.kernels import called_from_python, engine_kernels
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
LEFT_OUT = """
from orekrige.engine.precompile import warm
from orekrige.engine.core.tile_runner import cancellable
from orekrige.tests.support.kernels import called_from_python

warm()
print([f"{k.__module__}.{k.__name__}" for k in called_from_python() if not k.signatures])
"""
PARTS = '''
from enum import IntEnum
from typing import NamedTuple
import numpy as np
from orekrige.engine.core.compiled import inlined, kernel

FACTOR = 2
OFFSET = 100
TABLE = np.array([10, 20])
Shape = IntEnum("Shape", {"ROUND": 5})
Pair = NamedTuple("Pair", [("low", int), ("high", int)])

@kernel
def scale(number):
    """A docstring."""
    return number * FACTOR  # a comment

@kernel
def halve(number):
    return halve(number // 2) + halve(number // 4) // 99 + 1 if number > 1 else 0
'''
USERS = """
from orekrige.engine.core.compiled import kernel
from . import parts
from .parts import TABLE, Pair, Shape, halve, scale

@kernel
def calling(): return scale(3)
@kernel
def by_module(): return parts.OFFSET
@kernel
def looking_up(): return TABLE[1]
@kernel
def choosing(): return Shape.ROUND.value
@kernel
def pairing(): return Pair(1, 2).low
@kernel
def given(pair): return pair.low
@kernel
def recurring(): return halve(1024)
"""
ANSWERS = {"calling": 6, "by_module": 100, "looking_up": 20, "choosing": 5, "pairing": 1}
ANSWERS |= {"given": 1, "recurring": 10}


class Package:
    """Two files of kernels, which can be changed and imported afresh, as by an update."""

    def __init__(self, folder):
        self.name = f"kernels_{uuid.uuid4().hex}"
        self.folder = folder / self.name
        self.folder.mkdir()

    def load(self, parts=PARTS):
        (self.folder / "parts.py").write_text(parts)
        (self.folder / "users.py").write_text(USERS)
        for name in [name for name in sys.modules if name.startswith(self.name)]:
            del sys.modules[name]
        importlib.invalidate_caches()
        return importlib.import_module(f"{self.name}.users")

    def run(self, parts=PARTS, names=ANSWERS):
        """The kernels' answers, and the names of those that had to be compiled."""
        users = self.load(parts)
        arguments = {"given": [users.Pair(1, 2)]}
        answers = {name: getattr(users, name)(*arguments.get(name, [])) for name in names}
        return answers, {name for name in names if getattr(users, name).stats.cache_misses}


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("OREKRIGE_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def package(cache, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return Package(tmp_path)


def test_a_change_in_another_file_recompiles_its_users_and_no_others(package):
    assert package.run() == (ANSWERS, set(ANSWERS))
    for old, new, changed in [
        ("# a comment", "# another\n\n", {}),
        ("\nfrom enum", "\n\n\nfrom enum", {}),
        ("A docstring.", "Reworded.", {}),
        ("FACTOR = 2", "FACTOR = 3", {"calling": 9}),
        ("FACTOR = 2", "FACTOR = 2.0", {"calling": 6}),
        ("number * FACTOR", "number + FACTOR", {"calling": 5}),
        ("@kernel\ndef scale", "@inlined\ndef scale", {"calling": 6}),
        ("OFFSET = 100", "OFFSET = 101", {"by_module": 101}),
        ("[10, 20]", "[10, 21]", {"looking_up": 21}),
        ('"ROUND": 5', '"ROUND": 6', {"choosing": 6}),
        ('"low", int), ("high"', '"high", int), ("low"', {"pairing": 2, "given": 2}),
    ]:
        assert old in PARTS
        assert package.run(PARTS.replace(old, new)) == (ANSWERS | changed, set(changed)), new


def test_an_update_with_no_restart_does_not_link_to_the_old_code(package, monkeypatch):
    # Each version is numbered as by a process of its own. A kernel that recurs is not inlined.
    for step, answer in (("+ 1", 10), ("+ 2", 20)):
        monkeypatch.setattr(
            numba.core.bytecode.FunctionIdentity, "_unique_ids", iter(range(10**6, 10**7))
        )
        assert package.run(PARTS.replace("+ 1", step), ["recurring"])[0] == {"recurring": answer}


def test_a_package_under_another_name_has_kernels_of_its_own(package, tmp_path):
    for copy in (package, Package(tmp_path)):
        assert copy.run(names=["given"]) == ({"given": 1}, {"given"})


def test_a_damaged_file_is_compiled_again_and_mended(package, cache):
    package.run(names=["by_module"])
    (file,) = cache.iterdir()
    whole = file.read_bytes()
    for damaged in (b"", whole[:-9], whole[:500] + bytes(50) + whole[550:]):
        file.write_bytes(damaged)
        assert package.run(names=["by_module"]) == ({"by_module": 100}, {"by_module"})
    assert package.run(names=["by_module"]) == ({"by_module": 100}, set())


def test_kernels_run_where_no_cache_can_be_written(package, cache):
    cache.write_text("a file in the folder's place, which stops an administrator too")
    for _ in range(2):
        assert package.run(names=["by_module"]) == ({"by_module": 100}, {"by_module"})


def test_only_our_own_files_are_deleted_and_only_when_long_unused(package, cache):
    old = ["gone.kernel", "kernels-mine/a.txt", "notes.txt"]
    for name in [*old, "recent.kernel"]:
        (cache / name).parent.mkdir(parents=True, exist_ok=True)
        (cache / name).touch()
    for name in old:
        os.utime(cache / name.partition("/")[0], (0, time.time() - 100 * 86400))
    package.run(names=["by_module"])
    left = sorted(path.name for path in cache.iterdir())[1:]
    assert left == ["kernels-mine", "notes.txt", "recent.kernel"]


def test_a_value_whose_change_would_go_unnoticed_is_refused(package):
    users = package.load(PARTS + "OFFSET = lambda: 1")
    with pytest.raises(TypeError, match="would not notice"):
        users.by_module()


def test_every_kernel_has_a_digest_of_its_own():
    kernels = engine_kernels()
    assert len({kernel_digest(kernel, ()) for kernel in kernels}) == len(kernels) > 100
    assert all(pickle.loads(pickle.dumps(kernel)) is kernel for kernel in kernels)


def test_a_numba_whose_insides_have_changed_still_compiles(monkeypatch, cache):
    assert compiled._compiler is kernel_compiler.Outer
    monkeypatch.delattr(numba.core.compiler.CompileResult, "_reduce")
    with pytest.warns(RuntimeWarning, match="cannot keep the code.*_reduce"):
        monkeypatch.setattr(compiled, "_compiler", compiled._choose_compiler())
    assert compiled.kernel(lambda numbers: numbers[1])(np.arange(3)) == 1


def test_a_cancel_during_the_first_import_does_not_turn_the_cache_off():
    with cancellable(lambda: True):
        assert compiled._choose_compiler() is kernel_compiler.Outer


def test_each_kernel_runs_its_own_copy_of_those_that_it_calls(package):
    users = package.load()
    users.recurring()
    lines = users.recurring.inspect_llvm(()).splitlines()
    (copy,) = (line for line in lines if line.startswith("define") and "halve" in line)
    assert copy.startswith("define internal")


def test_two_runs_that_compile_at_once_have_the_bits_of_a_later_one(tmp_path, cache):
    command = [sys.executable, "-c", KRIGE]
    variables = environment(tmp_path)
    runs = [subprocess.Popen(command, env=variables, stdout=subprocess.PIPE) for _ in range(2)]
    first, second = (run.communicate()[0].decode().strip() for run in runs)
    files = {path: path.stat().st_ino for path in cache.iterdir()}
    assert len(first) > 60
    assert first == second == call(command, variables).stdout.strip()
    assert files == {path: path.stat().st_ino for path in cache.iterdir()}


def test_precompiling_leaves_out_no_kernel(tmp_path):
    assert len(called_from_python()) > 40
    done = call([sys.executable, "-c", LEFT_OUT], environment(tmp_path))
    assert done.stdout.strip() == "[]", done.stdout + done.stderr
