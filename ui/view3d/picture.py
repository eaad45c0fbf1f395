"""The 3D view as a figure for a report: with its legend, its axes and a scale."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen

from ...engine.core.messages import tr
from ...engine.core.round_numbers import round_step
from .camera import Pose
from .key import INK, WIDTH, Key, font, key_height, paint_key

HEIGHT = 640
"""Of the view in a figure, in logical pixels."""
_LEAST_BAR = 72
MAGNIFIED = 3
"""The pixels in each of those."""
_FOOT = 84  # the strip under the view
_ARM = 26
_DOTS_PER_METRE = round(300 / 0.0254)
_CENTRED = int(Qt.AlignmentFlag.AlignCenter)


def figure(view: QImage, key: Key, pose: Pose, field_of_view: float, unit: str) -> QImage:
    """Sets a rendered view beside its legend, over a strip that says how it is seen."""
    width = view.width() / MAGNIFIED
    height = view.height() / MAGNIFIED
    whole_height = max(height + _FOOT, key_height(key))
    size = math.ceil((width + WIDTH) * MAGNIFIED), math.ceil(whole_height * MAGNIFIED)
    image = QImage(*size, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.drawImage(view.rect(), view)
    painter.scale(MAGNIFIED, MAGNIFIED)
    painter.setFont(font(12))
    painter.setPen(QPen(QColor(INK), 1.2))
    _paint_axes(painter, QPointF(56, height + _FOOT / 2 + 4), pose)
    spanned = 2 * pose.distance * math.tan(math.radians(field_of_view / 2))
    _paint_scale(painter, QPointF(130, height + _FOOT / 2), height / spanned, pose, unit)
    painter.translate(width, 0)
    paint_key(painter, key)
    painter.end()
    image.setDotsPerMeterX(_DOTS_PER_METRE)
    image.setDotsPerMeterY(_DOTS_PER_METRE)
    return image


def _paint_axes(painter: QPainter, origin: QPointF, pose: Pose) -> None:
    right, up, _ = pose.axes()
    for axis, name in enumerate((tr("E"), tr("N"), tr("Z"))):
        arm = QPointF(right[axis], -up[axis])
        length = math.hypot(arm.x(), arm.y())
        if length > 0.1:  # or it points at the viewer
            painter.drawLine(origin, origin + arm * _ARM)
            label = origin + arm * (_ARM + 9 / length)
            painter.drawText(QRectF(label.x() - 10, label.y() - 10, 20, 20), _CENTRED, name)


def _paint_scale(painter: QPainter, start: QPointF, scale: float, pose: Pose, unit: str) -> None:
    """Paints a bar of a round length. `scale` is the pixels in a unit, at the camera's target."""
    length = round_step(_LEAST_BAR / scale)
    end = start + QPointF(length * scale, 0)
    painter.drawLine(start, end)
    for tick in (start, end):
        painter.drawLine(tick - QPointF(0, 4), tick + QPointF(0, 4))
    label = tr("{length:,g} {unit} at the middle of the view", length=length, unit=unit)
    painter.drawText(end + QPointF(10, 4), label)
    azimuth = round(pose.azimuth) % 360
    plunge = abs(pose.plunge)
    if pose.plunge >= 0:
        caption = tr(
            "Looking towards {azimuth:03d}°, {plunge:.0f}° down", azimuth=azimuth, plunge=plunge
        )
    else:
        caption = tr(
            "Looking towards {azimuth:03d}°, {plunge:.0f}° up", azimuth=azimuth, plunge=plunge
        )
    painter.drawText(start + QPointF(0, 24), caption)
