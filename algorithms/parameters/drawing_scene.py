"""What a section or a plan draws beside its blocks: samples in the same colours, and surfaces."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsRectangle

from ...engine.core.arrays import labels
from ...engine.core.errors import InputError
from ...engine.core.messages import Message
from ...engine.sections.outlines import Shell
from ...engine.sections.scene_parts import Attribute, SceneSamples
from ...layers.coordinate_systems import Frame
from ...layers.hole_layers import grade_fields
from ...layers.read.blocks import BlockLayer
from ...layers.read.section_scene import read_scene_samples, read_shells
from ...reports.common.colour_scale import CodeScale, Scale
from ...reports.sections.printing import Paper
from ...study.form_layout import Content, Holds
from ...study.scale_keys import same_grade, scale_key
from ..framework.form import Form
from ..framework.input_kinds import Choice, Field, Layer, MapLayers, Number
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from .grades import estimate_fields

_MOST_BENCHES = 1000  # each is a page or a layer

FIELD = Field(
    "FIELD", Message("Colour the blocks by"), BLOCKS, hint=Message("If empty, the first estimate.")
)
SAMPLES = Layer(
    "SAMPLES",
    Message("Samples"),
    holds=Holds.SAMPLES,
    kind=LayerKind.VectorPoint,
    optional=True,
    hint=Message("Points with Z, such as composites."),
)
SAMPLE_FIELD = Field(
    "SAMPLE_FIELD",
    Message("Grade of the samples"),
    SAMPLES,
    content=Content.GRADE,
    hint=Message("If empty, the grade that was estimated in the blocks is used."),
)
SURFACES = MapLayers(
    "SURFACES",
    Message("Surfaces and solids"),
    holds=Holds.SURFACE,
    hint=Message("Their outlines are drawn."),
)
CUTOFF = Number("CUTOFF", Message("Cutoff"), hint=Message("Grades under it are drawn grey."))
PAPER = Choice(
    "PAPER",
    Message("Paper"),
    {
        Paper.A4: Message("A4"),
        Paper.A3: Message("A3"),
        Paper.A1: Message("A1"),
        Paper.LETTER: Message("Letter"),
        Paper.TABLOID: Message("Tabloid"),
    },
)


def declare_scene(form: Form) -> None:
    form.add(FIELD, SAMPLES)
    form.advanced.add(SAMPLE_FIELD)
    form.add(SURFACES)


def check_bench_count(count: int) -> None:
    if count > _MOST_BENCHES:
        raise InputError("It has over {limit:,} benches. Use 'Reblock' first.", limit=_MOST_BENCHES)


def shown_field(run: Run, layer: BlockLayer) -> str | None:
    """The field that colours the blocks: the one chosen, or else the first estimate."""
    if chosen := run.get(FIELD):
        return layer.heading(chosen)
    return next(iter(estimate_fields(layer)), None)


def read_samples(run: Run, frame: Frame, shown: str | None) -> SceneSamples | None:
    """Reads the samples with the grade that was chosen, or else that of the estimate `shown`."""
    if SAMPLES not in run:
        return None
    source = run[SAMPLES]
    fields = source.rows.fields()
    usual = same_grade(shown, fields.names()) if shown else next(iter(grade_fields(fields)), None)
    return read_scene_samples(source, run.get(SAMPLE_FIELD) or usual, frame, run.log)


def read_scenery(run: Run, frame: Frame, window: QgsRectangle | None) -> dict[str, Shell]:
    """Reads the surfaces and solids by name. A name that is taken gets a number."""
    shells: dict[str, Shell] = {}
    for source in run[SURFACES]:
        for name, shell in read_shells(source, frame, window, run.log).items():
            shells[f"{name} ({len(shells) + 1})" if name in shells else name] = shell
    return shells


def scale_of(run: Run, values: Attribute | None, shown: str | None) -> Scale | None:
    """The shared colours of some values. The cutoff greys them if they are of the grade `shown`."""
    if values is None:
        return None
    if values.codes is not None:
        return run.scales.codes(values.name, values.cells())
    scale = run.scales.grade(values.name, values.numbers)
    is_shown = shown is not None and scale_key(values.name) == scale_key(shown)
    return scale.with_cutoff(run.get(CUTOFF)) if is_shown else scale


def name_colours(run: Run, names: Sequence[str]) -> CodeScale:
    """The shared colours of solids and drawn lines, which are those of their names as codes."""
    return run.scales.codes("name", labels(names))
