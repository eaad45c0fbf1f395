"""What a person may fix before a variogram is fitted."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..core.arrays import Floats
from ..core.errors import InputError
from ..covariance.structures import Shape
from .directions import VariogramMeasure

FITTED_SHAPES = (Shape.SPHERICAL, Shape.EXPONENTIAL, Shape.GAUSSIAN, Shape.CUBIC, Shape.QUADRATIC)
FITTED_MEASURES = (
    VariogramMeasure.SEMIVARIOGRAM,
    VariogramMeasure.CORRELOGRAM,
    VariogramMeasure.NORMAL_SCORES,
)


def usual_measure(variables: Iterable[Floats]) -> VariogramMeasure:
    """The measure to draw: the correlogram, if a grade's coefficient of variation is over a half.

    A skewed grade's semivariogram follows the richness of the ground that each lag's pairs are in.
    """
    skewed = any(values.min() >= 0 and values.std() > values.mean() / 2 for values in variables)
    return VariogramMeasure.CORRELOGRAM if skewed else VariogramMeasure.SEMIVARIOGRAM


@dataclass(frozen=True)
class FitConstraints:
    """What is fixed before a variogram is fitted. Whatever is None is found from the data.

    `structures` counts those beside the nugget. `nugget` and `sill` are in the grade's unit
    squared, and `sill` is the total, with the nugget. Angles are GSLIB's, in degrees. `reach` is
    the greatest distance between two samples that the fit compares, in length units.

    With the semivariogram as `measure`, the values are fitted as they are. With the correlogram, or
    none, their model is derived from that of their normal scores.
    """

    shape: Shape | None = None
    structures: int | None = None
    nugget: float | None = None
    sill: float | None = None
    azimuth: float | None = None
    dip: float | None = None
    rake: float | None = None
    anisotropic: bool | None = None
    measure: VariogramMeasure | None = None
    reach: float | None = None

    def __post_init__(self) -> None:
        if self.shape not in (None, *FITTED_SHAPES) or self.measure not in (None, *FITTED_MEASURES):
            raise InputError("That type of structure, or that measure, cannot be fitted.")
        if self.structures not in (None, 1, 2, 3):
            raise InputError("A fit takes 1, 2 or 3 structures beside the nugget.")
        if (self.nugget or 0) < 0 or (self.sill is not None and not self.sill > (self.nugget or 0)):
            raise InputError("The nugget must be 0 or more, and the total sill greater than it.")
        if self.reach is not None and not self.reach > 0:
            raise InputError("The longest lag must be greater than 0.")
        if self.anisotropic is False and self.angles != (None, None, None):
            raise InputError("An isotropic model has no angles. Clear them.")

    @property
    def angles(self) -> tuple[float | None, float | None, float | None]:
        return self.azimuth, self.dip, self.rake
