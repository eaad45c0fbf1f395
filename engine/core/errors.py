"""The one family of errors. Each names the cause and what to do about it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .messages import Message, headed


class OreKrigeError(Exception):
    """The base of every error that OreKrige raises on purpose.

    Its text names the cause and what to do about it. `message` is the same before translation.
    """

    def __init__(self, template: str, /, **arguments: object) -> None:
        super().__init__(template)
        self.message = Message(template, **arguments)

    def __str__(self) -> str:
        return str(self.message)


class InputError(OreKrigeError):
    """Raised for data or a parameter that cannot be used."""


class OpenMeshError(InputError):
    """Raised for a mesh that does not enclose a volume, even after repair."""


class OutputError(OreKrigeError):
    """Raised for a result that cannot be written."""


class DependencyError(OreKrigeError):
    """Raised when a Python package that is needed is absent, too old or broken."""


class ClusterError(OreKrigeError):
    """Raised when a Dask cluster cannot be reached or used."""


class CancelledError(OreKrigeError):
    """Raised inside `cancellable` once the user has stopped the work."""


@contextmanager
def about(subject: object) -> Iterator[None]:
    """Heads any input error raised inside with the name of its layer, file or row."""
    try:
        yield
    except InputError as error:
        error.message = headed(subject, error.message)
        raise
