"""What a section is called, and the words under that."""

from __future__ import annotations

from ...engine.core.messages import Message, grouped, tr
from ...engine.sections.cross_section import CrossSection

_LOOKING = (
    Message("Looking north"),
    Message("Looking north-north-east"),
    Message("Looking north-east"),
    Message("Looking east-north-east"),
    Message("Looking east"),
    Message("Looking east-south-east"),
    Message("Looking south-east"),
    Message("Looking south-south-east"),
    Message("Looking south"),
    Message("Looking south-south-west"),
    Message("Looking south-west"),
    Message("Looking west-south-west"),
    Message("Looking west"),
    Message("Looking west-north-west"),
    Message("Looking north-west"),
    Message("Looking north-north-west"),
)
APART = "  \N{MIDDLE DOT}  "


def number_text(value: float, decimals: int = 1) -> str:
    """A coordinate with its thousands marked, and with no decimals that are 0."""
    return grouped(round(float(value), decimals) + 0.0, ",.12g").replace("-", "\N{MINUS SIGN}")


def coordinate_text(axis: int, value: float, decimals: int = 1) -> str:
    """An easting if `axis` is 0, or else a northing, with its letter."""
    number = number_text(value, decimals)
    return tr("{northing} N", northing=number) if axis else tr("{easting} E", easting=number)


def length_text(length: float, unit: str) -> str:
    return f"{number_text(length, 3)} {unit}".strip()


def section_title(section: CrossSection, name: str = "") -> str:
    """A section's name, with its northing or its easting if it keeps to one."""
    parts = [name] if name else []
    for axis, coordinates in enumerate(section.xy.T):
        if coordinates.max() - coordinates.min() < 0.01:
            parts.append(coordinate_text(axis, coordinates[0]))
    return APART.join(parts) if name else " ".join([tr("Section"), *parts])


def section_caption(section: CrossSection, unit: str, exaggeration: float = 1.0) -> str:
    """The way that a section looks, how thick its slab is, and any exaggeration."""
    if section.looking is None:
        direction = tr("Unrolled along a bent line")
    else:
        direction = str(_LOOKING[round(section.looking / 22.5) % 16])
        if round(section.looking) % 90:
            direction += f" ({round(section.looking):03d}\N{DEGREE SIGN})"
    parts = [direction, tr("{width} to each side", width=length_text(section.width, unit))]
    if exaggeration != 1:
        parts.append(
            tr("Vertical exaggeration {times:g}\N{MULTIPLICATION SIGN}", times=exaggeration)
        )
    return APART.join(parts)
