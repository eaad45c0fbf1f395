"""How a dialog arranges an algorithm's parameters, and what its lists offer.

An algorithm's `declare` builds a `FormLayout`, and the dialogs read it. It changes no value and no
result: scripts, batches and models never see it. Parameters are referred to by name.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, NamedTuple

from ..engine.core.messages import Message


class Topic(Enum):
    """A page of a dialog, with its title. Pages come in this order."""

    MAIN = Message("Main")
    ESTIMATOR = Message("Estimator")
    VARIOGRAM = Message("Typed variogram")
    SEARCH = Message("Search")
    GEOLOGY = Message("Units and shapes")
    SLOPES = Message("Slopes and shells")
    CUTOFFS = Message("Cutoffs and density")
    PAGE = Message("Title and notes")
    OUTPUTS = Message("More outputs")
    METHOD = Message("Method")
    DOMAINS = Message("Grades and domains")
    LOCAL_ANGLES = Message("Local anisotropy")
    CLASSES = Message("Classes and limits")
    EARLIER = Message("Earlier model")
    READING = Message("Reading the tables")
    COLUMNS = Message("Columns")
    OTHER = Message("Other settings")
    FIXED = Message("Set by the study")

    @property
    def is_advanced(self) -> bool:
        """Whether it is listed under 'Advanced parameters', as messages and the manual say."""
        topics = list(Topic)
        return topics.index(Topic.METHOD) <= topics.index(self) <= topics.index(Topic.OTHER)


class Holds(Enum):
    """What a layer must hold to be of use to a parameter."""

    ANYTHING = auto()
    BLOCKS = auto()
    SAMPLES = auto()
    VARIOGRAM = auto()
    SOLID = auto()
    SURFACE = auto()
    COLLARS = auto()
    SURVEYS = auto()
    INTERVALS = auto()
    SETTINGS = auto()
    """A small table that is none of the above."""


class Content(Enum):
    """What a field must hold to be of use to a parameter."""

    ANYTHING = auto()
    NUMBER = auto()
    GRADE = auto()
    CODE = auto()


@dataclass(frozen=True)
class GradesOf:
    """A drop-down of the grades of a layer: the first of these parameters that has one."""

    layers: Sequence[str]


@dataclass(frozen=True)
class ChosenIn:
    """A drop-down of the fields that are chosen in these parameters."""

    fields: Sequence[str]


@dataclass(frozen=True)
class CodesOf:
    """A drop-down of the values of a field: that of the first of these parameters that has one.

    If none is chosen, it is the field called `usual`.
    """

    fields: Sequence[str]
    usual: str = "domain"


@dataclass(frozen=True)
class SolidsOf:
    """A drop-down of the names of the solids and surfaces in these parameters' layers."""

    layers: Sequence[str]


Options = Sequence[str] | GradesOf | ChosenIn | CodesOf | SolidsOf


@dataclass(frozen=True)
class Column:
    """A column of a typed table. Its `example` is only ever drawn, and is never a value."""

    heading: Message | str
    example: Message | str = ""
    options: Options = ()

    def __str__(self) -> str:
        return str(self.heading)


SplitRows = Callable[[Sequence[Any]], Sequence[Sequence[Any]]]
"""Parts cells that come end to end into rows, where a script may have left out the last columns."""


class TableLayout(NamedTuple):
    """The columns of a typed table."""

    columns: Sequence[Column]
    split_rows: SplitRows | None = None


class GridRow(NamedTuple):
    """A line of a `Grid`. A name is None where the line has no parameter in that column."""

    label: Message
    names: Sequence[str | None]
    example: str = ""


class Grid(NamedTuple):
    """Parameters that stand side by side, under captions, such as X, Y and Z."""

    captions: Sequence[Message | str]
    rows: Sequence[GridRow]
    example_caption: Message | None = None
    """The caption of a last column, which shows each row's example."""

    @property
    def names(self) -> list[str]:
        return [name for row in self.rows for name in row.names if name]


class Condition(NamedTuple):
    """A parameter applies only while the choice `name` is at one of these positions."""

    name: str
    positions: frozenset[int]


class Offered(NamedTuple):
    """What a history knows for one parameter: a value to fill in, or else only a `note`."""

    value: object = None
    note: str = ""


Recall = Callable[[Any, Mapping[str, object]], Mapping[str, Offered]]
"""Gives what a layer's history knows, by key. It is told what the user has chosen, by key."""


class Offer(NamedTuple):
    """The history of the parameter `layer` fills in others. `keys` has the key of each."""

    layer: str
    recall: Recall
    keys: Mapping[str, str]


@dataclass
class FormLayout:
    """The layout of one algorithm's dialog. A parameter that it omits is laid out plainly."""

    topics: dict[str, Topic] = field(default_factory=dict)
    grids: list[Grid] = field(default_factory=list)
    conditions: dict[str, Condition] = field(default_factory=dict)
    holds: dict[str, Holds] = field(default_factory=dict)
    contents: dict[str, Content] = field(default_factory=dict)
    tables: dict[str, TableLayout] = field(default_factory=dict)
    offers: list[Offer] = field(default_factory=list)


def layout_of(algorithm: object) -> FormLayout:
    """The layout that an algorithm declared. A model, or another plugin's algorithm, has none."""
    return getattr(algorithm, "form_layout", None) or FormLayout()
