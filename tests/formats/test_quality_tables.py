"""Dates, the names of grades and tables of certified values, as people write them."""

import numpy as np
import pytest
from orekrige.engine.core.errors import InputError
from orekrige.engine.core.messages import Log
from orekrige.engine.core.units import GradeUnit
from orekrige.formats.tables.analytes import is_gold, same_analyte
from orekrige.formats.tables.certificates import CertificateTable
from orekrige.formats.tables.dates import DateOrder, read_days
from orekrige.formats.tables.text_files import read_text

UNITS = {"Cu_pct": GradeUnit.PERCENT, "Au_gpt": GradeUnit.GRAMS_PER_TONNE}


def table(*lines):
    return read_text("table", "\n".join(lines).encode(), Log.silent())


def certificates(*lines):
    return CertificateTable(table(*lines), Log.silent()).of(UNITS, {"oreas45": "OREAS 45"})


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-04-17", "2024/04/17 00:00:00", "20240417", "17/04/2024", "4/17/24", "17.04.2024"),
        *("17-Apr-24", "17APR2024", "April 17 2024", "17 de abril de 2024", "45399"),
        *("2024-04-17T00:00:00.000Z", "4/17/2024 12:00 AM"),
    ],
)
def test_dates(cell):
    days = read_days(table("id,date", f"1,{cell}"), "date", Log.silent())
    assert days.tolist() == [np.datetime64("2024-04-17").astype(int)]


def test_doubtful_dates_in_one_order_take_the_shorter_span_and_wrong_ones_are_named():
    log = Log.silent()
    days = read_days(table("id,date", "1,03/04/2024", "2,03/06/2024", "3,soon"), "date", log)
    assert days[1] - days[0] == 2
    assert "'03/04/2024' is shown as 2024-03-04" in str(log.warnings[0])
    assert "'soon', in row 3" in str(log.warnings[1])


def dates(*cells, **options):
    column = table("id,date", *(f"1,{cell}" for cell in cells))
    days = read_days(column, "date", Log.silent(), **options)
    return [str(day)[5:] for day in days.astype(int).astype("datetime64[D]")]


def test_doubtful_dates_whose_order_matters_are_asked_about():
    doubtful = ("01/02/2024", "02/01/2024", "02/03/2024")
    mixed = (*doubtful, "13/03/2024", "03/14/2024")
    for cells in (doubtful, mixed):
        with pytest.raises(InputError, match="'01/02/2024' could have the day or the month first"):
            dates(*cells)
    assert dates(*doubtful, order=DateOrder.DAY_FIRST) == ["02-01", "01-02", "03-02"]
    assert dates(*mixed, order=DateOrder.MONTH_FIRST)[2:] == ["02-03", "03-13", "03-14"]
    settled = dates(*doubtful, "13/03/2024", order=DateOrder.MONTH_FIRST)
    assert settled == ["02-01", "01-02", "03-02", "03-13"]


def test_a_grade_is_known_by_its_element_but_a_part_is_not_the_whole():
    assert same_analyte("Cu_pct", ["Cobre (ppm)", "Co", "Cu_sol"]) == ["Cobre (ppm)"]
    assert same_analyte("Au_FA_gpt", ["Gold", "Ag"]) == ["Gold"]
    assert same_analyte("Cu_sol_pct", ["Cu"]) == []
    assert list(map(is_gold, ["AUFA", "Ley de oro", "Ag", "AuEq"])) == [True, True, False, False]


@pytest.mark.parametrize(
    "lines",
    [
        ("Standard,Element,Value,SD", "OREAS-45,Cu,0.5,0.02", "OREAS-45,Au,2,0.1"),
        (
            "Estándar;Elemento;Unidad;Valor certificado;Desviación estándar",
            "Oreas 45;Cobre;ppm;5000;200",
            "Oreas 45;Oro;g/t;2;0,1",
        ),
        (
            "CRM,Analyte,Certified Value,2SD,2SD Low,Units",
            "OREAS45,Cu,0.5,0.04,0.46,%",
            "OREAS45,Au,2000,200,1800,ppb",
        ),
        ("StandardID,Cu_ppm,Cu_SD,Au,Au StdDev", "OREAS 45,5000,200,2,0.1"),
        ("Name,Cu_expected,Cu_2SD,Au_expected,Au_2SD", "OREAS 45,0.5,0.04,2,0.2"),
    ],
)
def test_certificates_in_any_layout(lines):
    found = certificates(*lines)
    assert found["Cu_pct"] == {"OREAS 45": pytest.approx((0.5, 0.02))}
    assert found["Au_gpt"] == {"OREAS 45": pytest.approx((2, 0.1))}


@pytest.mark.parametrize("limits", ["2SD_Low,2SD_High", "Mean-2SD,Mean+2SD", "-2SD,+2SD"])
def test_a_limit_is_never_taken_for_a_standard_deviation(limits):
    found = certificates(f"Standard,Element,Value,{limits}", "OREAS 45,Cu,0.5,0.46,0.54")
    assert found["Cu_pct"] == {"OREAS 45": pytest.approx((0.5, np.nan), nan_ok=True)}


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (("Standard,Element,Value,SD", "A,Cu,1,0.1", "A,Cu,1.1,0.1"), "several values"),
        (("Standard,Value,SD", "A,1,0.1"), "which element"),
        (("Hole,Depth", "A,1"), "No certified values"),
    ],
)
def test_unclear_certificates_are_refused(lines, message):
    with pytest.raises(InputError, match=message):
        certificates(*lines)
