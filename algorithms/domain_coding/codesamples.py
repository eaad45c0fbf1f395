"""Code samples by solids and surfaces."""

from __future__ import annotations

from collections import Counter

from qgis.core import Qgis, QgsWkbTypes

from ...engine.core.messages import Message, extent, tr
from ...study.form_layout import Content
from ..framework.algorithm import Algorithm
from ..framework.form import Form
from ..framework.input_kinds import Field
from ..framework.output_kinds import LayerOutput, Results
from ..framework.parameter import LayerKind
from ..framework.run import Run
from ..framework.usual_parameters import SUFFIX
from ..parameters.domains import declare_domains, read_domains, report_amounts
from ..parameters.samples import SAMPLES, extend_layer, placed_points
from . import SECTION

Z_FIELD = Field(
    "Z_FIELD",
    Message("Elevation field"),
    SAMPLES,
    content=Content.NUMBER,
    hint=Message("If empty, the elevation is the Z of each point's geometry."),
)
OUTPUT = LayerOutput("OUTPUT", Message("Coded samples"), kind=LayerKind.VectorPoint)


class CodeSamples(Algorithm):
    key = "codesamples"
    section = SECTION
    title = Message("Code samples by solids and surfaces")
    keywords = Message("domain, flag, wireframe, composites, points inside a solid")
    explanation = Message(
        "Gives each sample the domain in which its point lies. Where solids and surfaces overlap, "
        "the first in order of priority wins. Code the blocks with the same solids and surfaces, "
        "so that the domain names match.\n\n"
        "A composite that straddles a contact still mixes the grades of both sides. To avoid that, "
        "run 'Cut drillholes by solids and surfaces' and composite with its table."
    )

    def declare(self, form: Form) -> None:
        form.add(SAMPLES)
        declare_domains(form)
        form.advanced.add(Z_FIELD, SUFFIX)
        form.add(OUTPUT)

    def execute(self, run: Run) -> Results:
        source = run[SAMPLES]
        xyz, row_numbers = placed_points(run, SAMPLES)
        has_points = QgsWkbTypes.geometryType(source.rows.wkbType()) == Qgis.GeometryType.Point
        window = source.rows.sourceExtent().buffered(1) if has_points else None
        domains = read_domains(run, run.frame(source.crs), window)
        domain = domains.at(xyz)
        span = extent(xyz.min(axis=0), xyz.max(axis=0))
        report_amounts(run, domains, Counter(domain), tr("samples"), span)
        run.progress(0.5)
        extend_layer(run, source, row_numbers, {"domain": domain})
        return {}
