"""Imitates Windows, where a file that is open can be neither renamed, replaced nor removed."""

import errno
import os
from contextlib import suppress
from pathlib import Path

import pytest

OPEN_FILES = Path("/proc/self/fd")


def open_files():
    paths = set()
    for link in OPEN_FILES.iterdir():
        with suppress(OSError):
            paths.add(os.readlink(link))
    return paths


def imitate(monkeypatch):
    if not OPEN_FILES.is_dir():
        pytest.skip("this system does not list its open files")

    def guarded(function):
        def call(*paths, **options):
            folder = OPEN_FILES / str(options["dir_fd"]) if options.get("dir_fd") else ""
            if {os.path.realpath(os.path.join(folder, path)) for path in paths} & open_files():
                raise PermissionError(errno.EACCES, "The file is in use by another process")
            return function(*paths, **options)

        return call

    for name in ("replace", "rename", "unlink", "remove"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
