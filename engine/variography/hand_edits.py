"""The changes that the editor makes to a model. Each gives a valid one, or raises `InputError`."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..core.arrays import Floats, Triple
from ..core.errors import InputError
from ..covariance.structures import Shape, Structure
from ..covariance.variogram_model import Variogram
from ..geometry.ellipsoid import Ellipsoid

_USUAL_EXPONENT = {Shape.POWER: 1.5, Shape.SPHEROIDAL: 3.0}


def three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def first_guess(variance: float, reach: float) -> Variogram:
    """A model to start from: a fifth of the variance is nugget, and the rest is spherical."""
    return Variogram(
        Structure(Shape.NUGGET, three_digits(0.2 * variance)),
        Structure(
            Shape.SPHERICAL, three_digits(0.8 * variance), Ellipsoid.sphere(three_digits(reach))
        ),
    )


def with_nugget_first(model: Variogram) -> Variogram:
    """The same model, with exactly one nugget, as its first structure."""
    others = (part for part in model.structures if part.shape is not Shape.NUGGET)
    return Variogram(Structure(Shape.NUGGET, model.nugget), *others)


def frame(model: Variogram) -> Ellipsoid:
    """The ranges of the last structure that is not a sphere, whose axes are the model's."""
    ranges = [part.ranges for part in model.structures if part.ranges]
    stretched = [shape for shape in ranges if len(set(shape.radii)) > 1 or any(shape.angles)]
    return (stretched or ranges or [Ellipsoid.sphere(1.0)])[-1]


def range_along(part: Structure, axis: Floats) -> float:
    """A structure's range along a unit vector. That of a nugget is 0."""
    steep = float(np.linalg.norm(part.ranges.metric @ axis)) if part.ranges else np.inf
    return 1 / steep if steep > 1e-12 else np.inf


def replaced(model: Variogram, index: int, *parts: Structure) -> Variogram:
    """The model with these structures in place of the one at `index`."""
    return Variogram(*model.structures[:index], *parts, *model.structures[index + 1 :])


def with_shape(model: Variogram, index: int, shape: Shape) -> Variogram:
    part = replace(model.structures[index], shape=shape, exponent=_USUAL_EXPONENT.get(shape))
    return replaced(model, index, part)


def with_level(model: Variogram, index: int, level: float) -> Variogram:
    """Moves the sum of the sills up to this structure. The next one gives or takes the change."""
    sills = [part.sill for part in model.structures]
    wanted = three_digits(max(level - sum(sills[:index]), 0.0))
    if index + 1 < len(sills):
        both = sills[index] + sills[index + 1]
        wanted = min(wanted, both)
        sills[index + 1] = float(f"{both - wanted:.12g}")
    sills[index] = wanted
    parts = zip(model.structures, sills, strict=True)
    return Variogram(*(replace(part, sill=sill) for part, sill in parts))


def with_range(model: Variogram, index: int, axis: Floats, length: float) -> Variogram:
    """Scales the structure's radius nearest to `axis`, so that it reaches about that far."""
    part = model.structures[index]
    if part.ranges is None:
        return model
    radii = list(part.ranges.radii)
    nearest = int(np.abs(part.ranges.axes @ axis).argmax())
    scaled = radii[nearest] * length / range_along(part, axis)
    radii[nearest] = three_digits(scaled if np.isfinite(scaled) and scaled else length)
    ranges = Ellipsoid(*radii).turned(part.ranges.angles)
    return replaced(model, index, replace(part, ranges=ranges))


def turned(model: Variogram, angles: Triple) -> Variogram:
    """Turns the structures that lie on the model's axes. One with angles of its own stays."""
    before = frame(model).angles
    parts = list(model.structures)
    for k, part in enumerate(parts):
        if part.ranges and (part.ranges.angles == before or len(set(part.ranges.radii)) == 1):
            parts[k] = replace(part, ranges=part.ranges.turned(angles))
    return Variogram(*parts)


def with_another(model: Variogram, reach: float) -> Variogram:
    """Splits the last structure into a shorter one and itself."""
    last = model.structures[-1]
    if last.ranges is None:
        added = Structure(Shape.SPHERICAL, last.sill, Ellipsoid.sphere(three_digits(reach)))
        return Variogram(*model.structures, added)
    major, semi, minor = (three_digits(radius / 3) for radius in last.ranges.radii)
    half = replace(last, sill=last.sill / 2)
    shorter = replace(half, ranges=Ellipsoid(major, semi, minor, *last.ranges.angles))
    return replaced(model, len(model.structures) - 1, shorter, half)


def without(model: Variogram, index: int) -> Variogram:
    """Removes a structure. Its sill goes to its neighbour, so that the total stays."""
    parts = list(model.structures)
    if parts[index].shape is Shape.NUGGET or len(parts) < 3:
        raise InputError("A model keeps its nugget and one structure. A sill may be set to 0.")
    gone = parts.pop(index)
    heir = min(index, len(parts) - 1)
    parts[heir] = replace(parts[heir], sill=float(f"{parts[heir].sill + gone.sill:.12g}"))
    return Variogram(*parts)
