"""A layer of samples: reading it, and writing it back with new fields."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ...engine.core.arrays import Columns, Floats, Ints
from ...engine.core.errors import InputError, about
from ...engine.core.messages import Message, listing, tr
from ...engine.core.names import Names
from ...engine.core.tile_runner import checkpoint
from ...formats.tables.samples import read_positions, read_samples
from ...formats.tables.table import Table
from ...layers.coordinate_systems import crs_unit
from ...layers.read.batches import read_batches
from ...layers.read.sources import Source
from ...layers.styles import Categories, Coloured, Legend
from ...layers.write.new_fields import Change, kinds_of
from ...reports.common.charts import colours_of_codes
from ...study.form_layout import Content, Holds, Topic
from ..framework.form import Form
from ..framework.help_texts import RECOGNISED_BY_NAME
from ..framework.input_kinds import Field, Fields, Layer
from ..framework.output_kinds import Output
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import OUTPUT
from . import uncomposited
from .uncomposited import UNCOMPOSITED

SAMPLES = Layer(
    "SAMPLES",
    Message("Samples"),
    holds=Holds.SAMPLES,
    kind=LayerKind.VectorPoint,
    hint=Message("Points with Z, such as composites."),
)
DOMAIN_FIELD = Field(
    "DOMAIN_FIELD",
    Message("Domain field"),
    SAMPLES,
    content=Content.CODE,
    hint=Message("The samples of each domain are treated separately."),
)
WEIGHT_FIELD = Field(
    "WEIGHT_FIELD",
    Message("Weight field"),
    SAMPLES,
    content=Content.NUMBER,
    hint=Message(
        "A weight for each sample, such as a declustering weight. If empty, samples are weighted "
        "by their length, if they have a length field."
    ),
)
Z_FIELD = Field(
    "Z_FIELD",
    Message("Elevation field"),
    SAMPLES,
    content=Content.NUMBER,
    hint=Message("If empty, the elevation is the Z of each point's geometry."),
)
HOLE_FIELD = Field("HOLE_FIELD", Message("Hole field"), SAMPLES, hint=RECOGNISED_BY_NAME)
LENGTH_FIELD = Field(
    "LENGTH_FIELD",
    Message("Length field"),
    SAMPLES,
    content=Content.NUMBER,
    hint=RECOGNISED_BY_NAME,
)
SAMPLE_COLUMNS = (Z_FIELD, HOLE_FIELD, LENGTH_FIELD)
FIELD = Field("FIELD", Message("Grade"), SAMPLES, content=Content.GRADE, optional=False)
FIELDS = Fields("FIELDS", Message("Grades to estimate"), SAMPLES, content=Content.GRADE)
OTHER_FIELDS = Fields("OTHER_FIELDS", Message("More grades"), SAMPLES, content=Content.GRADE)
CODE_FIELDS = Fields(
    "CODE_FIELDS", Message("Codes to carry, such as rock type"), SAMPLES, content=Content.CODE
)


def declare_sample_columns(form: Form, *, averaged: bool = True) -> None:
    """Adds the fields of the samples that are usually recognised without being chosen.

    `averaged` is whether the algorithm takes each sample as equal, whatever its length.
    """
    form = form.on(Topic.COLUMNS)
    form.add(*SAMPLE_COLUMNS)
    if averaged:
        form.add(UNCOMPOSITED)


class SampleLayer:
    """The layer SAMPLES, read with these fields as its variables.

    `samples` is the rows that could be used, and `rows` is their positions in `table`. `names` is
    the variables as the layer spells them, and `weighting` says in words how samples are weighted.
    """

    def __init__(self, run: Run, fields: Sequence[str], *, may_lack_fields: bool = False) -> None:
        if not (fields or may_lack_fields):
            raise InputError("Choose at least one field of the samples.")
        self._run = run
        self.source = run[SAMPLES]
        self.table = run.table(SAMPLES)
        with about(self.source.name):
            crs_unit(self.source.crs)
        weight = run.get(WEIGHT_FIELD)
        self.samples, self.elevated, self.rows = read_samples(
            self.table,
            fields,
            run.log,
            z=run.get(Z_FIELD),
            hole=run.get(HOLE_FIELD),
            length=run.get(LENGTH_FIELD),
            domain=run.get(DOMAIN_FIELD),
            weight=weight,
        )
        uncomposited.check(run, self.table, self.samples, self.rows)
        self.names = list(self.samples.values)
        self._warned_of_blanks = False
        if weight:
            self.weighting = tr("weighted by '{field}'", field=weight)
        elif self.samples.length is not None:
            self.weighting = tr("weighted by length")
        else:
            self.weighting = tr("weighted equally")

    def domains(self, *names: str) -> Iterator[tuple[str, Ints]]:
        """Yields each domain's name and its rows that have these fields, and shows progress."""
        samples = self.samples
        log = self._run.log.about(self.source.name)
        usable = {
            domain: rows
            for domain, rows in samples.by_domain(*names).items()
            if samples.weights[rows].any()
        }
        if not usable:
            raise InputError(
                "{layer}: No sample has a value of {names}, with a domain and a weight where "
                "those are used.",
                layer=self.source.name,
                names=listing(names),
            )
        if samples.domain is not None:
            blank = int((samples.domain == "").sum())
            if blank and not self._warned_of_blanks:
                log.warn("{count:,} samples have no domain, and are left out.", count=blank)
            self._warned_of_blanks = True
            if unusable := [name for name in Names(samples.domain).names if name not in usable]:
                log.warn(
                    "These domains have no usable {names}: {domains}.",
                    names=listing(names),
                    domains=listing(unusable),
                )
        for done, pair in enumerate(usable.items()):
            checkpoint()
            self._run.progress(0.1 + 0.7 * done / len(usable))
            yield pair

    def domain_colours(self) -> dict[str, str]:
        """The colour that each domain has on the map and on every page. Empty with no domains."""
        if self.samples.domain is None:
            return {}
        scale = self._run.scales.codes(self._run[DOMAIN_FIELD], self.samples.domain)
        return colours_of_codes(scale, Names(self.samples.domain).names)

    def write(self, columns: Columns, output: Output = OUTPUT) -> None:
        """Copies the layer to an output, with new columns that have a value for each sample."""
        numbers = np.array(self.table.rows)[self.rows]
        extend_layer(self._run, self.source, numbers, columns, output)


def placed_points(run: Run, layer: Layer, table: Table | None = None) -> tuple[Floats, Ints]:
    """The positions of a layer's points that have a Z, and the numbers of their rows."""
    source = run[layer]
    table = table or run.table(layer)
    xyz, _ = read_positions(table, run.get(Z_FIELD))
    placed = np.isfinite(xyz.sum(axis=1))
    with about(source.name):
        crs_unit(source.crs)
        if not placed.any():
            raise InputError(
                "No sample has a position with Z. Choose the elevation field under the advanced "
                "parameters, or give the points a Z."
            )
    if not placed.all():
        run.log.about(source.name).warn(
            "{count:,} samples lack a position or an elevation, and are left out.",
            count=int((~placed).sum()),
        )
    return xyz[placed], np.array(table.rows)[placed]


def extend_layer(
    run: Run,
    source: Source,
    numbers: Ints,
    columns: Mapping[str, np.ndarray],
    output: Output = OUTPUT,
) -> None:
    """Copies a layer to an output, with new values for the rows that have these numbers."""
    headings = run.suffixed(source, list(columns))
    # Each column ends with a blank, for the rows that have no new value.
    new = {
        headings[name]: np.append(column, "" if column.dtype == object else np.nan)
        for name, column in columns.items()
    }
    shown, values = next(iter(new.items()))
    legend = Categories(shown).add(values) if values.dtype == object else Legend(shown).add(values)
    position = dict(zip(numbers.tolist(), range(len(numbers)), strict=True))
    kept = source.rows.fields().toList()
    shape = source.rows.wkbType()
    with run.outputs.open(
        output, kinds_of(new), shape, source.crs, Coloured(legend), kept
    ) as writer:
        for batch in read_batches(source):
            rows = [position.get(number, -1) for number in batch.rows]
            writer.extend(batch, Change({name: column[rows] for name, column in new.items()}))
