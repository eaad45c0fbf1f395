"""The neighbour search, with up to three passes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from enum import Enum, auto

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...engine.geometry.angle_conventions import AngleConvention
from ...engine.search.rules import DEFAULT_MAX_SAMPLES, Pass, Search
from ...study.form_layout import Grid, GridRow, Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice, Count, Number, Text, whole_number
from ..framework.run import Run

Overrides = Mapping[Number | Count, float]
"""Values that stand in for the dialog's, by parameter."""


class SearchShape(Enum):
    """The shape of the space in which samples are looked for."""

    ELLIPSOID = auto()
    BOX = auto()


ANGLE_CONVENTION = Choice(
    "ANGLE_CONVENTION",
    Message("Convention of the angles"),
    {
        AngleConvention.GSLIB: Message("GSLIB: azimuth, plunge (negative downward), rake"),
        AngleConvention.LEAPFROG: Message("Leapfrog: dip azimuth, dip, pitch"),
        AngleConvention.DATAMINE: Message(
            "Datamine: angles 1, 2 and 3, with radii along X, Y and Z"
        ),
        AngleConvention.VULCAN: Message("Vulcan: bearing, plunge, dip"),
    },
    hint=Message(
        "Type the three angles as the azimuth, the dip and the rake, in the order in which your "
        "choice lists them."
    ),
)
DATAMINE_AXES = Text(
    "DATAMINE_AXES",
    Message("Datamine's rotation axes"),
    default="3-1-3",
    hint=Message("1 is X, 2 is Y and 3 is Z."),
)
_RADIUS = Message(
    "In the blocks' length unit. If all three radii are empty, the search is sized to reach the "
    "next holes. Every block of a domain is then estimated or, if there are no domains, every "
    "block in drilled ground. If you give only some radii, the others follow in the same "
    "proportions as the variogram's ranges."
)
RADIUS_MAJOR = Number("RADIUS_MAJOR", Message("Search radius, major"), least=0, hint=_RADIUS)
RADIUS_SEMI = Number("RADIUS_SEMI", Message("Search radius, semi-major"), least=0, hint=_RADIUS)
RADIUS_MINOR = Number("RADIUS_MINOR", Message("Search radius, minor"), least=0, hint=_RADIUS)
_ANGLE = Message(
    "In degrees, as in GSLIB unless you choose another convention. If empty, the variogram's angle "
    "is used, or 0 if there is no variogram."
)
AZIMUTH = Number(
    "AZIMUTH",
    Message("Search azimuth (major axis, clockwise from north)"),
    least=-360,
    most=360,
    hint=_ANGLE,
)
DIP = Number(
    "DIP",
    Message("Search dip (major axis's plunge, negative downward)"),
    least=-360,
    most=360,
    hint=_ANGLE,
)
RAKE = Number(
    "RAKE",
    Message("Search rake (positive lowers the right side)"),
    least=-360,
    most=360,
    hint=_ANGLE,
)
SEARCH_SHAPE = Choice(
    "SEARCH_SHAPE",
    Message("Search shape"),
    {
        SearchShape.ELLIPSOID: Message("Ellipsoid"),
        SearchShape.BOX: Message("Box round the ellipsoid"),
    },
    hint=Message(
        "With either shape, the nearest samples are taken first, and distances are measured in the "
        "shape of the ellipsoid."
    ),
)
MIN_SAMPLES = Count("MIN_SAMPLES", Message("Fewest samples"), hint=Message("If empty, 4."))
MAX_SAMPLES = Count("MAX_SAMPLES", Message("Most samples (0 = all)"), default=DEFAULT_MAX_SAMPLES)
MAX_PER_HOLE = Count(
    "MAX_PER_HOLE",
    Message("Most samples from one hole (0 = no cap)"),
    hint=Message("If empty, 6 when the samples have a hole field."),
)
MIN_HOLES = Count(
    "MIN_HOLES",
    Message("Fewest holes"),
    default=0,
    hint=Message("A block needs samples from at least this many holes."),
)
_OCTANT = Message("The three axes of the search divide the space round a block into 8 octants.")
MAX_PER_OCTANT = Count(
    "MAX_PER_OCTANT", Message("Most samples in one octant (0 = no cap)"), default=0, hint=_OCTANT
)
MIN_OCTANTS = Count("MIN_OCTANTS", Message("Fewest octants with samples"), default=0, hint=_OCTANT)
MIN_PER_OCTANT = Count(
    "MIN_PER_OCTANT",
    Message("Fewest samples for an octant to count"),
    default=1,
    least=1,
    hint=_OCTANT,
)
AXES = (Message("Major"), Message("Semi-major"), Message("Minor"))
ANGLES = (Message("Azimuth"), Message("Dip"), Message("Rake"))
"""The captions of a row of radii, and of a row of angles."""
ELLIPSOID = (RADIUS_MAJOR, RADIUS_SEMI, RADIUS_MINOR, AZIMUTH, DIP, RAKE)
_RULES = (
    MIN_SAMPLES,
    MAX_SAMPLES,
    MAX_PER_HOLE,
    MIN_HOLES,
    MAX_PER_OCTANT,
    MIN_OCTANTS,
    MIN_PER_OCTANT,
)


def _later_pass(number: int) -> tuple[Number, list[Count]]:
    """The factor on the radii of the second or third pass, and its own copy of each rule."""
    factor = Number(
        f"PASS{number}_FACTOR",
        Message("Pass {number}: factor on the first pass's radii", number=number),
        least=0,
        hint=Message(
            "If the previous pass finds too few samples, holes or octants for a block, the block "
            "is searched again. The radii are then those of the first pass, multiplied by this "
            "factor. If you give no radii and no factors, later passes are added for you."
        ),
    )
    rules = [
        Count(
            f"PASS{number}_{rule.name}",
            Message("Pass {number}: {rule}", number=number, rule=rule.label),
            hint=Message("If empty, as in the pass before."),
        )
        for rule in _RULES
    ]
    return factor, rules


_LATER_PASSES = [_later_pass(2), _later_pass(3)]
SETTINGS: list[Number | Count] = [*ELLIPSOID, *_RULES]
"""The parameters that a table of searches may override."""
for _factor, _rules in _LATER_PASSES:
    SETTINGS += [_factor, *_rules]


def declare_convention(form: Form, label: Message) -> None:
    """Adds the choice of a convention of angles, under this label."""
    form.add(replace(ANGLE_CONVENTION, label=label))
    form.advanced.add(DATAMINE_AXES)
    form.show_if(ANGLE_CONVENTION, [AngleConvention.DATAMINE], DATAMINE_AXES)


def read_convention(run: Run) -> tuple[AngleConvention, str]:
    """The convention of angles, and the rotation axes that Datamine's needs."""
    return run[ANGLE_CONVENTION], run.get(DATAMINE_AXES) or ""


def declare_ellipsoid(form: Form, topic: Topic = Topic.SEARCH) -> None:
    """Adds the search's radii and angles, without its rules about samples."""
    form = form.on(topic)
    form.row(Message("Search radii"), (RADIUS_MAJOR, RADIUS_SEMI, RADIUS_MINOR), AXES)
    form.advanced.row(Message("Search angles"), (AZIMUTH, DIP, RAKE), ANGLES)
    declare_convention(form.advanced, Message("Convention of the search's angles"))


def setting(run: Run, parameter: Number | Count, overrides: Overrides | None) -> float | None:
    """A parameter's value in the `overrides`, or else in the dialog."""
    return overrides[parameter] if overrides and parameter in overrides else run.get(parameter)


def read_ellipsoid(run: Run, overrides: Overrides | None = None) -> Search:
    """A search that has the dialog's radii and angles, and the default passes."""
    major, semi, minor, azimuth, dip, rake = (setting(run, part, overrides) for part in ELLIPSOID)
    convention, axes = read_convention(run)
    if convention == AngleConvention.DATAMINE and any((major, semi, minor, azimuth, dip, rake)):
        if not (major and semi and minor):
            raise InputError("Datamine's convention needs all three radii, along its X, Y and Z.")
        ellipsoid = convention.ellipsoid(
            (major, semi, minor), (azimuth or 0, dip or 0, rake or 0), axes
        )
        return Search(*ellipsoid.radii, *ellipsoid.angles)
    if convention != AngleConvention.GSLIB and (azimuth, dip, rake) != (None, None, None):
        azimuth, dip, rake = convention.as_gslib((azimuth or 0, dip or 0, rake or 0), axes)
    return Search(major, semi, minor, azimuth, dip, rake)


def declare_search(form: Form, fewest: Message | None = None) -> None:
    """Adds the whole search. `fewest` replaces the hint of the fewest samples."""
    form = form.on(Topic.SEARCH)
    declare_ellipsoid(form)
    form.advanced.add(replace(MIN_SAMPLES, hint=fewest or MIN_SAMPLES.hint))
    form.add(MAX_SAMPLES)
    form.advanced.add(
        MAX_PER_HOLE, SEARCH_SHAPE, MIN_HOLES, MAX_PER_OCTANT, MIN_OCTANTS, MIN_PER_OCTANT
    )
    for factor, rules in _LATER_PASSES:
        form.advanced.add(factor, *rules)
    form.arrange(_table_of_passes())


def _table_of_passes() -> Grid:
    """A column for each pass, and a line for each rule."""
    factors = [None, *(factor.name for factor, _ in _LATER_PASSES)]
    rows = [GridRow(Message("Factor on the radii"), factors, "2")]
    of_each_pass = zip(_RULES, *(rules for _, rules in _LATER_PASSES), strict=True)
    for rules, example in zip(of_each_pass, ("4", "24", "6", "2", "0", "0", "1"), strict=True):
        rows.append(GridRow(rules[0].label, [rule.name for rule in rules], example))
    captions = [Message("Pass {number}", number=number) for number in (1, 2, 3)]
    return Grid(captions, rows, Message("e.g."))


def read_search(run: Run, overrides: Overrides | None = None) -> Search:
    """The search that `declare_search` added. A later pass inherits the rules of the one before."""
    passes: list[Pass] = []
    for number, (factor_parameter, rules) in enumerate([(None, _RULES), *_LATER_PASSES], 1):
        stated = {}
        for of_first_pass, rule in zip(_RULES, rules, strict=True):
            value = setting(run, rule, overrides)
            if value is not None:  # a field of `Pass` is named as the first pass's parameter is
                stated[of_first_pass.name.lower()] = whole_number(float(value), run.label(rule))
        factor = setting(run, factor_parameter, overrides) if factor_parameter else 1.0
        with about(tr("Pass {number}", number=number)):
            if factor is not None and len(passes) == number - 1:
                passes.append(replace(passes[-1] if passes else Pass(), factor=factor, **stated))
            elif stated or factor is not None:
                raise InputError(
                    "It has settings, but it or the pass before has no factor on the radii."
                )
    return replace(
        read_ellipsoid(run, overrides),
        box=run[SEARCH_SHAPE] is SearchShape.BOX,
        passes=tuple(passes),
    )
