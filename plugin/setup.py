"""Makes the engine ready: offers to install numba, and compiles the kernels in the background."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QProcess, QProcessEnvironment, Qt, QTimer
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ..engine.dependencies import manual_steps, require_packages
from ..engine.errors import DependencyError
from ..engine.messages import listing, tr
from . import packages

_WARMED = "orekrige/compiled"
_ROOT = Path(__file__).parent.parent


class Setup(QObject):  # type: ignore[misc]
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._notice: Any = None
        self.process: QProcess | None = None
        self._later = QTimer(self)
        self._later.setSingleShot(True)
        self._later.timeout.connect(self.warm)
        if packages.missing():
            self._offer()
        else:
            self._later.start(5000)

    def shut(self) -> None:
        self._later.stop()
        self._say("")
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            process.waitForFinished(2000)
            shutil.rmtree(self._staging, ignore_errors=True)

    @property
    def _staging(self) -> Path:
        return packages.own_folder().with_name("downloading")

    def ask(self) -> None:
        names = packages.missing()
        if not names or self.process is not None:
            return
        question = tr(
            "Download {names} from the Python Package Index, and install into your QGIS profile? "
            "It is about 80 MB, and needs no administrator. QGIS's own packages stay as they "
            "are.\n\nTo remove it later, delete {folder}.",
            names=listing(names),
            folder=packages.own_folder().parent,
        )
        if (
            QMessageBox.question(self._iface.mainWindow(), "OreKrige", question)
            == QMessageBox.StandardButton.Yes
        ):
            shutil.rmtree(self._staging, ignore_errors=True)
            self._say(tr("Installing {names}. You can go on working.", names=listing(names)))
            self._start(
                packages.pip_arguments(names, self._staging),
                lambda problem: self._installed(names, problem),
            )

    def warm(self) -> None:
        """In a process of its own, since compiling would make QGIS stutter."""
        numba = find_spec("numba")
        stamp = str([_ROOT, numba and numba.origin, (_ROOT / "metadata.txt").stat().st_mtime])
        if self.process is None and QgsSettings().value(_WARMED) != stamp:
            self._start(
                ["-m", f"{_ROOT.name}.engine.warm"],
                lambda problem: None if problem else QgsSettings().setValue(_WARMED, stamp),
            )

    def _offer(self) -> None:
        self._say(
            tr("It needs {names}, which this QGIS lacks.", names=listing(packages.missing())),
            Qgis.MessageLevel.Warning,
        )
        button = QPushButton(tr("Install…"))
        button.setObjectName("OreKrigeInstall")
        button.clicked.connect(lambda: QTimer.singleShot(0, self.ask))
        self._notice.layout().addWidget(button)

    def _installed(self, names: list[str], problem: str) -> None:
        try:
            if not problem:
                packages.adopt(names, self._staging)
                require_packages()
        except (OSError, DependencyError) as error:
            problem = str(error)
        shutil.rmtree(self._staging, ignore_errors=True)
        if not problem:
            self._say(
                tr("It is ready. Its algorithms are in the Processing toolbox."),
                Qgis.MessageLevel.Success,
            )
            self.warm()
            return
        self._offer()
        box = QMessageBox(
            QMessageBox.Icon.Warning,
            "OreKrige",
            tr("The installation failed."),
            parent=self._iface.mainWindow(),
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setInformativeText(str(manual_steps(names[0])))
        box.setDetailedText(problem)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _start(self, arguments: list[str], then: Callable[[str], object]) -> None:
        """`then` gets what went wrong, or nothing."""
        self.process = process = QProcess(self)
        variables = QProcessEnvironment.systemEnvironment()
        variables.insert(
            "PYTHONPATH", os.pathsep.join([str(_ROOT.parent), *filter(None, sys.path)])
        )
        process.setProcessEnvironment(variables)
        process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)

        def ended(*_: object) -> None:
            if self.process is process and process.state() == QProcess.ProcessState.NotRunning:
                self.process, printed = None, bytes(process.readAll()).decode(errors="replace")
                worked = (
                    process.error() == QProcess.ProcessError.UnknownError and not process.exitCode()
                )
                then("" if worked else printed[-4000:] or process.errorString())

        process.finished.connect(ended)
        process.errorOccurred.connect(lambda _: QTimer.singleShot(0, ended))
        process.start(packages.python() or "python3", arguments)

    def _say(self, text: str, level: Qgis.MessageLevel = Qgis.MessageLevel.Info) -> None:
        bar = self._iface.messageBar()
        if self._notice is not None and not sip.isdeleted(self._notice):
            bar.popWidget(self._notice)
        self._notice = bar.createMessage("OreKrige", text) if text else None
        if text:
            bar.pushWidget(self._notice, level, 10 if level == Qgis.MessageLevel.Success else 0)
