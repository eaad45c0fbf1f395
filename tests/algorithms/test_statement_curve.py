"""What a statement adds unasked: a table of its curve, and a notice that it has no domain."""

import numpy as np
from orekrige.reports.common.constraints import Limit
from orekrige.reports.common.provenance import Provenance
from orekrige.reports.statement_mining import Mining, Rest
from orekrige.reports.statement_notes import Basis, notices
from orekrige.study.history import LIMITED_BY_DRILLING, Step
from orekrige.tests.support.layers import grid, with_fields
from orekrige.tests.support.pages import Page


def test_a_single_cutoff_gets_a_table_of_others(process):
    grade = np.random.default_rng(2).uniform(0, 3, 64)
    blocks = with_fields(grid(size=(10, 10, 10), count=(4, 4, 4)), Cu_pct=grade)
    given = {"BLOCKS": blocks, "GRADE_FIELDS": ["Cu_pct"], "DENSITY": 2, "CUTOFF": 1}
    rows = Page(process("resourcestatement", **given)["REPORT"]).tables[1][1:]
    assert 5 <= len(rows) <= 12
    for cutoff, kilotonnes, mean, _ in rows:
        above = grade[grade >= float(cutoff)]
        assert (float(kilotonnes), float(mean)) == (2 * len(above), round(above.mean(), 2))


def test_a_pit_does_not_hide_that_the_estimate_has_no_domain():
    basis = Basis(0, [], None, "2.7", limit=Limit.MINING, mining=Mining(pit=Rest(0, 2.7, False)))
    for facts in ({}, {LIMITED_BY_DRILLING: True}):
        provenance = Provenance("blocks", "", "", [Step(key="a", facts=facts)], {}, [], "1")
        said = " ".join(notices(basis, provenance, 1, classified=True))
        assert ("No domain limits" in said) == bool(facts)
