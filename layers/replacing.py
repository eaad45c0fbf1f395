"""Keeps an earlier result until its successor is whole, and marks one that is being written."""

from __future__ import annotations

import errno
import os
from contextlib import suppress
from pathlib import Path

from ..engine.messages import tr
from .sources import Location
from .stores import files_of


class Replacement:
    """An earlier file waits in the folder `<name>.earlier`. An earlier table of a file does not."""

    def __init__(self, location: Location) -> None:
        path, self._marker = Path(location.store), location.marker
        self._folder = path.with_name(path.name + ".earlier")
        self._files = [] if location.table else files_of(path)
        self.broken = os.path.exists(self._marker)
        """Whether a run that was cut short has left something there."""
        if not path.is_file():
            self._files = self._files if self.broken else []
        elif not path.stat().st_mode & 0o222:
            raise PermissionError(errno.EACCES, tr("it is read-only"))
        elif self._files and not self.broken:
            self.forget()
            try:
                self._folder.mkdir(exist_ok=True)
                for own in filter(Path.exists, self._files):
                    own.replace(self._folder / own.name)
            except OSError:
                self.restore()
                raise

    def mark(self) -> None:
        """If QGIS is killed, the marker stays, and the output is refused as an input."""
        with suppress(OSError):  # then the output will fail too, and say why
            self._marker.write_text(tr("OreKrige has not finished writing this layer."), "utf-8")

    def unmark(self) -> None:
        with suppress(OSError):
            self._marker.unlink()

    def restore(self) -> bool:
        """Whether there was an earlier file, which is now back."""
        waiting = [own for own in self._files if os.path.exists(self._folder / own.name)]
        with suppress(OSError):
            for own in waiting:
                (self._folder / own.name).replace(own)
            self.forget()
            return bool(waiting)
        return False

    def forget(self) -> None:
        with suppress(OSError):
            for own in self._files:
                (self._folder / own.name).unlink(missing_ok=True)
            self._folder.rmdir()
