"""The one-step estimate and the ready models."""

import numpy as np
import pytest
from orekrige.plugin.ready_models import MODELS
from orekrige.tests.support import windows
from orekrige.tests.support.pages import Page
from orekrige.tests.support.runs import Feedback, Result, columns, refused
from orekrige.tools.environment import ROOT
from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingOutputLayerDefinition


@pytest.fixture(scope="module")
def deposit(process):
    return process("exampledeposit")


@pytest.fixture(scope="module")
def holes(deposit):
    return {
        "COLLARS": deposit["COLLARS"],
        "SURVEYS": deposit["SURVEYS"],
        "INTERVALS": deposit["ASSAYS"],
    }


@pytest.fixture(scope="module")
def limits(deposit):
    return {"INSIDE": deposit["SOLID"], "BELOW": deposit["TOPOGRAPHY"], "DENSITY": 2.8}


@pytest.fixture(scope="module")
def truth(process, deposit, limits):
    table = process("tonnage", BLOCKS=deposit["BLOCKS"], **limits).table()
    return table["tonnes"].sum(), np.average(
        np.nan_to_num(table["Cu_pct_true"]), weights=table["tonnes"]
    )


@pytest.fixture(scope="module")
def first(process, holes, limits):
    return process("onestepestimate", **holes, **limits, FIELDS=["Cu_pct", "Au_gpt"])


def test_it_finds_the_true_tonnes_and_grade_and_claims_no_class(first, truth):
    assert first["TONNES"] == pytest.approx(truth[0], rel=1e-9)
    assert first["GRADE"] == pytest.approx(truth[1], rel=0.05)
    text = Page(first["REPORT"]).text
    assert "not a mineral resource" in text
    assert "Ore solid" in text.partition("Grade-tonnage")[0]
    assert not {"Measured", "Indicated", "Unconstrained"} & set(text.split())
    assert Page(first["VALIDATION"]).charts > 1


def test_its_listed_choices_give_the_same_figures_by_hand(process, first, holes, limits):
    table, solid, by = first.table("CHOICES"), limits["INSIDE"], {"DOMAIN_FIELD": "domain"}
    chose = {
        key: float(v) for key, v in zip(table["parameter"], table["value"], strict=True) if key
    }

    def step(name, keys="", **given):
        return process(name, **{key: chose.pop(key) for key in keys.split()}, **given)["OUTPUT"]

    cuts = step("cutholes", **holes, SOLIDS=[solid])
    samples = step(
        "composite",
        "LENGTH",
        **holes,
        FIELDS=["Cu_pct"],
        DOMAINS=cuts,
        DOMAINS_FIELD="domain",
    )
    blocks = step("createblockmodel", "SIZE_X SIZE_Y SIZE_Z", FIT_TO=solid, INSIDE=solid)
    blocks = step("codeblocks", BLOCKS=blocks, SOLIDS=[solid], MODE=1)
    blocks = step(
        "tonnage", "DENSITY", BLOCKS=blocks, INSIDE=solid, SOLIDS=[solid], BELOW=limits["BELOW"]
    )
    blocks = step(
        "ordinarykriging",
        SAMPLES=samples,
        FIELDS=["Cu_pct"],
        BLOCKS=blocks,
        VARIOGRAM=first["VARIOGRAM"],
        **by,
    )
    assert chose == {}
    np.testing.assert_allclose(columns(blocks)["Cu_pct_ok"], first.table()["Cu_pct_ok"], rtol=1e-9)


def test_with_no_domain_it_is_headed_as_unconstrained(process, holes):
    result = process("onestepestimate", **holes, FIELDS=["Cu_pct"])
    top = Page(result["REPORT"]).text.partition("At or above")[0].partition("Tonnes")[0]
    assert "nconstrained" in top
    assert "not a mineral resource" in top
    classed = process("classify", BLOCKS=result["OUTPUT"], INFERRED_PASS=1)["OUTPUT"]
    later = process("resourcestatement", BLOCKS=classed, CLASS_FIELD="class")
    assert "Unconstrained: not a mineral resource" in Page(later["REPORT"]).text


def test_a_second_estimate_is_never_passed_over(process, first):
    given = {"SAMPLES": first["COMPOSITES"], "FIELDS": ["Cu_pct"], "DOMAIN_FIELD": "domain"}
    both = process("idw", **given, BLOCKS=first["OUTPUT"])["OUTPUT"]
    with refused("several estimates of one grade: Cu_pct_ok, Cu_pct_idw"):
        process("resourcestatement", BLOCKS=both)
    assert (
        process("resourcestatement", BLOCKS=both, CUTOFF_FIELD="Cu_pct_ok")["GRADE"]
        == first["GRADE"]
    )


def test_a_solid_that_the_holes_miss_is_refused(process, holes):
    from orekrige.tests.support import layers, shapes

    with refused("Only 0 assays"):
        process(
            "onestepestimate",
            **holes,
            FIELDS=["Cu_pct"],
            INSIDE=layers.triangles(shapes.box(), layers.UTM),
        )


def test_tom_zone_goes_from_its_files_to_a_page(process, data):
    folder = data / "tom_zone"
    names = {
        "COLLARS": "collar.csv",
        "SURVEYS": "survey.csv",
        "INTERVALS": "assay.csv",
        "BELOW": "topo.ply",
    }
    result = process(
        "onestepestimate",
        **{key: folder / name for key, name in names.items()},
        FIELDS=["Zn_pct"],
        DENSITY=3,
        CUTOFF=4,
        LENGTH_UNIT=1,
    )
    table = result.table()
    above = table["Zn_pct_ok"] >= 4
    assert result["TONNES"] == pytest.approx(
        (table["fraction"] * table["dx"] * table["dy"] * table["dz"] * 3)[above].sum()
    )
    assert "nconstrained" in Page(result["REPORT"]).text
    assert "far too low as well as far too high" in Page(result["REPORT"]).text
    assert "68 holes have no assays" in result.warnings


def from_file(key, **given):
    """Runs the model in `models/`, and not the toolbox's."""
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "models" / f"{key}.model3"))
    outputs = {d.name(): "TEMPORARY_OUTPUT" for d in model.destinationParameterDefinitions()}
    return Result(processing.run(model, {**outputs, **given}, feedback=Feedback()))


@pytest.mark.parametrize("kind", MODELS)
def test_the_model_files_are_current(kind, process):
    stored, fresh = QgsProcessingModelAlgorithm(), kind.fill(QgsProcessingModelAlgorithm())
    stored.fromFile(str(ROOT / "models" / f"{kind.key}.model3"))

    def facts(model):
        steps = {key: child.toVariant()["params"] for key, child in model.childAlgorithms().items()}
        return steps, {d.name(): (d.type(), d.defaultValue()) for d in model.parameterDefinitions()}

    assert facts(stored) == facts(fresh), "Run python3 dev.py docs"


def test_the_model_that_estimates_and_reports(process, holes, limits, truth):
    sizes = {"SIZE_X": 15, "SIZE_Y": 15, "SIZE_Z": 10, "LENGTH": 4}
    given = {**holes, **limits, **sizes, "FIELD": "Cu_pct"}
    for result in (process("modelestimate", **given), from_file("modelestimate", **given)):
        total = {name: cells[-1] for name, cells in result.table("statement").items()}
        assert total["tonnes"] == pytest.approx(truth[0], rel=1e-9)
        assert total["Cu_pct_ok"] == pytest.approx(truth[1], rel=0.05)
        assert "Ore solid" in Page(result["report"]).text.partition("Grade-tonnage")[0]


def test_the_model_that_compares(process, first, deposit):
    dense = process("exampledeposit", HOLE_SPACING=20)
    others = process(
        "composite",
        COLLARS=dense["COLLARS"],
        SURVEYS=dense["SURVEYS"],
        INTERVALS=dense["ASSAYS"],
        LENGTH=4,
    )
    given = {"SAMPLES": first["COMPOSITES"], "FIELD": "Cu_pct", "BLOCKS": deposit["BLOCKS"]}
    result = from_file("modelcompare", **given, REFERENCE=others["OUTPUT"])
    assert {"Cu_pct_ok", "Cu_pct_idw"} <= set(
        next(cells for cells in result.table("ranks").values() if isinstance(cells, list))
    )
    alone = process("idw", **given, FIELDS=["Cu_pct"]).table()["Cu_pct_idw"]
    np.testing.assert_array_equal(result.table("estimated")["Cu_pct_idw"], alone)


def test_the_model_that_simulates(process, first, deposit, limits, truth):
    result = from_file(
        "modelsimulate",
        SAMPLES=first["COMPOSITES"],
        FIELD="Cu_pct",
        **limits,
        **dict.fromkeys(("SIZE_X", "SIZE_Y", "SIZE_Z"), 15),
        REALISATIONS=20,
    )
    table = result.table("simulated")
    assert np.average(
        np.nan_to_num(table["Cu_pct_sim_mean"]), weights=table["tonnes"]
    ) == pytest.approx(truth[1], rel=0.08)
    assert Page(result["report"]).charts > 0


def test_a_late_cancel_changes_no_earlier_result(process, holes, limits, tmp_path, monkeypatch):
    windows.imitate(monkeypatch)
    outputs = {name: tmp_path / f"{name}.gpkg" for name in ("COMPOSITES", "VARIOGRAM", "OUTPUT")}
    for path in outputs.values():
        path.write_text("earlier")
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 90 and feedback.cancel())
    with refused("Cancelled"):
        process("onestepestimate", feedback, **holes, **limits, **outputs, FIELDS=["Cu_pct"])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"] * 3
    process("onestepestimate", **holes, **limits, **outputs, FIELDS=["Cu_pct"])
    assert sorted(tmp_path.iterdir()) == sorted(outputs.values())


def test_one_step_into_one_geopackage(process, holes, limits, tmp_path, monkeypatch):
    windows.imitate(monkeypatch)
    path, names = tmp_path / "all.gpkg", ("COMPOSITES", "VARIOGRAM", "OUTPUT", "CHOICES")
    outputs = {name: f"ogr:dbname='{path}' table=\"{name}\" (geom)" for name in names}
    blank = QgsProcessingOutputLayerDefinition("")  # as batch mode leaves it
    given = {**holes, **limits, **outputs, "STATEMENT": blank, "REPORT": tmp_path / "page.html"}
    result = process("onestepestimate", **given, FIELDS=["Cu_pct"])
    assert [result[name] for name in names] == [f"{path}|layername={name}" for name in names]
    assert sorted(tmp_path.iterdir()) == [path, tmp_path / "page.html"]
    assert all(result.layer(name).featureCount() for name in names)
    history = "".join(result.layer().metadata().history())
    assert result["COMPOSITES"] in history
    assert ".writing" not in history + (tmp_path / "page.html").read_text(encoding="utf-8")
