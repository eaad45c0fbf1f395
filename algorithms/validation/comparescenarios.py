"""Rank several estimates against reference samples."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import Floats
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...layers.read.blocks import BlockLayer
from ...layers.read.sources import Source
from ...reports.scenarios import scenarios_page
from ...study.history import last_step, read_steps
from ..framework.algorithm import Algorithm
from ..framework.block_stream import read_all_blocks
from ..framework.form import Form
from ..framework.input_kinds import Count, Field, Fields, Layer, MapLayers, Number
from ..framework.output_kinds import LayerOutput, Report, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.grades import estimates_of
from ..parameters.samples import SampleLayer, declare_sample_columns
from ..parameters.target_blocks import in_frame_of, refuse_remote
from . import SECTION

FIELDS = Fields(
    "FIELDS",
    Message("Estimates to compare"),
    BLOCKS,
    hint=Message("If empty, those named after the grade, or else all."),
)
MORE_BLOCKS = MapLayers(
    "MORE_BLOCKS",
    Message("More block layers"),
    hint=Message("On the same grid. Their estimates are found by name."),
)
SAMPLES = Layer(
    "SAMPLES",
    Message("Reference samples"),
    kind=LayerKind.VectorPoint,
    hint=Message("Points with Z, such as blastholes."),
)
FIELD = Field("FIELD", Message("Grade of the samples"), SAMPLES, optional=False)
MIN_SAMPLES = Count("MIN_SAMPLES", Message("Fewest samples in a block"), default=3, least=1)
CUTOFF = Number(
    "CUTOFF", Message("Cutoff"), hint=Message("For ore taken for waste, and waste for ore.")
)
OUTPUT = LayerOutput("OUTPUT", Message("Ranked scenarios"))
REPORT = Report("REPORT", Message("Scenario report"))


class CompareScenarios(Algorithm):
    key = "comparescenarios"
    section = SECTION
    title = Message("Compare scenarios")
    keywords = Message("rank, blastholes, reconciliation, misclassification, VAR, DIF, EC")
    explanation = Message(
        "Ranks estimates against reference samples, such as blastholes. A block's real grade is "
        "the mean of the samples in it. Only blocks that every scenario has estimated count.\n\n"
        "VAR is the variance that a scenario keeps. DIF is its mean absolute error. EC is the "
        "highest grade less that error, weighted by each block's samples. The rank is by the mean "
        "of those three ranks. Bias, RMSE, and ore taken for waste and waste for ore at a cutoff, "
        "are beside it.\n\n"
        "Scenarios are fields of one layer, or of several on the same grid, as a batch run leaves "
        "them. Samples that also fed the estimates favour whichever smooths least."
    )

    def declare(self, form: Form) -> None:
        form.add(BLOCKS, FIELDS, MORE_BLOCKS, SAMPLES, FIELD, MIN_SAMPLES, CUTOFF)
        declare_sample_columns(form.advanced)
        form.add(OUTPUT, REPORT)

    def execute(self, run: Run) -> Results:
        read, first = SampleLayer(run, [run[FIELD]]), BlockLayer(run[BLOCKS])
        (name,), samples = read.names, in_frame_of(run, read, first)[0]
        others = [
            s
            for s in run[MORE_BLOCKS]
            if (s.uri, s.location) != (first.source.uri, first.source.location)
        ]
        chosen = list(map(first.heading, run[FIELDS]))
        parents, grades = _parents(
            run, first, chosen or estimates_of(first, name), samples.xyz, 0.9 / (1 + len(others))
        )
        refuse_remote(samples.xyz, first, 0)
        blocks, values = parents.blocks, samples.values[name]
        real, count = internal.reference_grades(
            parents.locate(samples.xyz), values, samples.weights, len(blocks)
        )
        kept = count >= run[MIN_SAMPLES]
        blocks, real, count = blocks[kept], real[kept], count[kept]
        found = [(first.name, field, own[kept]) for field, own in grades.items()]
        for done, source in enumerate(others, 2):
            layer = BlockLayer(source)
            other, grades = _parents(
                run, layer, estimates_of(layer, name), blocks.centre, 0.9 * done / (1 + len(others))
            )
            theirs = other.blocks
            at = engine.block_of_each_point(theirs, blocks.centre)
            ours, same = blocks[at >= 0], theirs[at[at >= 0]]
            apart = np.abs([same.centre - ours.centre, same.size - ours.size])
            if (apart > 1e-3 * ours.size).any():
                raise InputError(
                    "{layer}: It is not on the grid of '{first}'.",
                    layer=layer.name,
                    first=first.name,
                )
            if len(at) and (at < 0).all():
                raise InputError(
                    "{layer}: It has none of the blocks of '{first}' that hold reference samples.",
                    layer=layer.name,
                    first=first.name,
                )
            found += [(layer.name, f, np.append(own, np.nan)[at]) for f, own in grades.items()]
        shared = ~np.isnan([real, *(own for *_, own in found)]).any(axis=0)
        run.log.info(
            "{kept:,} blocks have enough reference samples, and {shared:,} of them every estimate.",
            kept=len(real),
            shared=int(shared.sum()),
        )
        estimates = dict(
            zip(_titles(found, bool(others)), (own[shared] for *_, own in found), strict=True)
        )
        cutoff = run.get(CUTOFF)
        table = engine.rank_scenarios(
            estimates, real[shared], count[shared], float(np.nanmax(values, initial=0)), cutoff
        )
        if fed := [s.name for s in (first.source, *others) if _fed(read.source, s)]:
            run.log.warn(
                "The reference samples also fed the estimates of {layers}, which favours whichever "
                "smooths least.",
                layers=listing(fed, 3),
            )
        run.outputs.write(OUTPUT, table)
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(
                scenarios_page(
                    name, table, estimates, real[shared], cutoff, run.provenance(first.source)
                )
            )
        return {}


def _parents(
    run: Run, layer: BlockLayer, fields: list[str], xyz: Floats, until: float
) -> tuple[internal.Parents, dict[str, Floats]]:
    """Those about the points. The rest are read, and not kept."""
    if not fields:
        raise InputError(
            "{layer}: It has no estimate. Choose the fields to compare.", layer=layer.name
        )
    whole = read_all_blocks(run, layer, fields, until=until, near=xyz)
    parents = internal.Parents(whole.blocks, whole.parents, whole.volume / layer.unit**3)
    held = parents.locate(xyz)
    if count := int(parents.partial[np.unique(held[held >= 0])].sum()):
        run.log.about(layer.name).warn(
            "{count:,} blocks with samples lack the rows of some of their domains, and are left "
            "out.",
            count=count,
        )
    return parents, {name: parents.mean(values) for name, values in whole.numbers.items()}


def _titles(found: list[tuple[str, str, Floats]], several: bool) -> list[str]:
    titles = [f"{layer}: {field}" if several else field for layer, field, _ in found]
    uses = Counter(titles)
    return [f"{title} ({k})" if uses[title] > 1 else title for k, title in enumerate(titles, 1)]


def _fed(samples: Source, blocks: Source) -> bool:
    """By the step that made them, or else by where they are."""
    made = last_step(samples.history)
    given = [step.inputs.get("SAMPLES", {}) for step in read_steps(blocks.history)]
    return any(
        own.get("filter") == samples.restriction
        and (own.get("step") == made if made else own.get("source") == samples.uri)
        for own in given
    )
