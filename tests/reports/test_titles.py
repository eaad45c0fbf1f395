import re
from pathlib import Path

import pytest
from orekrige.tests.support.layers import grid, with_fields


@pytest.mark.parametrize(("given", "expected"), [("", "Cu"), ("North pit", "North pit")])
def test_a_statement_is_titled_by_the_user_or_its_grades_and_not_its_layer(
    given, expected, process
):
    blocks = with_fields(grid(), Cu_pct=[1] * 8)
    blocks.setName("Calculated")
    result = process(
        "resourcestatement", BLOCKS=blocks, GRADE_FIELDS=["Cu_pct"], DENSITY=2, TITLE=given
    )
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert re.findall("<h1>(.*?)</h1>", page) == [expected]
