"""The drill spacing study."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...engine.core.tile_runner import LARGE_TILE
from ...engine.core.units import unit_symbol
from ...engine.planning.spacing_curves import Precision
from ...engine.planning.spacing_production import Period, Production
from ...layers.offers.recollections import recall_fit
from ...layers.read.block_contents import BlockContents
from ...layers.read.blocks import BlockLayer
from ...reports.drill_spacing import cautions, finding, spacing_page
from ...study.form_layout import Holds, Topic
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_tiles
from ..framework.cluster_setting import chosen_cluster
from ..framework.form import Form
from ..framework.input_kinds import Count, Layer, Number, Text
from ..framework.output_kinds import Figure, LayerOutput, Remark, Report, Results, Returned
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..parameters.crs_and_unit import LENGTH_UNIT, read_unit
from ..parameters.density import DENSITY, fixed_density
from ..parameters.grades import CUTOFF
from ..parameters.sample_domains import SKIPPED_DOMAINS, known_domain, skipped_domains
from ..parameters.samples import DOMAIN_FIELD, FIELD, SAMPLES, SampleLayer, declare_sample_columns
from ..parameters.target_blocks import samples_in_block_crs
from ..parameters.variogram import VARIOGRAM, declare_variogram, read_variogram, warn_of_fit
from . import SECTION

PRODUCTION = Number(
    "PRODUCTION",
    Message("Ore mined in a year (t)"),
    least=0,
    required=True,
    hint=Message("In metric tonnes, such as 2500000. A quarter is a quarter of this."),
)
FACES = Count(
    "FACES",
    Message("Faces mined at once"),
    default=1,
    least=1,
    most=100,
    hint=Message(
        "Count only faces that are several drill spacings apart, such as separate pits or lodes. "
        "Their errors partly cancel, so a wider grid will do."
    ),
)
DOMAIN = Text(
    "DOMAIN",
    Message("Domain that is mined"),
    hint=Message("If empty, it is the domain whose core holds the most metal."),
)
BLOCKS = Layer(
    "BLOCKS",
    Message("Or blocks, to take the density from"),
    holds=Holds.BLOCKS,
    kind=LayerKind.VectorPolygon,
    optional=True,
    hint=Message("They must have tonnes. Their mean density in the domain is used."),
)
TOLERANCE = Number("TOLERANCE", Message("Tolerance (± %)"), default=15, least=1, most=90)
CONFIDENCE = Number("CONFIDENCE", Message("Confidence (%)"), default=90, least=50, most=99)
DIP = Number(
    "DIP",
    Message("Dip of the body"),
    least=0,
    most=90,
    hint=Message(
        "The grid lies in this plane. Type 0 for vertical holes on a grid in plan. If empty, the "
        "plane is found from the samples."
    ),
)
DIP_DIRECTION = Number("DIP_DIRECTION", Message("Dip direction of the body"), least=0, most=360)
THICKNESS = Number(
    "THICKNESS",
    Message("True thickness of the body"),
    least=0,
    hint=Message(
        "If empty, it is the mean true width of the holes in the domain. Where a face mines the "
        "whole width, its changes from hole to hole then add to the error."
    ),
)
_UNIT_HINT = Message(
    "The mining unit is the smallest block that can be sent to the plant or to waste. If empty, it "
    "holds about a thousandth of a year's ore."
)
UNIT_WIDTH = Number(
    "UNIT_WIDTH", Message("Width of a mining unit, in the plane"), least=0, hint=_UNIT_HINT
)
UNIT_HEIGHT = Number(
    "UNIT_HEIGHT", Message("Height of a mining unit, across the plane"), least=0, hint=_UNIT_HINT
)
FACE_DEPTH = Number(
    "FACE_DEPTH",
    Message("Thickness that a face mines in a period"),
    least=0,
    hint=Message(
        "Such as the height of the benches that are worked together. If empty, the ground that is "
        "mined is four times as wide as it is thick, or has the whole thickness of a thinner body."
    ),
)
MOST_WASTE = Number(
    "MOST_WASTE",
    Message("Most waste in a face, for each tonne of ore"),
    default=3,
    least=0.1,
    hint=Message(
        "Ore that is more scattered than this is taken as not worth mining, and is left out. Waste "
        "that lies outside the domain does not count."
    ),
)
REALISATIONS = Count(
    "REALISATIONS",
    Message("Realisations"),
    least=1,
    hint=Message("If empty, there are from 24 to 96. More give a smoother curve."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Error at each spacing"))
REPORT = Report("REPORT", Message("Drill spacing report"))
GRIDS = {
    Period.QUARTER: Figure("QUARTER_GRID", Message("Widest grid for a quarter")),
    Period.YEAR: Figure("YEAR_GRID", Message("Widest grid for a year")),
}
LIMITS = {
    Period.QUARTER: Figure("MEASURED_SPACING", Message("Drill spacing for measured, in Classify")),
    Period.YEAR: Figure("INDICATED_SPACING", Message("Drill spacing for indicated, in Classify")),
}
TODAY = Figure("TODAY_GRID", Message("Today's grid"))
UNIT = Remark("UNIT", Message("The unit of those lengths"))


class DrillSpacingStudy(Algorithm):
    key = "drillspacing"
    section = SECTION
    title = Message("Drill spacing study")
    keywords = Message("DHSA, grid, infill, measured, indicated, confidence, 90/15, production")
    explanation = Message(
        "Finds the widest square drill grid on which a quarter's or a year's production is within "
        "±15% of its forecast, 9 times in 10. These are the usual grounds for measured and "
        "indicated. The report has the error at each spacing, where today's drilling stands, and "
        "the limits to type in 'Classify'.\n\n"
        "It simulates ground that has the histogram and the variogram of the samples. It drills "
        "that ground on ten grids, kriges it, mines it, and compares each forecast with the truth. "
        "With a cutoff, the tonnes, the grade and the metal must each be within the tolerance. The "
        "grid lies in the plane of a tabular body, and is otherwise in plan.\n\n"
        "Give capped composites, and the variogram of their grades or of their normal scores. The "
        "outline of the domain and the density are taken as known, so the geology may call for "
        "closer holes."
    )

    def declare(self, form: Form) -> None:
        cutoff = replace(CUTOFF, hint=Message("If empty, all the rock of the domain is ore."))
        form.add(SAMPLES, FIELD, PRODUCTION, replace(DENSITY, hint=Message("In t/m³.")), cutoff)
        form.add(FACES, replace(DOMAIN_FIELD, hint=Message("One domain is studied.")), DOMAIN)
        declare_variogram(form)
        form.offer(VARIOGRAM, recall_fit, SAMPLES, FIELD, DOMAIN_FIELD)
        method = form.on(Topic.METHOD)
        method.add(TOLERANCE, CONFIDENCE, DIP, DIP_DIRECTION, THICKNESS)
        method.add(UNIT_WIDTH, UNIT_HEIGHT, FACE_DEPTH, MOST_WASTE, REALISATIONS)
        form.advanced.add(BLOCKS, LENGTH_UNIT, SKIPPED_DOMAINS)
        declare_sample_columns(form.advanced)
        form.add(OUTPUT, REPORT, *GRIDS.values(), *LIMITS.values(), TODAY, UNIT)

    def execute(self, run: Run) -> Results:
        sample_layer = SampleLayer(run, [run[FIELD]])
        (name,) = sample_layer.names
        blocks = BlockLayer(run[BLOCKS]) if BLOCKS in run else None
        samples = sample_layer.samples
        if blocks:
            samples, _ = samples_in_block_crs(run, sample_layer, blocks)
        domain = _mined_domain(run, samples, name)
        production = _read_production(run, blocks, domain)
        variogram = read_variogram(run)
        if variogram is None:
            warn_of_fit(run)
        with chosen_cluster(run.log):
            study = engine.study_spacing(
                samples,
                name,
                production,
                variogram,
                domain=domain,
                precision=Precision(run[TOLERANCE] / 100, run[CONFIDENCE] / 100),
                plane=_read_plane(run),
                thickness=run.get(THICKNESS),
                patches=run.get(REALISATIONS),
                log=run.log,
                threads=run.threads,
                progress=lambda share: run.progress(0.1 + 0.8 * share),
            )
        figures: dict[Returned, object] = {TODAY: study.today}
        figures[UNIT] = unit_symbol(production.length_unit)
        for period in Period:
            run.log.add(finding(study, period), False)
            figures |= {GRIDS[period]: study.grid(period), LIMITS[period]: study.limit(period)}
        for caution in cautions(study):
            run.log.add(caution, True)
        run.outputs.write(OUTPUT, study.table())
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(spacing_page(study, run.provenance(sample_layer.source)))
        return figures


def _mined_domain(run: Run, samples: engine.Samples, name: str) -> str:
    """The domain that was named, or else the one with the most metal. Blank if there are none."""
    if DOMAIN in run and samples.domain is None:
        raise InputError("A domain is named, so choose the domain field too.")
    shares = internal.metal_by_domain(samples, name, run.get(CUTOFF))
    skipped = skipped_domains(run, samples)
    richest = next((domain for domain in shares if domain not in skipped), "")
    domain = known_domain(samples, run.get(DOMAIN) or "") or richest
    if domain not in shares:
        raise InputError("No sample has a usable value of '{name}'.", name=name)
    if len(shares) > 1:
        run.log.info(
            "The domain '{domain}' is studied. The domains' shares of the metal in the core are "
            "{shares}.",
            domain=domain,
            shares=listing(f"'{other}' {share:.0%}" for other, share in shares.items()),
        )
    return domain


def _read_production(run: Run, blocks: BlockLayer | None, domain: str) -> Production:
    return Production(
        tonnes=run[PRODUCTION],
        density=fixed_density(run) or _density_of(run, blocks, domain),
        length_unit=blocks.unit if blocks else read_unit(run, run[SAMPLES].crs),
        cutoff=run.get(CUTOFF),
        faces=run[FACES],
        most_waste=run[MOST_WASTE],
        unit_width=run.get(UNIT_WIDTH),
        unit_height=run.get(UNIT_HEIGHT),
        face_depth=run.get(FACE_DEPTH),
    )


def _density_of(run: Run, blocks: BlockLayer | None, domain: str) -> float:
    """The mean density of the domain's blocks, or of them all if they have no domains."""
    contents = BlockContents(blocks, [], run.log) if blocks else None
    if not (blocks and contents and contents.weighed):
        raise InputError("Give a density, or blocks that have tonnes.")
    field = run.get(DOMAIN_FIELD)
    heading = blocks.heading(field) if field and blocks.fields.lookupField(field) >= 0 else None
    tonnes = volume = 0.0
    for tile in read_tiles(run, blocks, contents.fields, heading, most=LARGE_TILE, until=0.1):
        rock = contents.of(tile)
        if tile.blocks.domain is not None:
            rock = rock[np.flatnonzero(Names([domain]).find(tile.blocks.domain) == 0)]
        tonnes += rock.tonnes.sum()
        volume += rock.volume.sum()
    contents.report()
    if not volume:
        raise InputError("No block of '{domain}' has tonnes. Give a density.", domain=domain)
    return float(f"{tonnes / volume:.4g}")


def _read_plane(run: Run) -> engine.GridPlane | None:
    dip = run.get(DIP)
    direction = run.get(DIP_DIRECTION)
    if dip is None and direction is None:
        return None
    if dip is None or (dip and direction is None):
        raise InputError("Give both the dip and the dip direction of the body, or neither.")
    return engine.GridPlane(dip, direction or 0, Message("as given"))
