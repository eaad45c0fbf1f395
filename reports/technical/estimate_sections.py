"""What the report says of the variograms, the searches, the density and the validation."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...engine.core.messages import listing, tr
from ...engine.covariance.structures import Shape
from ...engine.estimation.cell_methods import Method
from ...engine.search.rules import UNLIMITED
from ...formats.tables.variograms import TURNS
from ...study.estimation_plan import read_cell
from ...study.plan_rows import VARIOGRAMS
from ...study.search_records import SEARCHES
from ..class_validation import class_table
from ..common.numbers import plain
from ..common.page import Heading
from ..common.tables import Number, Table, number, whole
from ..model_validation import means_table
from .data_sections import add_settings, cell_headings, cell_names
from .document import Document
from .step_result import Row, StepResult

_GEOMETRY = ("range_major", "range_semi", "range_minor", "azimuth", "dip", "rake")


def add_variograms(document: Document, result: StepResult) -> None:
    headings = [
        *cell_headings(),
        Heading(tr("Source"), text=True),
        Heading(tr("Structure"), text=True),
        Heading(tr("Sill")),
        Heading(tr("Share"), "%"),
        *_ellipsoid_headings(document),
    ]
    table = Table(tr("Variogram models"), headings, merged=3)
    models: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in result.rows():
        names = dict.fromkeys(filter(None, [row["variable"], row["variable2"]]))
        models[" x ".join(map(result.grade, names)), row["domain"] or ""].append(row)
    for (grade, domain), structures in models.items():
        source = _source_of_variogram(result, grade, domain)
        if source and structures[0].get(TURNS):
            source = tr("{source}, turning", source=source)
        total = sum(row["sill"] for row in structures)
        for row in structures:
            shape = str(Shape.parse(row["type"]).title)
            if row["exponent"]:
                shape += f" ({plain(row['exponent'])})"
            share = whole(100 * row["sill"] / total if total else None)
            geometry = (number(row[name], plain) for name in _GEOMETRY)
            names_of_row = [grade or tr("All"), domain or tr("All"), source, shape]
            table.add([*names_of_row, number(row["sill"]), share, *geometry])
    table.notes.append(
        tr("Each sill is that structure's own part. Angles are GSLIB's, and ranges are practical.")
    )
    if turning := [grade for (grade, _), rows in models.items() if rows[0].get(TURNS)]:
        table.notes.append(
            tr(
                "These models turn with the ore: {names}. Where the search is the default, the "
                "model and the search are laid at each block in the plane of the nearest "
                "intercepts, so the stated angles are not those of every block.",
                names=listing(turning),
            )
        )
    document.table(table)


def _source_of_variogram(result: StepResult, grade: str, domain: str) -> str:
    if result.status.current and result.status.current.edited_by_hand:
        return tr("Edited by hand")
    if result.step.id == VARIOGRAMS and grade in result.study.grades:
        return read_cell(result.study, grade, domain).variogram_text
    return ""


def _ellipsoid_headings(document: Document) -> list[Heading]:
    axes = (tr("Major"), tr("Semi-major"), tr("Minor"))
    angles = (tr("Azimuth"), tr("Dip"), tr("Rake"))
    return [
        *(Heading(axis, document.length_unit) for axis in axes),
        *(Heading(angle, "°") for angle in angles),
    ]


def add_searches(document: Document, result: StepResult) -> None:
    """The estimator, the ellipsoid and the passes of each grade in each domain."""
    records = result.history.facts.get(SEARCHES, [])
    searches = [{**record, "field": result.grade(record["grade"])} for record in records]
    grades = list(dict.fromkeys([*result.study.grades, *(row["field"] for row in searches)]))
    searches.sort(key=lambda search: grades.index(search["field"]))
    document.table(_ellipsoids(document, result, searches))
    document.table(_passes(searches))
    if field := result.values.get("SAMPLE_DENSITY_FIELD"):
        document.page.paragraph(
            tr(
                "The grades are weighted by density, from '{field}'. So are the means that they "
                "are validated against.",
                field=field,
            )
        )


def _ellipsoids(document: Document, result: StepResult, searches: Sequence[Row]) -> Table:
    limits = {
        "cap": Heading(tr("Cap")),
        "high_grade": Heading(tr("High grade")),
        "high_distance": Heading(tr("Its reach"), document.length_unit),
    }
    used = [name for name in limits if any(search[name] for search in searches)]
    headings = [*cell_headings(), Heading(tr("Estimator"), text=True)]
    headings += [*_ellipsoid_headings(document), *(limits[name] for name in used)]
    table = Table(tr("Estimators and search radii"), headings, merged=1)
    methods = {method.value: str(method.title) for method in Method}
    for search in searches:
        method = methods.get(search["method"], result.wording.title)
        radii = (number(radius) for radius in search["radii"])
        angles = (number(angle, lambda a: plain(round(a, 1))) for angle in search["angles"])
        limited = (number(search[name], plain) for name in used)
        table.add([*cell_names(search), method, *radii, *angles, *limited])
    return table


def _passes(searches: Sequence[Row]) -> Table:
    rules = {
        "min_samples": Heading(tr("Samples"), tr("at least")),
        "max_samples": Heading(tr("Samples"), tr("at most")),
        "min_holes": Heading(tr("Holes"), tr("at least")),
        "max_per_hole": Heading(tr("From a hole"), tr("at most")),
        "min_octants": Heading(tr("Octants"), tr("at least")),
        "max_per_octant": Heading(tr("In an octant"), tr("at most")),
    }
    headings = [*cell_headings(), Heading(tr("Pass")), Heading(tr("Factor on the radii"))]
    table = Table(tr("Search passes"), [*headings, *rules.values()], merged=2)
    if len(searches) > 1 and all(row["passes"] == searches[0]["passes"] for row in searches):
        searches = [{**searches[0], "field": tr("All"), "domain": ""}]
    for search in searches:
        for place, rule in enumerate(search["passes"], 1):
            factor = rule["factor"]
            reach = Number(factor, tr("Any distance") if factor == UNLIMITED else plain(factor))
            limits = (whole(rule[name] or None) for name in rules)
            table.add([*cell_names(search), whole(place), reach, *limits])
    table.notes.append(tr("A block takes the first pass whose rules it meets. A dash is no limit."))
    return table


def add_measured_density(document: Document, result: StepResult) -> None:
    page = result.page
    document.page.paragraph(page.subtitle)
    for section in page.sections:
        document.quote_section(section)
    document.attach(tr("Density by domain"), result.rows("SUMMARY"))


def add_density(document: Document, result: StepResult) -> None:
    add_settings(document, result, "DENSITY", "DENSITY_UNIT")
    if {"DENSITY", "DENSITY_FIELD"} <= result.values.keys():
        document.page.notes([tr("The number serves only where the field has no value.")])
    volume = result.figures.get("VOLUME")
    tonnes = result.figures.get("TONNES")
    if volume and tonnes:
        headings = [
            Heading(tr("Volume"), "m³"),
            Heading(tr("Tonnes"), "t"),
            Heading(tr("Mean density"), "t/m³"),
        ]
        table = Table(tr("All the rock in the model"), headings)
        table.add([number(volume), number(tonnes), number(tonnes / volume)])
        document.table(table)


def add_validation(document: Document, result: StepResult) -> None:
    rows = result.graded_rows()
    means = means_table(rows)
    means.notes += result.page.section(0).texts("li")
    document.table(means)
    if table := class_table(result.graded_rows("BY_CLASS")):
        document.table(table)
    else:
        document.page.paragraph(tr("The blocks that were validated have no classes."))
    _add_swaths(document, result, rows)


def _add_swaths(document: Document, result: StepResult, rows: Sequence[Row]) -> None:
    """The swath plots of the first grade in the domain that holds most of it."""
    charted = [section for section in result.page.sections if section.every("figure")]
    if rows and len(charted) == len(rows):
        held = {
            place: row["blocks"] * row["estimate"]
            for place, row in enumerate(rows)
            if row["field"] == rows[0]["field"]
        }
        section = charted[max(held, key=held.__getitem__)]
        document.page.subsection(f"{tr('Swaths')}, {section.text}")
        document.quote(section.every("figure")[:1])


def add_cross_validation(document: Document, result: StepResult) -> None:
    page = result.page
    document.quote(page.opening.every("scroll"), f"{page.kind}, {result.grade(page.title)}")
    document.page.notes(filter(None, [page.subtitle]))


def add_classes(document: Document, result: StepResult) -> None:
    add_settings(document, result)
    notes = [tr("A block takes the highest class for which it meets every rule.")]
    if any(name.endswith("_SPACING") for name in result.values):
        notes.append(
            tr("Drill spacing is the mean distance from its centre to the three nearest holes.")
        )
    document.page.notes(notes)
