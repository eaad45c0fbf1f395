import sys

from orekrige.tests.support.programs import call, environment

_UNLOAD_DURING_A_RUN = """
import os, time
from qgis.core import *
from orekrige.plugin.entry import Plugin

application = QgsApplication([], False)
application.initQgis()
plugin = Plugin(None)
plugin.initProcessing()
algorithm = application.processingRegistry().createAlgorithmById("orekrige:definevariogram")
given = {"STRUCTURES": [["spherical", 1, 9, 9, 9, 0, 0, 0]], "OUTPUT": "TEMPORARY_OUTPUT"}
context, feedback, ended = QgsProcessingContext(), QgsProcessingFeedback(), []
task = QgsProcessingAlgRunnerTask(algorithm, given, context, feedback)
task.executed.connect(lambda succeeded, _: ended.append(succeeded))
application.taskManager().addTask(task)
plugin.unload()
while not ended:
    application.processEvents()
    time.sleep(0.01)
print(ended, algorithm.id(), flush=True)
os._exit(0)
"""


def test_a_run_ends_well_though_the_plugin_is_unloaded_meanwhile(tmp_path):
    variables = {**environment(tmp_path), "MALLOC_PERTURB_": "165"}  # spoils freed memory
    done = call([sys.executable, "-c", _UNLOAD_DURING_A_RUN], variables)
    assert done.stdout == "[True] orekrige:definevariogram\n", done.stderr
