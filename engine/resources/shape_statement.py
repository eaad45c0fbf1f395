"""The statement of underground shapes, in which all the rock counts."""

from __future__ import annotations

from collections.abc import Collection, Mapping

import numpy as np

from ..core.arrays import Flags, Floats, Ints, Labels
from ..core.exact_sums import ExactSums
from ..core.units import GradeUnit
from .classes import ReportingCode, ResourceClass
from .rock import Rock
from .statement import Statement


class ShapeStatement(Statement):
    """The tonnes, grades and metal of shapes that were made at `cutoff`. No block is waste.

    `add` takes the part of each block that is in a shape. A grade with no estimate counts as 0,
    except for the `properties`, such as a density, which no rock lacks. Call `dilute` once, last.
    """

    def __init__(
        self,
        units: Mapping[str, GradeUnit | None],
        cutoff_field: str,
        cutoff: float,
        code: ReportingCode | None = None,
        properties: Collection[str] = (),
    ) -> None:
        super().__init__(units, cutoff_field, [cutoff], code)
        self._blank = {name: np.nan if name in properties else 0.0 for name in units}
        self._barren_volume = ExactSums()
        self._barren_tonnes = ExactSums()
        self.dilution = 0.0
        """The tonnes that `dilute` shared out."""
        self.counted_dilution = 0.0
        """Those of them that went to the classes in the total."""

    def add(
        self,
        rock: Rock,
        bench: Floats,
        domain: Labels | None = None,
        classes: Ints | None = None,
        waste: Flags | None = None,
    ) -> None:
        """Adds some blocks. Those with no class and no estimate are kept for `dilute`."""
        is_barren = barren_rows(rock, classes)
        self._barren_volume.add_all(rock.volume[is_barren])
        self._barren_tonnes.add_all(rock.tonnes[is_barren])
        grades = {
            name: np.where(np.isnan(grade), self._blank[name], grade)
            for name, grade in rock.grades.items()
        }
        filled = Rock(rock.volume, rock.tonnes, grades)
        super().add(filled.part(np.where(is_barren, 0.0, 1.0)), bench, domain, classes, waste)

    def dilute(self, volume: float = 0.0, density: float = 0.0) -> None:
        """Adds the m³ of the shapes that no block holds, at a density in t/m³ and a grade of 0.

        That rock, and the blocks with no class and no estimate, are shared among the classes,
        domains and benches in proportion to the tonnes that each has in the shapes.
        """
        self.dilution = volume * density + self._barren_tonnes.total
        volume += self._barren_volume.total
        keys = sorted(self._totals.keys)
        tonnes = self._totals.tonnes([[key] for key in keys])
        if not tonnes.any():
            return
        share = tonnes / tonnes.sum()
        is_counted = [key.kind in self.counted for key in keys]
        self.counted_dilution = float(self.dilution * share[is_counted].sum())
        grades = {name: np.full(len(keys), blank) for name, blank in self._blank.items()}
        rock = Rock(volume * share, self.dilution * share, grades)
        self._totals.add(keys, np.arange(len(keys)), rock, are_blocks=False)

    def _levels(self, grades: Floats, waste: Flags) -> Ints:
        return np.ones(len(grades), dtype=np.int64)


def barren_rows(rock: Rock, classes: Ints | None) -> Flags:
    """The blocks that have no class and no estimate, and so only dilute a shape."""
    is_barren: Flags = np.all([np.isnan(grade) for grade in rock.grades.values()], axis=0)
    return is_barren if classes is None else is_barren & (classes == ResourceClass.UNCLASSIFIED)
