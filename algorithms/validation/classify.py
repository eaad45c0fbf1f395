"""Classify blocks by the user's rules."""

from __future__ import annotations

from collections import Counter
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.growing_blocks import GrowingRows
from ...engine.blocks.jobs import Job
from ...engine.core.arrays import Columns, labels
from ...engine.core.errors import InputError
from ...engine.core.growing_columns import GrowingTable
from ...engine.core.messages import Log, Message, grouped, listing
from ...engine.core.tile_runner import LARGE_TILE, map_tiles
from ...engine.resources.classes import CLASSIFIED, ResourceClass, Rules, lax_rules
from ...layers.offers.recollections import recall_estimate
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.write.new_fields import Change
from ...study.estimate_names import diagnostic_name
from ...study.form_layout import Content, Grid, GridRow, Holds, Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks, map_blocks, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Count, Field, Flag, Layer, Number
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.grades import estimate_fields, estimates_of
from ..parameters.samples import SAMPLE_COLUMNS, SampleLayer, declare_sample_columns
from ..parameters.target_blocks import refuse_remote, samples_in_block_crs
from . import SECTION


class _Measure(NamedTuple):
    """What a rule may limit. `key` ends the names of its parameters."""

    key: str
    title: Message
    kind: type[Count] | type[Number]
    is_advanced: bool


_MEASURES = {
    "spacing": _Measure("SPACING", Message("greatest drill spacing"), Number, is_advanced=False),
    "pass": _Measure("PASS", Message("last search pass"), Count, is_advanced=False),
    "holes": _Measure("HOLES", Message("fewest holes"), Count, is_advanced=True),
    "slope": _Measure("SLOPE", Message("least slope of regression"), Number, is_advanced=True),
    "var": _Measure("VARIANCE", Message("greatest kriging variance"), Number, is_advanced=True),
}
_CLASS_NAMES = labels([kind.name.lower() for kind in ResourceClass])

FIELD = Field(
    "FIELD",
    Message("Estimate"),
    BLOCKS,
    content=Content.GRADE,
    hint=Message("You may leave it empty if the layer has only one estimate."),
)
SAMPLES = Layer(
    "SAMPLES",
    Message("Samples, for the drill spacing"),
    holds=Holds.SAMPLES,
    kind=LayerKind.VectorPoint,
    optional=True,
    hint=Message("The samples must have a hole field."),
)
MIN_BLOCKS = Count(
    "MIN_BLOCKS",
    Message("Fewest blocks in a patch of one class (0 = no smoothing)"),
    default=0,
    hint=Message(
        "A patch is a group of touching blocks of one class. A patch with fewer blocks than this "
        "takes the class of the blocks round it."
    ),
)
UPGRADE = Flag(
    "UPGRADE",
    Message("Smoothing may raise a class"),
    hint=Message("If this is not ticked, smoothing can only lower the class of a small patch."),
)
SAMPLE_FIELD = Field(
    "SAMPLE_FIELD",
    Message("Grade that a sample must have"),
    SAMPLES,
    content=Content.GRADE,
    hint=Message(
        "Only samples with a value in this field count for the drill spacing. If empty, the grade "
        "that was estimated is used. If the samples do not have that grade, every sample counts."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Classified blocks"), kind=LayerKind.VectorPolygon)
LIMITS = {
    (name, kind): measure.kind(
        f"{kind.name}_{measure.key}",
        Message("{kind}: {rule}", kind=kind.title, rule=measure.title),
        least=0,
        hint=Message("If empty, there is no such rule."),
    )
    for name, measure in _MEASURES.items()
    for kind in CLASSIFIED
}


class Classify(Algorithm):
    key = "classify"
    section = SECTION
    title = Message("Classify")
    keywords = Message("measured, indicated, inferred, category, JORC, NI 43-101, drill spacing")
    explanation = Message(
        "Classifies each estimated block as measured, indicated or inferred, by rules that you "
        "give. A block takes the highest class for which it meets every rule. A class for which "
        "you give no rule is not used. The result supports a competent person's judgement, and "
        "does not replace it. Geology and the quality of the data matter too.\n\n"
        "Drill spacing here is the mean distance from the block's centre to the three nearest "
        "holes. In a square drill pattern, that is about two thirds of the distance between holes. "
        "The rules on the pass, the holes, the slope and the variance use the diagnostic fields of "
        "the estimate.\n\n"
        "Smoothing gives a small patch the class of the blocks round it. It only lowers a class, "
        "unless you let it raise one."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELD, SAMPLES)
        declare_rules(form, form.on(Topic.MAIN).advanced)
        form.offer(BLOCKS, recall_estimate, FIELD, SAMPLES, *SAMPLE_COLUMNS, FIELD="ESTIMATE_FIELD")
        form.add(MIN_BLOCKS)
        form.advanced.add(UPGRADE, SAMPLE_FIELD)
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        field = classified_estimate(run, layer)
        judge = _Judge(run, layer, field, read_rules(run))
        drilling = read_drilling(run, layer, field) if SAMPLES in run else None
        spacing: Job = (
            internal.OncePerBlock(engine.DrillSpacing(drilling)) if drilling else _nothing
        )
        if run[MIN_BLOCKS]:
            _write_smoothed(run, layer, judge, spacing)
        else:
            _write_by_tile(run, layer, judge, spacing)
        if drilling:
            refuse_remote(drilling.xyz, layer, 1)
        judge.report(run.log)
        return {}


def declare_rules(form: Form, advanced: Form) -> None:
    """Adds the grid of the classes' limits. Those that few people use go in `advanced`."""
    for (name, _), limit in LIMITS.items():
        section = advanced if _MEASURES[name].is_advanced else form
        section.add(limit)
    rules = [
        GridRow(measure.title, [LIMITS[name, kind].name for kind in CLASSIFIED])
        for name, measure in _MEASURES.items()
    ]
    form.arrange(Grid([kind.title for kind in CLASSIFIED], rules))


class _Judge:
    """Reads what the rules need from each tile, has the engine classify it, and keeps count."""

    def __init__(self, run: Run, layer: BlockLayer, field: str, rules: Rules) -> None:
        self._rules = rules
        self._field = field
        needed = {measure for limits in rules for measure in limits}
        if "spacing" in needed and SAMPLES not in run:
            raise InputError("A rule on drill spacing needs the samples.")
        self.new = run.suffixed(layer.source, ["class", "spacing"] if SAMPLES in run else ["class"])
        """The output's name for each result."""
        self._diagnostics = _diagnostic_fields(layer, field, sorted(needed - {"spacing"}))
        self.fields = [field, *self._diagnostics.values()]
        self._empty_fields = set(self._diagnostics.values())
        self._counts = Counter[int]()
        self._blanks = Counter[str]()
        """The estimated blocks that lack each diagnostic, as those that were not kriged do."""

    def classified(self, tile: Tile, spacing: Columns) -> Columns:
        """Adds `class` and `estimated` to a tile's `spacing`, if it has any."""
        estimated = ~np.isnan(tile.table.measured(self._field))
        measures = dict(spacing)
        for measure, field in self._diagnostics.items():
            measures[measure] = tile.table.measured(field)
            is_blank = np.isnan(measures[measure][estimated])
            self._blanks[field] += int(is_blank.sum())
            if not is_blank.all():
                self._empty_fields.discard(field)
        classes = engine.classify(self._rules, measures, estimated)
        return {**spacing, "class": classes, "estimated": estimated}

    def output(self, results: Columns) -> Columns:
        """The fields to write for some blocks, whose classes are now final, and are counted."""
        counts = np.bincount(results["class"][results["estimated"]])
        self._counts += Counter(dict(enumerate(counts.tolist())))
        results = {**results, "class": _CLASS_NAMES[results["class"]]}
        return {new: results[name] for name, new in self.new.items()}

    def report(self, log: Log) -> None:
        if self._counts and self._empty_fields:
            name = min(self._empty_fields)
            raise InputError("'{name}' is empty, so no rule can use it.", name=name)
        for name, count in (+self._blanks).items():
            log.warn(
                "{count:,} estimated blocks have no '{name}', so they fail every rule that uses "
                "it. Slope and variance come only from kriging.",
                count=count,
                name=name,
            )
        counts = (f"{kind.title} {grouped(self._counts[kind])}" for kind in ResourceClass)
        log.info("Blocks with an estimate: {counts}.", counts=listing(counts))


def _nothing(blocks: Blocks) -> Columns:
    return {}


def _write_by_tile(run: Run, layer: BlockLayer, judge: _Judge, spacing: Job) -> None:
    def finish(tile: Tile, distances: Columns) -> Change:
        return Change(judge.output(judge.classified(tile, distances)))

    kinds = {new: str if name == "class" else float for name, new in judge.new.items()}
    tiles = read_tiles(run, layer, judge.fields)
    shown = judge.new["class"]
    map_blocks(
        run, layer, spacing, finish, kinds, shown, tiles=tiles, support=attrgetter("parents")
    )
    layer.refuse_doubled()


def _write_smoothed(run: Run, layer: BlockLayer, judge: _Judge, spacing: Job) -> None:
    blocks, parents, results = _classify_all(run, layer, judge, spacing)
    before = results["class"]
    after = engine.smooth_classes(
        before, parents, results["estimated"], run[MIN_BLOCKS], upgrade=run[UPGRADE]
    )
    run.log.info(
        "Smoothing lowered {down:,} blocks and raised {up:,}.",
        down=int((after > before).sum()),
        up=int((after < before).sum()),
    )
    extend_blocks(run, layer, blocks, judge.output({**results, "class": after}))


def _classify_all(
    run: Run, layer: BlockLayer, judge: _Judge, spacing: Job
) -> tuple[Blocks, Blocks, Columns]:
    """Every block, its parent and its class, since a patch may run through any of the tiles."""
    tiles = read_tiles(run, layer, judge.fields, most=LARGE_TILE, until=0.6)
    held = GrowingRows()
    results = GrowingTable()
    for tile, distances in map_tiles(
        spacing, ((tile, tile.parents) for tile in tiles), run.threads
    ):
        held.add(tile.blocks, tile.parents)
        classified = judge.classified(tile, distances)
        results.add({**classified, "class": classified["class"].astype(np.int8)})
    layer.refuse_doubled()
    return *held.whole(), results.take_all()


def classified_estimate(run: Run, layer: BlockLayer) -> str:
    """The chosen estimate, or else the layer's only one."""
    fields = list(map(layer.heading, run.fields(FIELD))) or estimate_fields(layer)
    if len(fields) != 1:
        raise InputError(
            "{layer}: Choose the estimate to classify. There are: {known}.",
            layer=layer.name,
            known=listing(fields, 20) or "-",
        )
    return fields[0]


def _diagnostic_fields(layer: BlockLayer, estimate: str, measures: list[str]) -> dict[str, str]:
    """The field that holds each of these measures of an estimate."""
    fields = {measure: diagnostic_name(estimate, measure) for measure in measures}
    if lacking := [name for name in fields.values() if layer.fields.lookupField(name) < 0]:
        raise InputError(
            "{layer}: The rules need {names}, which it lacks. Estimate with the diagnostic "
            "fields. Slope and variance come only from kriging.",
            layer=layer.name,
            names=listing(lacking),
        )
    return {measure: layer.heading(name) for measure, name in fields.items()}


def read_rules(run: Run) -> Rules:
    """The limits of each class. There must be at least one."""
    rules: list[dict[str, float]] = [{} for _ in CLASSIFIED]
    for (measure, kind), parameter in LIMITS.items():
        if (limit := run.get(parameter)) is not None:
            rules[kind][measure] = limit
    if not any(rules):
        raise InputError("There is no rule. Give at least one for each class that you want.")
    for high, low, measure in lax_rules(rules):
        run.log.warn(
            "{high} is less strict than {low} in its {rule}.",
            high=high.title,
            low=low.title,
            rule=_MEASURES[measure].title,
        )
    return rules


def read_drilling(run: Run, layer: BlockLayer, estimate: str) -> engine.Samples:
    """The samples that count for the spacing. Core that was not assayed does not."""
    headings = run[SAMPLES].rows.fields().names()
    sources = [name for name in headings if estimate in estimates_of(layer, name, strictly=True)]
    grade = run.fields(SAMPLE_FIELD) or sources[:1]
    samples = samples_in_block_crs(run, SampleLayer(run, grade, may_lack_fields=True), layer)[0]
    for name, values in samples.values.items():
        run.log.info("Only samples with a value of '{name}' count for the spacing.", name=name)
        samples = samples[~np.isnan(values)]
        if not len(samples):
            raise InputError("No sample has a usable value of '{name}'.", name=name)
    return samples
