"""A recipe: algorithms in the order in which they run, and where each gets its values.

    recipe = Recipe()
    cuts = recipe.add(CutHoles, {**shared(COLLARS, SURVEYS), SOLIDS: from_caller(INSIDE)})
    recipe.add(
        Composite,
        {**shared(COLLARS, SURVEYS, INTERVALS), DOMAINS: cuts.output(OUTPUT), LENGTH: 2.0},
        keeps={OUTPUT: "COMPOSITES"},
    )

The caller is whatever uses the recipe: an algorithm that runs it (`algorithms/framework/
recipe_runner.py`), a Processing model that is built from it, or a saved study (`study.py`).
A recipe is written with the algorithms' own constants, so that mypy sees a wrong name. It holds
only their names and plain values.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, Literal, Protocol

PROVIDER = "orekrige"
WARNINGS = "WARNINGS"
"""A step's warnings as an output, one on each line. Only studies saved earlier read it."""


class Named(Protocol):
    """A parameter or a result of an algorithm."""

    @property
    def name(self) -> str: ...


class Keyed(Protocol):
    """An algorithm. Its `key` is its id without the provider's."""

    key: ClassVar[str]


@dataclass(frozen=True)
class FromCaller:
    """Stands for the value of one of the caller's parameters."""

    parameter: str


@dataclass(frozen=True)
class FromStep:
    """Stands for an output of an earlier step. `step` is that step's id."""

    step: str
    output: str


@dataclass(frozen=True)
class GradeFields:
    """Stands for fields that are named after the caller's FIELDS, which a study can then change.

    With the grades Zn and Pb, `GradeFields("_cap")` is Zn_cap and Pb_cap.
    """

    ending: str = ""
    which: Literal["all", "first", "others"] = "all"

    def of(self, grades: list[str]) -> str | list[str]:
        """The fields' names. The first grade's is given alone, and not in a list."""
        names = [grade + self.ending for grade in grades]
        if self.which == "first":
            return names[0] if names else ""
        return names[1:] if self.which == "others" else names


@dataclass(frozen=True)
class RecipeStep:
    """One algorithm of a recipe, with its values."""

    id: str
    """Unique in the recipe."""
    algorithm: str
    """Its key, or the whole id of another provider's algorithm, such as `native:buffer`."""
    values: Mapping[str, object]
    """By parameter: a `FromCaller`, a `FromStep`, or the value itself as a script would give it."""
    keeps: Mapping[str, str] = field(default_factory=dict)
    """The outputs that become the caller's, each with the caller's name for it."""
    stage: str = ""
    """The stage of a study that shows it."""
    waits_for: tuple[str, ...] = ()
    """A study passes over the step until the user gives a value to one of these parameters."""
    passes_on: str = ""
    """The output for which later steps take this step's own BLOCKS, while it is passed over."""

    @property
    def algorithm_id(self) -> str:
        """What Processing's registry knows its algorithm by."""
        return self.algorithm if ":" in self.algorithm else f"{PROVIDER}:{self.algorithm}"

    def output(self, output: Named) -> FromStep:
        """One of this step's outputs, as a value for a later step."""
        return FromStep(self.id, output.name)


@dataclass
class Recipe:
    """Steps in order. A step takes values only from the caller and from the steps before it."""

    steps: list[RecipeStep] = field(default_factory=list)

    def add(
        self,
        algorithm: type[Keyed],
        values: Mapping[Named, object],
        keeps: Mapping[Named, str] | None = None,
        *,
        name: str = "",
        stage: str = "",
        waits_for: Iterable[Named] = (),
        passes_on: Named | None = None,
    ) -> RecipeStep:
        """Adds a step at the end.

        Its id is `name`, or else the algorithm's key, which is numbered from its second use. Its
        stage is the one of the same name, if no other is given.
        """
        earlier_uses = sum(step.algorithm == algorithm.key for step in self.steps)
        numbered = f"{algorithm.key}_{earlier_uses + 1}" if earlier_uses else algorithm.key
        step = RecipeStep(
            id=name or numbered,
            algorithm=algorithm.key,
            values={parameter.name: value for parameter, value in values.items()},
            keeps={output.name: kept_as for output, kept_as in (keeps or {}).items()},
            stage=stage or name,
            waits_for=tuple(parameter.name for parameter in waits_for),
            passes_on=passes_on.name if passes_on else "",
        )
        self.steps.append(step)
        return step

    def keep(self, step: RecipeStep, output: Named, kept_as: str) -> None:
        """Makes one more output of a step the caller's."""
        place = self.steps.index(step)
        self.steps[place] = replace(step, keeps={**step.keeps, output.name: kept_as})


def from_caller(parameter: Named) -> FromCaller:
    """The value of this parameter of the caller."""
    return FromCaller(parameter.name)


def shared(*parameters: Named) -> dict[Named, object]:
    """Gives each of a step's parameters the value of the caller's that has the same name."""
    return {parameter: from_caller(parameter) for parameter in parameters}
