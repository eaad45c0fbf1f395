"""The neighbour search, with up to three passes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, tr
from ...engine.geometry.angle_conventions import AngleConvention
from ...engine.search.rules import DEFAULT_MAX_SAMPLES, Pass, Search
from ..framework.form import Form
from ..framework.run import Run

_RULES = {
    "MIN_SAMPLES": Message("Fewest samples"),
    "MAX_SAMPLES": Message("Most samples (0 = all)"),
    "MAX_PER_HOLE": Message("Most samples from one hole (0 = no cap)"),
    "MIN_HOLES": Message("Fewest holes"),
    "MAX_PER_OCTANT": Message("Most samples in one octant (0 = no cap)"),
    "MIN_OCTANTS": Message("Fewest octants with samples"),
    "MIN_PER_OCTANT": Message("Fewest samples for an octant to count"),
}
_SHAPE = ("RADIUS_MAJOR", "RADIUS_SEMI", "RADIUS_MINOR", "AZIMUTH", "DIP", "RAKE")
SETTINGS = (
    *_SHAPE,
    *_RULES,
    *(f"PASS{number}_{name}" for number in (2, 3) for name in ("FACTOR", *_RULES)),
)
Overrides = Mapping[str, float]
"""Values that stand in for the dialog's, by parameter."""


def declare_convention(form: Form, label: str) -> None:
    form.choice(
        "ANGLE_CONVENTION",
        label,
        [
            tr("GSLIB: azimuth, plunge (negative downward), rake"),
            tr("Leapfrog: dip azimuth, dip, pitch"),
            tr("Datamine: angles 1, 2 and 3, with radii along X, Y and Z"),
            tr("Vulcan: bearing, plunge, dip"),
        ],
        tr("The three are given as azimuth, dip and rake, in the order shown here."),
    )
    form.advanced.text(
        "DATAMINE_AXES", tr("Datamine's rotation axes"), tr("1 is X, 2 is Y and 3 is Z."), "3-1-3"
    )


def read_convention(run: Run) -> tuple[AngleConvention, str]:
    return AngleConvention(run.count("ANGLE_CONVENTION")), run.text("DATAMINE_AXES") or ""


def declare_ellipsoid(form: Form) -> None:
    radius = tr(
        "In the blocks' length unit. If all three are empty, the search reaches the next holes: it "
        "fills a domain, and with none keeps to drilled ground. One left empty keeps its "
        "proportion to the first one given."
    )
    angle = tr(
        "In degrees, as in GSLIB unless another convention is chosen. If empty, it is the "
        "variogram's, or else 0."
    )
    form.number("RADIUS_MAJOR", tr("Search radius, major"), None, radius, least=0)
    form.number("RADIUS_SEMI", tr("Search radius, semi-major"), None, radius, least=0)
    form.number("RADIUS_MINOR", tr("Search radius, minor"), None, radius, least=0)
    form.advanced.number(
        "AZIMUTH",
        tr("Search azimuth (major axis, clockwise from north)"),
        None,
        angle,
        least=-360,
        most=360,
    )
    form.advanced.number(
        "DIP",
        tr("Search dip (major axis's plunge, negative downward)"),
        None,
        angle,
        least=-360,
        most=360,
    )
    form.advanced.number(
        "RAKE",
        tr("Search rake (positive lowers the right side)"),
        None,
        angle,
        least=-360,
        most=360,
    )
    declare_convention(form.advanced, tr("Convention of the search's angles"))


def setting(run: Run, name: str, overrides: Overrides | None) -> float | None:
    return overrides[name] if overrides and name in overrides else run.optional_number(name)


def read_ellipsoid(run: Run, overrides: Overrides | None = None) -> Search:
    """A search with the default passes."""
    major, semi, minor, azimuth, dip, rake = (setting(run, name, overrides) for name in _SHAPE)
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


def declare_search(form: Form, fewest: str = "") -> None:
    declare_ellipsoid(form)
    label = {name: str(message) for name, message in _RULES.items()}
    form.advanced.count("MIN_SAMPLES", label["MIN_SAMPLES"], None, fewest or tr("If empty, 4."))
    form.count("MAX_SAMPLES", label["MAX_SAMPLES"], DEFAULT_MAX_SAMPLES)
    form.advanced.count(
        "MAX_PER_HOLE",
        label["MAX_PER_HOLE"],
        None,
        tr("If empty, 6 when the samples have a hole field."),
    )
    rare = form.advanced
    rare.choice(
        "SEARCH_SHAPE",
        tr("Search shape"),
        [tr("Ellipsoid"), tr("Box round the ellipsoid")],
        tr("Samples are ranked by their distance in the ellipsoid either way."),
    )
    for name in ("MIN_HOLES", "MAX_PER_OCTANT", "MIN_OCTANTS"):
        rare.count(name, label[name], 0)
    rare.count("MIN_PER_OCTANT", label["MIN_PER_OCTANT"], 1, least=1)
    for number in (2, 3):
        rare.number(
            f"PASS{number}_FACTOR",
            tr("Pass {number}: factor on the first pass's radii", number=number),
            None,
            tr("Blocks that miss a minimum go on to this pass. With no radii, passes are added."),
            least=0,
        )
        for name in _RULES:
            title = tr("Pass {number}: {rule}", number=number, rule=label[name])
            rare.count(f"PASS{number}_{name}", title, None, tr("If empty, as in the pass before."))


def read_search(run: Run, overrides: Overrides | None = None) -> Search:
    passes: list[Pass] = []
    for number, prefix in enumerate(("", "PASS2_", "PASS3_"), 1):
        rules = {name: setting(run, prefix + name, overrides) for name in _RULES}
        given = {
            name.lower(): run.whole(prefix + name, value)
            for name, value in rules.items()
            if value is not None
        }
        factor = setting(run, prefix + "FACTOR", overrides) if prefix else 1.0
        with about(tr("Pass {number}", number=number)):
            if factor is not None and len(passes) == number - 1:
                passes.append(replace(passes[-1] if passes else Pass(), factor=factor, **given))
            elif given or factor is not None:
                raise InputError(
                    "It has settings, but it or the pass before has no factor on the radii."
                )
    return replace(
        read_ellipsoid(run, overrides), box=run.count("SEARCH_SHAPE") == 1, passes=tuple(passes)
    )
