"""Makes the engine ready: checks its packages, offers to mend them, and compiles the kernels.

Each of those runs in a process of its own. A broken package could crash QGIS, and compiling would
make it stutter.
"""

from __future__ import annotations

import html
import os
import shutil
import sys
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsSettings
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QProcess, QProcessEnvironment, Qt, QTimer
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton

from ..engine.core.messages import Message, listing, tr
from ..engine.runtime import required_packages
from ..engine.runtime.macos_signing import forbids_compiled_code
from ..engine.runtime.package_trial import read_faults
from ..engine.runtime.required_packages import DOWNLOADABLE
from . import packages

_COMPILED_KEY = "orekrige/compiled"
"""The setting that says for which plugin and which numba the kernels were compiled."""
_ROOT = Path(__file__).parent.parent
_LEVEL = Qgis.MessageLevel
_SHOWN_OUTPUT = 4000
"""The characters that are shown from the end of what pip printed."""
_KILL_WAIT_MS = 2000
_SUCCESS_SECONDS = 10
"""How long good news stays in the message bar. Other messages stay until they are closed."""


class Setup(QObject):  # type: ignore[misc]
    """Checks the packages as QGIS starts, and says nothing if all is well."""

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface
        self._notice: Any = None
        self._downloading = False
        self._restart: Message | None = None
        """The request to restart QGIS, once that is the only way on."""
        self.process: QProcess | None = None
        self.faults: dict[str, Message] = {}
        """What is wrong with each package that cannot be used."""
        self.check(asked=False)

    def shut(self) -> None:
        """Stops any check or download, as the plugin unloads."""
        self._say("")
        self._stop()
        if self._downloading:
            shutil.rmtree(self._staging, ignore_errors=True)

    def check(self, *, asked: bool = True) -> None:
        """Tries the packages. A user who asked is also told if they all work."""
        if forbids_compiled_code():
            self._say(str(required_packages.FORBIDDEN_BY_MACOS), _LEVEL.Critical)
        elif self._restart:
            self._say(str(self._restart), _LEVEL.Warning)
        elif not self._downloading:
            self._start(
                ["-m", f"{_ROOT.name}.engine.runtime.package_trial"], partial(self._checked, asked)
            )

    def ask(self) -> None:
        """Downloads the packages that have faults, if the user agrees."""
        names = self._to_download()
        if not names or self._downloading:
            return
        question = tr(
            "Download {names} from the Python Package Index, and install into your QGIS profile? "
            "It is about 80 MB, and needs no administrator. QGIS's own packages stay as they "
            "are.\n\nTo remove it later, delete {folder}.",
            names=listing(names),
            folder=packages.own_folder().parent,
        )
        answer = QMessageBox.question(self._iface.mainWindow(), "OreKrige", question)
        if answer == QMessageBox.StandardButton.Yes:
            shutil.rmtree(self._staging, ignore_errors=True)
            self._say(tr("Installing {names}. You can go on working.", names=listing(names)))
            self._downloading = True
            arguments = packages.pip_arguments(names, self._staging)
            self._start(arguments, partial(self._downloaded, names))

    @property
    def _staging(self) -> Path:
        return packages.own_folder().with_name("downloading")

    def _to_download(self) -> list[str]:
        """The packages that a download would mend. None can suit a numpy that has a fault."""
        can_be_mended = all(map(required_packages.can_be_mended, self.faults.values()))
        if "numpy" in self.faults or not can_be_mended:
            return []
        return [name for name in DOWNLOADABLE if name in self.faults]

    def _checked(self, asked: bool, worked: bool, printed: str) -> None:
        """Takes in the result of the packages' trial. If they work, it goes on to compile."""
        # Where the other process cannot even start, what is absent is still known.
        self.faults = {name: required_packages.absent(name) for name in packages.missing()}
        self.faults.update(read_faults(printed))
        for name in DOWNLOADABLE:
            required_packages.bar_import(name, self.faults.get(name))
            if asked and (fault := required_packages.import_fault(name)):
                self.faults[name] = fault  # what works there may yet clash with QGIS's libraries
        if self.faults:
            self._tell_faults()
        elif asked:
            ready = tr("It is ready. Its algorithms are in the Processing toolbox.")
            self._say(ready, _LEVEL.Success)
        if worked and set(self.faults) <= {"matplotlib"}:
            self._compile_kernels()

    def _tell_faults(self) -> None:
        """Shows the faults in the message bar, with a button if a download would mend them."""
        sentences = [str(fault) for fault in self.faults.values()]
        if "numpy" in self.faults:
            sentences = [str(self.faults["numpy"]), str(required_packages.remedy("numpy"))]
        elif "matplotlib" in self.faults:
            sentences.append(tr("Without matplotlib, no report with a chart can be written."))
        self._say(" ".join(sentences), _LEVEL.Warning)
        if self._to_download():
            button = QPushButton(tr("Install…"))
            button.setObjectName("OreKrigeInstall")
            button.clicked.connect(lambda: QTimer.singleShot(0, self.ask))
            self._notice.layout().addWidget(button)

    def _downloaded(self, names: list[str], worked: bool, printed: str) -> None:
        """Installs what pip has downloaded, or says why that failed."""
        self._downloading = False
        try:
            if worked:
                packages.adopt(names, self._staging)
        except OSError as error:
            worked = False
            printed = str(error)
        shutil.rmtree(self._staging, ignore_errors=True)
        if not worked:
            self._tell_faults()
            self._tell_failure(packages.advice_after(printed, names), printed)
        elif any(map(packages.partly_imported, names)):
            self._await_restart(names)
        else:
            self.check()

    def _await_restart(self, names: list[str]) -> None:
        """Keeps these packages from being imported until QGIS is restarted, and says so."""
        self._restart = required_packages.restart_for(names)
        for name in names:
            required_packages.bar_import(name, self._restart)
        self.check()

    def _tell_failure(self, advice: str, printed: str) -> None:
        box = QMessageBox(
            QMessageBox.Icon.Warning,
            "OreKrige",
            tr("The installation failed."),
            parent=self._iface.mainWindow(),
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setInformativeText(advice)
        box.setDetailedText(printed[-_SHOWN_OUTPUT:])
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()

    def _compile_kernels(self) -> None:
        """Compiles the kernels, once for each plugin and each numba."""
        numba = Path(find_spec("numba").origin or "")
        files = (_ROOT / "metadata.txt", numba)
        stamp = str([(path, path.stat().st_mtime) for path in files])

        def compiled(worked: bool, _printed: str) -> None:
            if worked:
                QgsSettings().setValue(_COMPILED_KEY, stamp)

        if QgsSettings().value(_COMPILED_KEY) != stamp:
            self._start(["-m", f"{_ROOT.name}.engine.precompile"], compiled)

    def _start(self, arguments: list[str], then: Callable[[bool, str], None]) -> None:
        """Runs Python in place of any other run. `then` gets whether it worked, and its output."""
        self._stop()
        process = QProcess(self)
        self.process = process
        variables = QProcessEnvironment.systemEnvironment()
        folders = [str(packages.own_folder()), str(_ROOT.parent), *filter(None, sys.path)]
        variables.insert("PYTHONPATH", os.pathsep.join(folders))
        process.setProcessEnvironment(variables)
        process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)

        def ended(*_: object) -> None:
            if self.process is process and process.state() == QProcess.ProcessState.NotRunning:
                self.process = None
                printed = bytes(process.readAll()).decode(errors="replace")
                ran = process.error() == QProcess.ProcessError.UnknownError
                then(ran and not process.exitCode(), printed or process.errorString())

        process.finished.connect(ended)
        process.errorOccurred.connect(lambda _: QTimer.singleShot(0, ended))
        process.start(packages.python() or "python3", arguments)

    def _stop(self) -> None:
        process = self.process
        self.process = None
        if process is not None:
            process.kill()
            process.waitForFinished(_KILL_WAIT_MS)

    def _say(self, text: str, level: Qgis.MessageLevel = _LEVEL.Info) -> None:
        """Puts a text in the message bar, in place of the last. An empty text only clears it."""
        bar = self._iface.messageBar()
        if self._notice is not None and not sip.isdeleted(self._notice):
            bar.popWidget(self._notice)
        self._notice = None
        if text:
            title = "" if text.startswith("OreKrige") else "OreKrige"
            self._notice = bar.createMessage(title, html.escape(text, quote=False))
            bar.pushWidget(self._notice, level, _SUCCESS_SECONDS if level == _LEVEL.Success else 0)
