"""Changes that a hand makes to a model. Each gives a valid model, or raises `InputError`."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..core.arrays import Floats, Triple
from ..core.errors import InputError
from ..covariance.variogram_model import Shape, Structure, Variogram
from ..geometry.ellipsoid import Ellipsoid

_USUAL_EXPONENT = {Shape.POWER: 1.5, Shape.SPHEROIDAL: 3.0}


def three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def first_guess(variance: float, reach: float) -> Variogram:
    return Variogram(
        Structure(Shape.NUGGET, three_digits(0.2 * variance)),
        Structure(
            Shape.SPHERICAL, three_digits(0.8 * variance), Ellipsoid.sphere(three_digits(reach))
        ),
    )


def with_nugget_first(model: Variogram) -> Variogram:
    others = (part for part in model.structures if part.shape is not Shape.NUGGET)
    return Variogram(Structure(Shape.NUGGET, model.nugget), *others)


def frame(model: Variogram) -> Ellipsoid:
    """The ranges of the last structure that is not a sphere, whose axes are the model's."""
    ranges = [part.ranges for part in model.structures if part.ranges]
    stretched = [e for e in ranges if len(set(e.radii)) > 1 or any(e.angles)]
    return (stretched or ranges or [Ellipsoid.sphere(1.0)])[-1]


def range_along(part: Structure, axis: Floats) -> float:
    steep = float(np.linalg.norm(part.ranges.metric @ axis)) if part.ranges else np.inf
    return 1 / steep if steep > 1e-12 else np.inf


def replaced(model: Variogram, index: int, *parts: Structure) -> Variogram:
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
    return Variogram(*(replace(p, sill=s) for p, s in zip(model.structures, sills, strict=True)))


def with_range(model: Variogram, index: int, axis: Floats, length: float) -> Variogram:
    """Scales the structure's radius nearest to `axis`, so that it reaches about that far."""
    part = model.structures[index]
    if part.ranges is None:
        return model
    radii, nearest = list(part.ranges.radii), int(np.abs(part.ranges.axes @ axis).argmax())
    scaled = radii[nearest] * length / range_along(part, axis)
    radii[nearest] = three_digits(scaled if np.isfinite(scaled) and scaled else length)
    return replaced(
        model, index, replace(part, ranges=Ellipsoid(*radii).turned(part.ranges.angles))
    )


def turned(model: Variogram, angles: Triple) -> Variogram:
    """Turns the structures that lie on the model's axes. One with angles of its own stays."""
    before, parts = frame(model).angles, []
    for part in model.structures:
        e = part.ranges
        follows = e and (e.angles == before or len(set(e.radii)) == 1)
        parts.append(replace(part, ranges=e.turned(angles)) if e and follows else part)
    return Variogram(*parts)


def with_another(model: Variogram, reach: float) -> Variogram:
    """Splits the last structure into a shorter one and itself."""
    last = model.structures[-1]
    if last.ranges is None:
        added = Structure(Shape.SPHERICAL, last.sill, Ellipsoid.sphere(three_digits(reach)))
        return Variogram(*model.structures, added)
    a, b, c = (three_digits(radius / 3) for radius in last.ranges.radii)
    half = replace(last, sill=last.sill / 2)
    shorter = replace(half, ranges=Ellipsoid(a, b, c, *last.ranges.angles))
    return replaced(model, len(model.structures) - 1, shorter, half)


def without(model: Variogram, index: int) -> Variogram:
    """Its sill goes to its neighbour, so that the total stays."""
    parts = list(model.structures)
    if parts[index].shape is Shape.NUGGET or len(parts) < 3:
        raise InputError("A model keeps its nugget and one structure. A sill may be set to 0.")
    gone, heir = parts.pop(index), min(index, len(parts) - 1)
    parts[heir] = replace(parts[heir], sill=float(f"{parts[heir].sill + gone.sill:.12g}"))
    return Variogram(*parts)
