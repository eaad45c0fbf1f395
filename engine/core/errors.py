"""The one family of errors. Each names the cause and what to do about it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .messages import Message, headed


class OreKrigeError(Exception):
    def __init__(self, template: str, /, **arguments: object) -> None:
        super().__init__(template)
        self.message = Message(template, **arguments)

    def __str__(self) -> str:
        return str(self.message)


class InputError(OreKrigeError):
    """Data or a parameter that cannot be used."""


class OpenMeshError(InputError):
    """A mesh that does not enclose a volume, even after repair."""


class OutputError(OreKrigeError):
    """A result that cannot be written."""


class DependencyError(OreKrigeError):
    """A Python package that is needed and absent."""


class ClusterError(OreKrigeError):
    """A cluster that cannot be reached or used."""


class CancelledError(OreKrigeError):
    """The user stopped the work."""


@contextmanager
def about(subject: object) -> Iterator[None]:
    """Heads any input error raised inside with the name of its layer, file or row."""
    try:
        yield
    except InputError as error:
        error.message = headed(subject, error.message)
        raise
