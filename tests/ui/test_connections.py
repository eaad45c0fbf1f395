"""What is done when Qt deletes an object."""

import gc
import weakref

from orekrige.ui.connections import when_destroyed
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QObject


def test_the_action_outlives_a_collection_between_closing_and_deletion(qgis_app):
    done = []

    def closed():
        dialog = QObject()
        child = QObject(dialog)
        child.dialog = dialog

        def action():
            done.append(child is not None)

        when_destroyed(child, action)
        dialog.deleteLater()
        return weakref.ref(action)

    action = closed()
    gc.collect()
    assert action() is not None
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert done == [True]
