"""The grades of blocks, their units, and cutoffs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ...engine.core.errors import about
from ...engine.core.messages import Message, listing
from ...engine.core.names import name_key
from ...engine.core.units import GradeUnit
from ...engine.estimation.result_names import DIAGNOSTICS
from ...formats.tables.headings import is_density
from ...formats.tables.table import find_heading
from ...layers.read.blocks import BlockLayer
from ...study.estimate_names import GRADE_TAGS, grade_of
from ...study.field_roles import SHAPEFILE_NAME
from ...study.form_layout import Column, Content, Topic
from ..framework.form import Form
from ..framework.input_kinds import Choice, Fields, Number, NumberList, Pairs
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from . import table_columns
from .samples import SAMPLES

_ESTIMATE = re.compile(rf".+_(?:{GRADE_TAGS})(?:_(.+))?", re.IGNORECASE)


GRADE_FIELDS = Fields(
    "GRADE_FIELDS",
    Message("Grades"),
    BLOCKS,
    content=Content.GRADE,
    hint=Message("If empty, all the estimates are used, except those made by nearest neighbour."),
)
GRADE_UNIT = Choice(
    "GRADE_UNIT",
    Message("Unit of grades whose names state none"),
    {
        None: Message("Unknown: report no metal"),
        GradeUnit.PERCENT: Message("%"),
        GradeUnit.GRAMS_PER_TONNE: Message("g/t or ppm"),
        GradeUnit.PARTS_PER_BILLION: Message("ppb"),
        GradeUnit.OUNCES_PER_SHORT_TON: Message("Troy oz/short ton"),
        GradeUnit.OUNCES_PER_TONNE: Message("Troy oz/tonne"),
    },
    hint=Message("Names such as Zn_pct, Ag_ppm and Au_gpt state their unit."),
)
GRADE_UNITS = Pairs(
    "GRADE_UNITS",
    Message("Unit of each grade"),
    [
        Column(Message("Field"), "Zn", table_columns.LAYER_GRADES),
        Column(Message("Unit"), "%", ("%", "g/t", "ppm", "ppb", "oz/st", "oz/tonne")),
    ],
    hint=Message(
        "One of %, g/t, ppm, ppb, oz/st and oz/tonne. It overrides the field's name. The unit of "
        "Zn is also that of Zn_cap and of their estimates."
    ),
)
CUTOFF = Number("CUTOFF", Message("Cutoff"))
CUTOFFS = NumberList(
    "CUTOFFS",
    Message("More cutoffs"),
    [Column(Message("Cutoff"), "0.5")],
    hint=Message("One in each row."),
)


def declare_grade_units(form: Form) -> None:
    form.add(GRADE_UNIT)
    form.on(Topic.OTHER).add(GRADE_UNITS)


def declare_cutoffs(form: Form, hint: Message) -> None:
    form.add(replace(CUTOFF, hint=hint), CUTOFFS)


def read_cutoffs(run: Run) -> list[float]:
    """Every cutoff, with the main one first and no repeats."""
    cutoffs = [run.get(CUTOFF), *run[CUTOFFS]]
    return list(dict.fromkeys(cutoff for cutoff in cutoffs if cutoff is not None))


def _is_estimate(name: str) -> bool:
    """Whether a name is an estimate's. A diagnostic is not, even if a shapefile has cut it."""
    match = _ESTIMATE.fullmatch(name)
    if not match or is_density(name):
        return False
    if not match[1]:
        return True
    ending = match[1].casefold().partition("_")[0]
    if len(name) == SHAPEFILE_NAME:
        return not (name[-1].isdigit() or any(word.startswith(ending) for word in DIAGNOSTICS))
    return ending not in DIAGNOSTICS


def estimate_fields(layer: BlockLayer) -> list[str]:
    """The fields that hold estimated grades. Indicator kriging's likeliest category is no grade."""
    names = layer.fields.names()
    categories = {re.sub(r"_ik_is_.*", "_ik", name) for name in names if "_ik_is_" in name}
    return [
        field.name()
        for field in layer.fields.toList()
        if _is_estimate(field.name())
        and (field.isNumeric() or not field.name().startswith(tuple(categories)))
    ]


def estimates_of(layer: BlockLayer, grade: str, *, strictly: bool = False) -> list[str]:
    """The estimates that are named after a grade.

    If there are none, and the layer's estimates are all of one other grade, those are given,
    unless `strictly`.
    """
    every = estimate_fields(layer)
    named = [name for name in every if grade_of(name).casefold() == grade.casefold()]
    if named or strictly:
        return named
    return every if len({grade_of(name).casefold() for name in every}) == 1 else []


def read_grade_fields(run: Run, layer: BlockLayer) -> list[str]:
    """The chosen grades, or else every estimate in the layer."""
    fields = list(dict.fromkeys(map(layer.heading, run[GRADE_FIELDS])))
    if not fields:
        fields = estimate_fields(layer)
        run.log.info(
            "No grade was chosen, so these are used: {names}.", names=listing(fields, 30) or "-"
        )
    return fields


def read_grade_units(
    run: Run, layer: BlockLayer, fields: Sequence[str]
) -> dict[str, GradeUnit | None]:
    """Each field's unit: as stated for it, or by its name, or else the one stated for all."""
    return _units(run, fields, stated_units(run, layer.fields.names()))


def read_grade_unit(run: Run, name: str) -> GradeUnit | None:
    """The unit of a grade that is not itself a field of the blocks."""
    others = run[SAMPLES if SAMPLES in run else BLOCKS].rows.fields().names()
    return _units(run, [name], stated_units(run, list(dict.fromkeys([name, *others]))))[name]


def stated_units(run: Run, fields: Sequence[str]) -> dict[str, GradeUnit]:
    """The units that the table gives to these fields. A row that fits none of them is refused.

    The unit of `Zn` is also that of `Zn_cap`, `Zn_ok` and `Zn_cap_ok`, unless they have their own.
    """
    inherited: dict[str, GradeUnit] = {}
    own: dict[str, GradeUnit] = {}
    with about(run.label(GRADE_UNITS)):
        for name, text in sorted(run[GRADE_UNITS], key=lambda row: len(row[0])):
            unit = GradeUnit.parse(text)
            heirs = [field for field in fields if _is_derived(field, name)]
            inherited.update(dict.fromkeys(heirs, unit))
            if not heirs or name_key(name) in map(name_key, fields):
                own[find_heading(fields, name)] = unit
    return inherited | own


def _is_derived(field: str, grade: str) -> bool:
    """Whether a field is named as a grade's capped values, or as an estimate of either."""
    source = name_key(grade_of(field))
    return name_key(field) != name_key(grade) and source in (
        name_key(grade),
        f"{name_key(grade)}_cap",
    )


def _units(
    run: Run, fields: Sequence[str], stated: dict[str, GradeUnit]
) -> dict[str, GradeUnit | None]:
    usual = run.get(GRADE_UNIT)
    units: dict[str, GradeUnit | None] = {}
    for name in fields:
        log = run.log.about(name)
        named = GradeUnit.in_name(name)
        units[name] = unit = stated.get(name) or (None if is_density(name) else named or usual)
        if unit is None:
            if not is_density(name):
                log.warn("Its unit is unknown, so no metal is reported. State the unit.")
        elif name in stated or not named:
            log.info("Its unit is {unit}, as stated.", unit=unit.symbol)
        else:
            log.info("Its unit is {unit}, going by its name.", unit=unit.symbol)
    return units
