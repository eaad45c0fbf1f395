"""A recipe: algorithms in the order in which they run, and where each gets its values.

    recipe = Recipe()
    cuts = recipe.add(CutHoles, {**shared(COLLARS, SURVEYS), SOLIDS: from_caller(INSIDE)})
    recipe.add(
        Composite,
        {**shared(COLLARS, SURVEYS, INTERVALS), DOMAINS: cuts.output(OUTPUT), LENGTH: 2.0},
        keeps={OUTPUT: "COMPOSITES"},
    )

The caller is whatever uses the recipe: an algorithm that runs it (`algorithms/framework/
recipe_runner.py`), or a Processing model that is built from it (`plugin/model_builder.py`).
A recipe is written with the algorithms' own constants, so that mypy sees a wrong name. It holds
only their names and plain values.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Protocol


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
class RecipeStep:
    """One algorithm of a recipe, with its values."""

    id: str
    """Unique in the recipe."""
    algorithm: str
    """Its key."""
    values: Mapping[str, object]
    """By parameter: a `FromCaller`, a `FromStep`, or the value itself as a script would give it."""
    keeps: Mapping[str, str]
    """The outputs that become the caller's, each with the caller's name for it."""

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
    ) -> RecipeStep:
        """Adds a step at the end. Its id is the algorithm's key, numbered from its second use."""
        earlier_uses = sum(step.algorithm == algorithm.key for step in self.steps)
        step = RecipeStep(
            id=f"{algorithm.key}_{earlier_uses + 1}" if earlier_uses else algorithm.key,
            algorithm=algorithm.key,
            values={parameter.name: value for parameter, value in values.items()},
            keeps={output.name: name for output, name in (keeps or {}).items()},
        )
        self.steps.append(step)
        return step


def from_caller(parameter: Named) -> FromCaller:
    """The value of this parameter of the caller."""
    return FromCaller(parameter.name)


def shared(*parameters: Named) -> dict[Named, object]:
    """Gives each of a step's parameters the value of the caller's that has the same name."""
    return {parameter: from_caller(parameter) for parameter in parameters}
