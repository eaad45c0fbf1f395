"""Declustering weights from the volume of a block model that is nearest to each sample."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Floats
from ..core.messages import Log
from ..covariance.variogram_model import subject
from ..samples.samples import Samples
from .summary import weighted_mean


def weights_by_volume(
    samples: Samples, name: str, volume: Floats, log: Log | None = None
) -> tuple[Floats, float]:
    """Turns `NearestVolumes.volumes` into weights whose mean is 1, and the mean grade by them.

    It logs each domain's mean, and warns of samples that have no volume.
    """
    grades = samples.values[name]
    for domain, rows in samples.by_domain(name).items():
        domain_log = (log or Log()).about(subject(name, domain))
        if volume[rows].any():
            mean = weighted_mean(grades[rows], volume[rows])
            domain_log.info("The declustered mean is {mean:.5g}.", mean=mean)
        if idle := int((volume[rows] == 0).sum()):
            domain_log.warn(
                "{count:,} of {total:,} samples have a weight of 0. They are outside the "
                "model, or need more discretisation points.",
                count=idle,
                total=len(rows),
            )
    return volume / np.nanmean(volume), weighted_mean(grades[volume > 0], volume[volume > 0])
