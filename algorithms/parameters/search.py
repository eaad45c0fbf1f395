"""The neighbour search, with up to three passes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from enum import Enum, auto

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...engine.geometry.angle_conventions import AngleConvention
from ...engine.search.rules import DEFAULT_MAX_SAMPLES, Pass, Search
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
    hint=Message("The three are given as azimuth, dip and rake, in the order shown here."),
)
DATAMINE_AXES = Text(
    "DATAMINE_AXES",
    Message("Datamine's rotation axes"),
    default="3-1-3",
    hint=Message("1 is X, 2 is Y and 3 is Z."),
)
_RADIUS = Message(
    "In the blocks' length unit. If all three are empty, the search reaches the next holes: it "
    "fills a domain, and with none keeps to drilled ground. One left empty keeps its "
    "proportion to the first one given."
)
RADIUS_MAJOR = Number("RADIUS_MAJOR", Message("Search radius, major"), least=0, hint=_RADIUS)
RADIUS_SEMI = Number("RADIUS_SEMI", Message("Search radius, semi-major"), least=0, hint=_RADIUS)
RADIUS_MINOR = Number("RADIUS_MINOR", Message("Search radius, minor"), least=0, hint=_RADIUS)
_ANGLE = Message(
    "In degrees, as in GSLIB unless another convention is chosen. If empty, it is the "
    "variogram's, or else 0."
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
    hint=Message("Samples are ranked by their distance in the ellipsoid either way."),
)
MIN_SAMPLES = Count("MIN_SAMPLES", Message("Fewest samples"), hint=Message("If empty, 4."))
MAX_SAMPLES = Count("MAX_SAMPLES", Message("Most samples (0 = all)"), default=DEFAULT_MAX_SAMPLES)
MAX_PER_HOLE = Count(
    "MAX_PER_HOLE",
    Message("Most samples from one hole (0 = no cap)"),
    hint=Message("If empty, 6 when the samples have a hole field."),
)
MIN_HOLES = Count("MIN_HOLES", Message("Fewest holes"), default=0)
MAX_PER_OCTANT = Count(
    "MAX_PER_OCTANT", Message("Most samples in one octant (0 = no cap)"), default=0
)
MIN_OCTANTS = Count("MIN_OCTANTS", Message("Fewest octants with samples"), default=0)
MIN_PER_OCTANT = Count(
    "MIN_PER_OCTANT", Message("Fewest samples for an octant to count"), default=1, least=1
)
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
            "Blocks that miss a minimum go on to this pass. With no radii, passes are added."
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
    form.add(replace(ANGLE_CONVENTION, label=label))
    form.advanced.add(DATAMINE_AXES)


def read_convention(run: Run) -> tuple[AngleConvention, str]:
    return run[ANGLE_CONVENTION], run.get(DATAMINE_AXES) or ""


def declare_ellipsoid(form: Form) -> None:
    form.add(RADIUS_MAJOR, RADIUS_SEMI, RADIUS_MINOR)
    form.advanced.add(AZIMUTH, DIP, RAKE)
    declare_convention(form.advanced, Message("Convention of the search's angles"))


def setting(run: Run, parameter: Number | Count, overrides: Overrides | None) -> float | None:
    return overrides[parameter] if overrides and parameter in overrides else run.get(parameter)


def read_ellipsoid(run: Run, overrides: Overrides | None = None) -> Search:
    """A search with the default passes."""
    major, semi, minor, azimuth, dip, rake = (setting(run, part, overrides) for part in ELLIPSOID)
    convention, about = read_convention(run)
    if convention == AngleConvention.DATAMINE and any((major, semi, minor, azimuth, dip, rake)):
        if not (major and semi and minor):
            raise InputError("Datamine's convention needs all three radii, along its X, Y and Z.")
        found = convention.ellipsoid(
            (major, semi, minor), (azimuth or 0, dip or 0, rake or 0), about
        )
        return Search(*found.radii, *found.angles)
    if convention != AngleConvention.GSLIB and (azimuth, dip, rake) != (None, None, None):
        azimuth, dip, rake = convention.as_gslib((azimuth or 0, dip or 0, rake or 0), about)
    return Search(major, semi, minor, azimuth, dip, rake)


def declare_search(form: Form, fewest: Message | None = None) -> None:
    declare_ellipsoid(form)
    form.advanced.add(replace(MIN_SAMPLES, hint=fewest or MIN_SAMPLES.hint))
    form.add(MAX_SAMPLES)
    form.advanced.add(
        MAX_PER_HOLE, SEARCH_SHAPE, MIN_HOLES, MAX_PER_OCTANT, MIN_OCTANTS, MIN_PER_OCTANT
    )
    for factor, rules in _LATER_PASSES:
        form.advanced.add(factor, *rules)


def read_search(run: Run, overrides: Overrides | None = None) -> Search:
    passes: list[Pass] = []
    for number, (factor_parameter, rules) in enumerate([(None, _RULES), *_LATER_PASSES], 1):
        given = {
            first.name.lower(): whole_number(float(value), run.label(rule))
            for first, rule in zip(_RULES, rules, strict=True)
            if (value := setting(run, rule, overrides)) is not None
        }
        factor = setting(run, factor_parameter, overrides) if factor_parameter else 1.0
        with about(tr("Pass {number}", number=number)):
            if factor is not None and len(passes) == number - 1:
                passes.append(replace(passes[-1] if passes else Pass(), factor=factor, **given))
            elif given or factor is not None:
                raise InputError(
                    "It has settings, but it or the pass before has no factor on the radii."
                )
    return replace(
        read_ellipsoid(run, overrides),
        box=run[SEARCH_SHAPE] is SearchShape.BOX,
        passes=tuple(passes),
    )
