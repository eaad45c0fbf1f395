"""The choices of a fit: its nugget, whether it is anisotropic, its shape and its count."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.optimize import nnls

from ..arrays import Floats, Ints, floats
from ..errors import InputError
from ..geometry.ellipsoid import Ellipsoid, rotation
from ..messages import Log
from .cloud import Cloud, Points3D
from .directions import Direction, Lags, Points
from .experimental import Variography
from .fixed import Fixed
from .leastsquares import Freedom, Trial, best, isotropic, nested, oriented, refine
from .model import Shape, Structure, Variogram
from .pairs import FOLDS
from .scoring import advantage, squared_errors

_SMOOTH_NUGGET = 0.005


class Fitter:
    def __init__(self, variables: list[Variography], fixed: Fixed, log: Log) -> None:
        self.variables, self.fixed, self.log = variables, fixed, log
        first = variables[0]
        self.extent = np.ptp(first.xyz, axis=0)
        self.reach = fixed.reach or float(np.linalg.norm(self.extent)) / 2
        self.shapes = [fixed.shape] if fixed.shape else [Shape.SPHERICAL, Shape.EXPONENTIAL]
        self.nugget = self._known_nugget()
        sill = None if fixed.sill is None else fixed.sill / first.variance
        if sill is not None and not 0.5 <= sill <= 2:
            log.warn(
                "The fixed sill, {sill:g}, is far from the samples' variance, {variance:.4g}, so "
                "the fit is poor. Sills here are true ones, and not normalised.",
                sill=fixed.sill,
                variance=first.variance,
            )
        if self.nugget is not None and fixed.nugget is None:
            self.nugget = min(self.nugget, 0.95 * (sill or 1.0))
        self.free = Freedom(
            min(first.step, self.reach) / 2, 2 * self.reach, nugget=self.nugget is None, sill=sill
        )

    def fitted(self) -> tuple[Trial, Cloud]:
        cloud = Cloud(self.variables, np.eye(3), self.reach)
        points = cloud.points()
        if points.ring.max(initial=0) < 3:
            raise InputError(
                "There are too few pairs to fit a variogram. Raise the longest lag, or type a "
                "model."
            )
        start = 0.2 if self.nugget is None else self.nugget
        spheres = [isotropic(shape, start, points, self.free) for shape in self.shapes]
        trial = self._structured(spheres, points, self.free)
        if stretched := self._anisotropic(best(spheres, points), trial, cloud):
            trial, cloud, self.free = stretched
            points = cloud.points()
        if (
            trial.shape in (Shape.GAUSSIAN, Shape.CUBIC)
            and self.fixed.nugget is None
            and trial.nugget < _SMOOTH_NUGGET
        ):
            trial = refine(
                replace(trial, nugget=_SMOOTH_NUGGET), points, replace(self.free, nugget=False)
            )
            self.log.info(
                "A small nugget is kept, since so smooth a model is nearly singular without."
            )
        self._judge(trial)
        return trial, cloud

    def _known_nugget(self) -> float | None:
        first = self.variables[0]
        if self.fixed.nugget is not None:
            return self.fixed.nugget / first.variance
        if first.has_holes:
            found = [
                _downhole_nugget(v, v.variograms([Direction(downhole=True)], Lags(v.step, 7))[0])
                for v in self.variables
            ]
            if np.isfinite(found).all():
                self.log.info(
                    "The nugget, {share:.0%} of the variance, is from pairs down the holes.",
                    share=np.mean(found),
                )
                return float(np.mean(found))
        self.log.info("There are no close pairs down holes, so the nugget is fitted with the rest.")
        return None

    def _anisotropic(
        self, single: Trial, sphere: Trial, cloud: Cloud
    ) -> tuple[Trial, Cloud, Freedom] | None:
        fixed, xyz = self.fixed, self.variables[0].xyz
        if fixed.anisotropic is False:
            return None
        asked = fixed.anisotropic or fixed.angles != (None, None, None)
        spread = np.linalg.svd(xyz - xyz.mean(axis=0), compute_uv=False)
        if not asked and spread[1] < 0.03 * spread[0]:
            self.log.warn(
                "The samples lie along one line, so the model is isotropic. Its range across that "
                "line is a guess."
            )
            return None
        flat = self.extent[2] <= 1e-6 * self.extent.max()
        turning = [given is None and not (flat and k) for k, given in enumerate(fixed.angles)]
        free = replace(
            self.free, axes=2 if flat else 3, angles=(turning[0], turning[1], turning[2])
        )
        points, found = cloud.points(), []
        for start in dict.fromkeys([single, sphere]):
            own = replace(free, spheres=len(start.sills) > 1)
            if grown := self._grown(self._held(oriented(start, points, own), points, own), own):
                found.append((*grown, own))
        # It must clearly krige better, or else hold in unseen ground and krige no worse.
        errors = [self._errors(trial) for trial in (*(f[0] for f in found), sphere)]
        for k in sorted(
            range(len(found)),
            key=lambda k: float(
                np.nan_to_num(errors[k][0]).sum() / max(np.isfinite(errors[k][0]).sum(), 1)
            ),
        ):
            better = advantage(errors[k][0], *errors[-1])
            if asked or (
                _stretched(found[k][0])
                and (better > 1 or (better > -1 and self._supported(sphere, *found[k])))
            ):
                return found[k]
        self.log.info("The data do not support an anisotropy, so the model is isotropic.")
        return None

    def _grown(self, trial: Trial, free: Freedom) -> tuple[Trial, Cloud] | None:
        """Refitted to clouds in its own metric, with whichever shape and count then suit it."""
        for _ in range(2):
            cloud = Cloud(
                self.variables,
                trial.metric,
                self.reach / np.cbrt(trial.ranges[-1].prod()),
                self.reach,
            )
            if not len((points := cloud.points()).gamma):
                return None
            trial = refine(trial, points, free)
        shapes = [refine(replace(trial, shape=shape), points, free) for shape in self.shapes]
        return best(shapes, points) if free.spheres else self._structured(
            shapes, points, free
        ), cloud

    def _errors(self, trial: Trial) -> tuple[Floats, Ints]:
        """Of the first variable."""
        first = self.variables[0]
        parts = (
            Structure(trial.shape, s, Ellipsoid(r[0], r[1], r[2], *trial.angles))
            for s, r in zip(trial.sills, trial.ranges, strict=True)
        )
        model = Variogram(Structure(Shape.NUGGET, max(trial.nugget, _SMOOTH_NUGGET)), *parts)
        return squared_errors(first.samples, first.name, model, by_hole=first.has_holes)

    def _held(self, trial: Trial, points: Points3D, free: Freedom) -> Trial:
        """Turned to whatever angles are fixed, and refined."""
        azimuth, dip, rake = (
            found if given is None else given
            for given, found in zip(self.fixed.angles, trial.angles, strict=True)
        )
        along = 1 / np.linalg.norm(trial.metric @ rotation(azimuth, dip, rake).T, axis=0)
        return refine(
            replace(trial, ranges=floats([*trial.ranges[:-1], along]), angles=(azimuth, dip, rake)),
            points,
            free,
        )

    def _supported(self, sphere: Trial, trial: Trial, cloud: Cloud, free: Freedom) -> bool:
        """Whether an anisotropy found in three quarters of the ground holds in the fourth."""
        gain = np.zeros(FOLDS)
        for fold in range(FOLDS):
            known, unseen = (
                cloud.points([k for k in range(FOLDS) if k != fold]),
                cloud.points([fold]),
            )
            if len(known.gamma) and len(unseen.gamma):
                gain[fold] = refine(sphere, known, self.free).loss(unseen) - refine(
                    trial, known, free
                ).loss(unseen)
        return bool(gain.mean() > 0.8 * gain.std(ddof=1))

    def _structured(self, singles: list[Trial], points: Points3D, free: Freedom) -> Trial:
        """A second structure must earn its place, by clearly lessening a clear misfit."""
        count, single = self.fixed.structures, best(singles, points)
        if count == 1 or (count is None and single.misfit(points) < 0.02):
            return single
        several = best((nested(trial, count or 2, points, free) for trial in singles), points)
        closer = several.loss(points) < 0.85 * single.loss(points) or (
            single.misfit(points) > 0.03 and several.misfit(points) < 0.8 * single.misfit(points)
        )
        earned = closer and several.sills.min() > 0.08 * several.sills.sum()
        return several if count or earned else single

    def _judge(self, trial: Trial) -> None:
        if (
            trial.nugget > 0.85 * (trial.nugget + trial.sills.sum())
            or trial.ranges.max() < self.variables[0].step
        ):
            self.log.warn(
                "The samples show almost no continuity. Check the domains, and cap any outliers."
            )
        elif trial.ranges.max() > 1.5 * self.reach:
            self.log.warn(
                "A range is longer than the data can show, so it is a guess. The grade may have a "
                "trend."
            )


def _stretched(trial: Trial) -> bool:
    return bool((trial.ranges.max(axis=1) > 1.3 * trial.ranges.min(axis=1)).any())


def _downhole_nugget(variable: Variography, points: Points) -> float:
    """Where a nugget and an exponential through the first lags meet the axis, as a share of the
    sill.
    """
    usable = (
        (points.pairs >= 20) & ~np.isnan(points.gamma) & (points.pairs >= 0.2 * points.pairs.max())
    )
    if usable.sum() < 3:
        return np.nan
    distance, gamma = points.distance[usable], points.gamma[usable] / variable.sill
    weight = np.sqrt(distance[0] / distance)
    fits = [
        nnls(np.column_stack([weight, weight * -np.expm1(-distance / scale)]), weight * gamma)
        for scale in distance[0] * np.geomspace(1.5, 100, 16)
    ]
    return float(min(min(fits, key=lambda fit: fit[1])[0][0], gamma[0]))
