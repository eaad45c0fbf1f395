"""Validate a model against its samples."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ... import engine
from ...engine import internal
from ...engine.core.arrays import as_columns, labelled, stacked
from ...engine.core.errors import InputError
from ...engine.core.messages import Message, listing
from ...engine.core.names import Names
from ...engine.covariance.variogram_model import Variograms, subject
from ...engine.resources.block_batch import BlockBatch
from ...layers.offers.recollections import recall_estimate
from ...layers.read.blocks import BlockLayer
from ...reports.model_validation import Checked, class_rows, model_page
from ...reports.validation_cautions import validation_cautions
from ...study.form_layout import Content
from ...study.history import LIMITED_BY_DRILLING, NEAR_HOLES, block_lineage, read_steps
from ..framework.algorithm import Algorithm
from ..framework.block_stream import block_spool
from ..framework.form import Form
from ..framework.input_kinds import Field, Fields, Number
from ..framework.output_kinds import Figure, LayerOutput, Remark, Report, Results
from ..framework.run import Run
from ..framework.usual_parameters import BLOCKS
from ..parameters.block_contents import Contents, declare_contents
from ..parameters.classes import CLASS_FIELD
from ..parameters.grades import estimate_fields, estimates_of
from ..parameters.sample_density import SAMPLE_DENSITY_FIELD, with_densities
from ..parameters.sample_domains import SKIPPED_DOMAINS, skipped_domains
from ..parameters.samples import (
    OTHER_FIELDS,
    SAMPLE_COLUMNS,
    SAMPLES,
    WEIGHT_FIELD,
    SampleLayer,
    declare_sample_columns,
)
from ..parameters.target_blocks import (
    BLOCK_DOMAIN_FIELD,
    DOMAIN_FIELD,
    block_domain,
    declare_domain_pair,
    refuse_remote,
    samples_in_block_crs,
)
from ..parameters.uncomposited import UNCOMPOSITED
from ..parameters.variogram import (
    FITTED,
    STRUCTURES,
    VARIOGRAM,
    declare_variogram,
    read_or_fit_variograms,
)
from . import SECTION
from .validated_classes import ValidatedClasses

FIELD = Field(
    "FIELD", Message("Grade of the samples"), SAMPLES, content=Content.GRADE, optional=False
)
ESTIMATE_FIELD = Field(
    "ESTIMATE_FIELD",
    Message("Estimate"),
    BLOCKS,
    content=Content.GRADE,
    hint=Message(
        "If empty, the estimate that is named after the grade is used, such as Cu_ok for Cu."
    ),
)
OTHER_ESTIMATE_FIELDS = Fields(
    "OTHER_ESTIMATE_FIELDS",
    Message("Estimates of the other grades"),
    BLOCKS,
    content=Content.GRADE,
    hint=Message(
        "Each estimate is paired with the grade that it is named after. If the names do not match, "
        "estimates and grades are paired in the order in which you chose them."
    ),
)
SWATH_AZIMUTH = Number(
    "SWATH_AZIMUTH",
    Message("Azimuth of one more swath plot"),
    least=-360,
    most=360,
    hint=Message("Such as the strike."),
)
SWATH_WIDTH = Number(
    "SWATH_WIDTH",
    Message("Width of the swaths in plan"),
    least=0,
    hint=Message("If empty, the width is a whole number of blocks that gives about 20 swaths."),
)
CAP = Number(
    "CAP",
    Message("Cap"),
    least=0,
    hint=Message(
        "Any sample with a higher grade is cut down to this grade. It applies to the first grade "
        "only."
    ),
)
CELL_SIZE = Number(
    "CELL_SIZE",
    Message("Declustering cell"),
    least=0,
    hint=Message(
        "It is used if there is no weight field. If empty, each sample is weighted by the "
        "volume that is nearer to it than to any other."
    ),
)
OUTPUT = LayerOutput("OUTPUT", Message("Validation by domain"))
BY_CLASS = LayerOutput("BY_CLASS", Message("Validation by class"), optional=True)
SWATHS = LayerOutput("SWATHS", Message("Swaths"), optional=True)
SUPPORT = LayerOutput("SUPPORT", Message("Change of support"), optional=True)
REPORT = Report("REPORT", Message("Validation report"))
FLAGS = Figure("FLAGS", Message("Points that a reviewer would raise"))
FINDINGS = Remark("FINDINGS", Message("What a statement should repeat"))


class ValidateModel(Algorithm):
    key = "validatemodel"
    section = SECTION
    title = Message("Validate a model")
    keywords = Message("swath plot, drift analysis, global bias, change of support, smoothing")
    explanation = Message(
        "Checks the estimates of one or more grades against their samples, domain by domain, in "
        "one report.\n\n"
        "The model's mean is compared with a nearest-neighbour estimate, and with the declustered "
        "mean of the samples. This is done for the whole domain, and in swaths along X, along Y, "
        "by bench and along any azimuth that you give. Blocks are also compared with the samples "
        "inside them. To show the smoothing, the spread of the estimates is compared with the "
        "spread that true block grades would have, by the discrete Gaussian model.\n\n"
        "If the blocks have classes, the estimate is also compared with nearest neighbour within "
        "each class.\n\n"
        "The report flags what a reviewer would ask about. Give the samples as they were used, "
        "with the same cap, domains and variogram. A report with no flags does not prove that the "
        "domains are right."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES, FIELD, OTHER_FIELDS, BLOCKS, ESTIMATE_FIELD)
        form.advanced.add(OTHER_ESTIMATE_FIELDS, CLASS_FIELD, SKIPPED_DOMAINS)
        declare_domain_pair(form)
        form.add(SAMPLE_DENSITY_FIELD)
        declare_variogram(form)
        form.add(SWATH_AZIMUTH)
        form.advanced.add(SWATH_WIDTH, CAP, WEIGHT_FIELD, CELL_SIZE)
        declare_contents(form.advanced)
        declare_sample_columns(form.advanced)
        of_samples = (
            SAMPLES,
            FIELD,
            DOMAIN_FIELD,
            SAMPLE_DENSITY_FIELD,
            CAP,
            *SAMPLE_COLUMNS,
            UNCOMPOSITED,
        )
        of_blocks = (ESTIMATE_FIELD, BLOCK_DOMAIN_FIELD, SKIPPED_DOMAINS)
        form.offer(BLOCKS, recall_estimate, *of_samples, *of_blocks, VARIOGRAM, STRUCTURES)
        form.add(OUTPUT, SWATHS, SUPPORT, BY_CLASS, FITTED, REPORT, FLAGS, FINDINGS)

    def execute(self, run: Run) -> Results:
        sample_layer = SampleLayer(run, run.fields(FIELD, OTHER_FIELDS))
        layer = BlockLayer(run[BLOCKS])
        samples = _capped(
            run, samples_in_block_crs(run, sample_layer, layer)[0], sample_layer.names[0]
        )
        samples = with_densities(run, sample_layer, samples)
        estimates = _estimate_fields(run, layer, sample_layer.names)
        contents = Contents(run, layer, list(estimates.values()))
        classes = ValidatedClasses(run, layer)
        checked: list[Checked] = []
        with block_spool(run) as spool:
            model = _SortedModel(run, spool, list(samples.by_domain()), list(estimates.values()))
            parts = contents.parts(classes.fields, block_domain(run, layer), until=0.4)
            model.fill(map(classes.onto, parts))
            refuse_remote(samples.xyz, layer, 0)
            variograms = read_or_fit_variograms(run, samples)
            skipped = skipped_domains(run, samples)
            for name, field in estimates.items():
                checked += _check_grade(
                    run, layer, samples, name, field, model, variograms, skipped
                )

        provenance = run.provenance(layer.source)  # before the flags, which the page lists itself
        findings = [*map(str, run.log.warnings), *validation_cautions(checked)]
        for result in checked:
            for flag in result.flags:
                run.log.about(subject(result.field, result.domain)).add(flag, True)
        _write_tables(run, checked)
        if run.outputs.wanted(REPORT):
            run.outputs.write_page(model_page(checked, contents.weighed, provenance))
        return {
            FLAGS: sum(len(result.flags) for result in checked),
            FINDINGS: "\n".join(findings),
        }


def _capped(run: Run, samples: engine.Samples, name: str) -> engine.Samples:
    if not (cap := run.get(CAP)):
        return samples
    return replace(samples, values={**samples.values, name: np.minimum(samples.values[name], cap)})


def _write_tables(run: Run, checked: list[Checked]) -> None:
    summaries, swaths, selections = [], [], []
    for result in checked:
        where = {"field": result.field, "domain": result.domain}
        summary = as_columns([{**result.summary, "flags": len(result.flags)}])
        summaries.append(labelled(summary, **where))
        swaths.append(labelled(result.swaths, **where))
        selections.append(labelled(result.selection, **where))
    run.outputs.write(OUTPUT, stacked(summaries))
    run.outputs.offer(SWATHS, lambda: stacked(swaths))
    run.outputs.offer(SUPPORT, lambda: stacked(selections))
    run.outputs.offer(BY_CLASS, lambda: as_columns(class_rows(checked)))


class _SortedModel:
    """The blocks, sorted by domain into a spool. Reading them back advances the progress."""

    def __init__(
        self, run: Run, spool: internal.BlockSpool, domains: list[str], fields: list[str]
    ) -> None:
        self._run = run
        self._spool = spool
        self._domains = domains
        self._estimated = {field: Counter[int]() for field in fields}
        self._read = 0

    def fill(self, parts: Iterable[BlockBatch]) -> None:
        """Sets the blocks aside. Those in a domain with no samples are only counted."""
        known = Names(self._domains)
        for part in parts:
            code = np.zeros(len(part), dtype=np.int64)
            if part.blocks.domain is not None:
                code = known.find(part.blocks.domain, whole_table=False)
            for field, counts in self._estimated.items():
                counts.update(code[part.estimated(field)].tolist())
            self._spool.add(part[code >= 0], range(len(self._domains)), code[code >= 0])

    def estimated(self, field: str, domain: str | None = None) -> int:
        """How many blocks have a value, in one domain or in the whole layer."""
        counts = self._estimated[field]
        return sum(counts.values()) if domain is None else counts[self._domains.index(domain)]

    def parts(self, domain: str) -> Iterator[BlockBatch]:
        for part in self._spool.parts(self._domains.index(domain)):
            yield part
            self._read += len(part)
            self._run.progress(0.4 + 0.25 * self._read / self._spool.count / len(self._estimated))


def _check_grade(
    run: Run,
    layer: BlockLayer,
    samples: engine.Samples,
    name: str,
    field: str,
    model: _SortedModel,
    variograms: Variograms,
    skipped: list[str],
) -> Iterator[Checked]:
    """Checks the estimate `field` against the samples' `name`, in each domain that has both."""
    domains = samples.by_domain(name)
    checkable = sum(model.estimated(field, domain) for domain in domains)
    domains = {domain: rows for domain, rows in domains.items() if domain not in skipped}
    if not any(model.estimated(field, domain) for domain in domains):
        raise InputError(
            "No domain has both samples and blocks with a value of '{name}'.", name=field
        )
    if unchecked := model.estimated(field) - checkable:
        run.log.about(field).warn(
            "{count:,} estimated blocks are in a domain with no samples, and are not checked.",
            count=unchecked,
        )
    for domain, rows in domains.items():
        log = run.log.about(subject(field, domain))
        if not model.estimated(field, domain):
            log.info("No block has an estimate, so it is not checked.")
            continue
        variogram = variograms.find(name, domain)
        if variogram is None or not variogram.bounded:
            log.warn("There is no variogram with a sill, so smoothing is not checked.")
        check = engine.ModelCheck(
            samples[rows],
            name,
            partial(model.parts, domain),
            field,
            variogram,
            azimuth=run.get(SWATH_AZIMUTH),
            width=run.get(SWATH_WIDTH),
            cell=run.get(CELL_SIZE),
            margin=_margin(layer),
            limited_by_drilling=_is_limited_by_drilling(layer, field),
            log=log,
            threads=run.threads,
        )
        flags = list(check.flags())
        yield Checked(
            field,
            domain,
            check.tonnes,
            check.summary,
            check.swaths(),
            check.selection(),
            check.pairs,
            flags,
            check.by_class.rows(),
        )


def _margin(layer: BlockLayer) -> float:
    """How far an estimate with no domain goes out from the holes in these blocks, in spacings."""
    is_cut_short = layer.in_solid or layer.fields.lookupField(NEAR_HOLES) >= 0
    return internal.POLYGON_MARGIN if is_cut_short else internal.WIDEST_MARGIN


def _is_limited_by_drilling(layer: BlockLayer, field: str) -> bool:
    """Whether the step that wrote an estimate left blocks out for being far from the holes."""
    steps = block_lineage(read_steps(layer.source.history))
    return any(field in step.fields and step.facts.get(LIMITED_BY_DRILLING) for step in steps)


def _estimate_fields(run: Run, layer: BlockLayer, grades: list[str]) -> dict[str, str]:
    """The blocks' field for each grade of the samples."""
    first = run.get(ESTIMATE_FIELD)
    chosen = {grades[0]: layer.heading(first)} if first else {}
    unpaired = list(map(layer.heading, run[OTHER_ESTIMATE_FIELDS]))
    for grade in grades[1:]:
        named = [name for name in estimates_of(layer, grade, strictly=True) if name in unpaired]
        if named:
            chosen[grade] = named[0]
            unpaired.remove(named[0])
    waiting = [grade for grade in grades[1:] if grade not in chosen]
    if unpaired and len(unpaired) != len(waiting):
        raise InputError(
            "It is not clear which grades these estimates are of: {names}. Give one for each of "
            "the other grades, in their order.",
            names=listing(unpaired),
        )
    chosen.update(zip(waiting, unpaired, strict=False))
    estimates = {grade: chosen.get(grade) or _named_after(layer, grade) for grade in grades}
    if len(set(estimates.values())) < len(grades):
        raise InputError("Each grade needs an estimate of its own.")
    return estimates


def _named_after(layer: BlockLayer, grade: str) -> str:
    candidates = estimates_of(layer, grade, strictly=True)
    if len(candidates) != 1:
        raise InputError(
            "{layer}: Choose the estimate of '{name}'. The estimates are: {known}.",
            layer=layer.name,
            name=grade,
            known=listing(estimate_fields(layer), 20) or "-",
        )
    return candidates[0]
