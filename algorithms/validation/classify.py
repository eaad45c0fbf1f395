"""Classify blocks by the user's rules."""

from __future__ import annotations

import itertools
from collections import Counter
from operator import attrgetter

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.blocks.grid import Blocks
from ...engine.blocks.jobs import Job
from ...engine.core.arrays import Columns, labels, stacked
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, grouped, listing
from ...engine.core.tile_runner import map_tiles
from ...engine.resources.classes import ResourceClass
from ...layers.read.blocks import BlockLayer, Tile
from ...layers.write.new_fields import Change
from ...study.estimate_names import diagnostic_name
from ..framework.algorithm import Algorithm
from ..framework.block_stream import extend_blocks, map_blocks, read_tiles
from ..framework.form import Form
from ..framework.input_kinds import Count, Field, Flag, Layer, Number
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS, SUFFIX
from ..parameters.grades import estimate_fields, estimates_of
from ..parameters.samples import SampleLayer, declare_sample_columns
from ..parameters.target_blocks import in_frame_of, refuse_remote
from . import SECTION

_CLASSES = tuple(ResourceClass)[:3]
_RULES = {
    "spacing": ("SPACING", Message("greatest drill spacing")),
    "pass": ("PASS", Message("last search pass")),
    "holes": ("HOLES", Message("fewest holes")),
    "slope": ("SLOPE", Message("least slope of regression")),
    "var": ("VARIANCE", Message("greatest kriging variance")),
}


FIELD = Field("FIELD", Message("Estimate"), BLOCKS, hint=Message("If empty, the layer's only one."))
SAMPLES = Layer(
    "SAMPLES",
    Message("Samples, for the drill spacing"),
    kind=LayerKind.VectorPoint,
    optional=True,
    hint=Message("They need a hole field."),
)
MIN_BLOCKS = Count(
    "MIN_BLOCKS", Message("Smooth patches of fewer blocks than (0 = none)"), default=0
)
UPGRADE = Flag("UPGRADE", Message("Smoothing may raise a class"))
SAMPLE_FIELD = Field(
    "SAMPLE_FIELD",
    Message("Grade that a sample must have"),
    SAMPLES,
    hint=Message("If empty, the one that was estimated, or else any sample counts."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Classified blocks"), kind=LayerKind.VectorPolygon)
LIMITS = {
    (what, kind): (Count if what in ("pass", "holes") else Number)(
        f"{kind.name}_{key}",
        Message("{kind}: {rule}", kind=kind.title, rule=rule),
        least=0,
        hint=Message("If empty, there is no such rule."),
    )
    for what, (key, rule) in _RULES.items()
    for kind in _CLASSES
}


class Classify(Algorithm):
    key = "classify"
    section = SECTION
    title = Message("Classify")
    keywords = Message("measured, indicated, inferred, category, JORC, NI 43-101, drill spacing")
    explanation = Message(
        "Gives each estimated block the first class whose rules it all meets: measured, indicated "
        "or inferred. A class with no rule is not given. This supports a competent person's "
        "judgement, and does not replace it. Geology and the quality of the data count too.\n\n"
        "Drill spacing here is the mean distance from the block's centre to the three nearest "
        "holes. Within a square pattern it is about two thirds of the distance between holes. "
        "Pass, holes, slope and variance are the estimate's diagnostic fields.\n\n"
        "Smoothing gives a small patch the class of the blocks round it. It only lowers a class, "
        "unless you let it raise one."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELD, SAMPLES)
        for (what, _), limit in LIMITS.items():
            (form if what in ("spacing", "pass") else form.advanced).add(limit)
        form.add(MIN_BLOCKS)
        form.advanced.add(UPGRADE, SAMPLE_FIELD)
        declare_sample_columns(form.advanced, averaged=False)
        form.advanced.add(SUFFIX)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        layer = BlockLayer(run[BLOCKS])
        field, rules = _estimate(run, layer), _rules(run)
        needed = {what for rule in rules for what in rule}
        spaced = SAMPLES in run
        if "spacing" in needed and not spaced:
            raise InputError("A rule on drill spacing needs the samples.")
        named = run.suffixed(layer.source, ["class", *["spacing"] * spaced])
        sources = {what: diagnostic_name(field, what) for what in sorted(needed - {"spacing"})}
        if lacking := [n for n in sources.values() if layer.fields.lookupField(n) < 0]:
            raise InputError(
                "{layer}: The rules need {names}, which it lacks. Estimate with the diagnostic "
                "fields. Slope and variance come only from kriging.",
                layer=layer.name,
                names=listing(lacking),
            )
        judge = _Judge(rules, field, {what: layer.heading(n) for what, n in sources.items()})
        drilling = _drilling(run, layer, field) if spaced else None
        job: Job = (
            internal.OncePerBlock(engine.DrillSpacing(drilling)) if drilling else lambda _: {}
        )
        counts, titles = Counter[int](), labels([k.name.lower() for k in ResourceClass])

        def written(found: Columns) -> Columns:
            counts.update(found["class"][found["estimated"]].tolist())
            found = {**found, "class": titles[found["class"]]}
            return {new: found[name] for name, new in named.items()}

        if run[MIN_BLOCKS]:
            blocks, found = _smoothed(run, layer, judge, job)
            extend_blocks(run, layer, blocks, written(found))
        else:
            map_blocks(
                run,
                layer,
                job,
                lambda tile, found: Change(written(judge(tile, found))),
                {new: str if name == "class" else float for name, new in named.items()},
                named["class"],
                tiles=read_tiles(run, layer, judge.fields),
                support=attrgetter("parents"),
            )
            layer.refuse_doubled()
        if drilling:
            refuse_remote(drilling.xyz, layer, 1)
        if counts and judge.empty:
            raise InputError("'{name}' is empty, so no rule can use it.", name=min(judge.empty))
        run.log.info(
            "Blocks with an estimate: {counts}.",
            counts=listing(f"{k.title} {grouped(counts[k])}" for k in ResourceClass),
        )
        return {}


class _Judge:
    """Adds `class` and `estimated` to a tile's spacing. `sources` is each rule's field."""

    def __init__(self, rules: list[dict[str, float]], field: str, sources: dict[str, str]) -> None:
        self._rules, self._field, self._sources = rules, field, sources
        self.fields, self.empty = [field, *sources.values()], set(sources.values())

    def __call__(self, tile: Tile, found: Columns) -> Columns:
        estimated = ~np.isnan(tile.table.measured(self._field))
        measures = {what: tile.table.measured(name) for what, name in self._sources.items()}
        self.empty -= {
            self._sources[what]
            for what, values in measures.items()
            if not np.isnan(values[estimated]).all()
        }
        classes = engine.classify(self._rules, {**measures, **found}, estimated)
        return {**found, "class": classes, "estimated": estimated}


def _smoothed(run: Run, layer: BlockLayer, judge: _Judge, job: Job) -> tuple[Blocks, Columns]:
    """A patch may run through any tiles, so this holds the whole model."""
    tiles = ((t, t.parents) for t in read_tiles(run, layer, judge.fields, most=16384, until=0.6))
    parts = [(t.blocks, t.parents, judge(t, own)) for t, own in map_tiles(job, tiles, run.threads)]
    layer.refuse_doubled()
    blocks, parents, judged = zip(*parts, strict=True)
    (own, whole), found = layer.joined(blocks, parents), stacked(judged)
    del parts, blocks, parents, judged
    before, fewest = found["class"], run[MIN_BLOCKS]
    after = engine.smooth_classes(before, whole, found["estimated"], fewest, upgrade=run[UPGRADE])
    run.log.info(
        "Smoothing lowered {down:,} blocks and raised {up:,}.",
        down=int((after > before).sum()),
        up=int((after < before).sum()),
    )
    return own, {**found, "class": after}


def _estimate(run: Run, layer: BlockLayer) -> str:
    found = list(map(layer.heading, run.fields(FIELD))) or estimate_fields(layer)
    if len(found) != 1:
        raise InputError(
            "{layer}: Choose the estimate to classify. There are: {known}.",
            layer=layer.name,
            known=listing(found, 20) or "-",
        )
    return found[0]


def _rules(run: Run) -> list[dict[str, float]]:
    rules = [
        {what: limit for what in _RULES if (limit := run.get(LIMITS[what, kind])) is not None}
        for kind in _CLASSES
    ]
    if not any(rules):
        raise InputError("There is no rule. Give at least one for each class that you want.")
    for high, low in itertools.combinations(_CLASSES, 2):
        for what, limit in rules[low].items():
            own, sign = rules[high].get(what), -1 if what in ("holes", "slope") else 1
            if rules[high] and (own is None or sign * own > sign * limit):
                run.log.warn(
                    "{high} is less strict than {low} in its {rule}.",
                    high=high.title,
                    low=low.title,
                    rule=_RULES[what][1],
                )
    return rules


def _drilling(run: Run, layer: BlockLayer, estimate: str) -> engine.Samples:
    """Core that was not assayed does not make the drilling closer."""
    headings = run[SAMPLES].rows.fields().names()
    grade = (
        run.fields(SAMPLE_FIELD)
        or [n for n in headings if estimate in estimates_of(layer, n, strictly=True)][:1]
    )
    read = SampleLayer(run, grade, may_lack_fields=True)
    samples = in_frame_of(run, read, layer)[0]
    for name, values in samples.values.items():
        run.log.info("Only samples with a value of '{name}' count for the spacing.", name=name)
        samples = samples[~np.isnan(values)]
        if not len(samples):
            raise InputError("No sample has a usable value of '{name}'.", name=name)
    return samples
