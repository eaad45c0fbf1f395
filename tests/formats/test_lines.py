"""The compiled scan, against Python's own lines and numbers."""

import math

import numpy as np
import pytest
from hypothesis import example, given, strategies as st
from orekrige.formats.meshes.dxf_tags import Tags
from orekrige.formats.number_lines import scan

DECIMALS = st.from_regex(rb"\A {0,2}-?[0-9]{0,18}\.?[0-9]{0,25} ?\Z")
JUNK = st.text("0123456789.-+e, \t\x00x", max_size=6).map(str.encode)
ENDS = st.sampled_from([b"\n", b"\r\n", b"\r", b""])


@given(st.lists(st.tuples(DECIMALS | JUNK, ENDS), max_size=12))
@example([(b"9007199254740991", b"\n"), (b"900719925474099.3", b"\n"), (b"-0.0", b"\r")])
@example([(b"1.2.3", b"\n"), (b"1 2", b"\n"), (b"-", b"\n"), (b".", b"\n"), (b"  ", b"")])
def test_lines_and_their_values_are_pythons(parts):
    data = b"".join(text + end for text, end in parts)
    lines, found = data.splitlines(keepends=True), scan(data)
    assert found.starts.tolist() == np.cumsum([0, *map(len, lines)]).tolist()
    for line, value, whole in zip(lines, found.values.tolist(), found.whole, strict=True):
        assert math.isnan(value) or value.hex() == float(line).hex()
        assert whole == (not math.isnan(value) and b"." not in line)


@pytest.mark.parametrize("line", [b"  8\r\n", b"-12.5", b"7003000.123456789\n", b".5 \r", b"5."])
def test_a_plain_number_is_read(line):
    assert scan(line).values.tolist() == [float(line)]


@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
@pytest.mark.parametrize("last", [b"999", b"note"])
def test_a_dxf_pair_may_straddle_two_pieces(last, end):
    """A piece ends with the line that passes 2 MB: here a code, or its value."""
    comment = [line + b" " * 2**21 * (line == last) for line in (b"999", b"note")]
    lines = [b"0", b"SECTION", *comment, b"10", b"1.5", b"20", b"1e3", b"0", b"EOF", b""]
    tags = Tags(end.join(lines))
    assert tags.code.tolist() == [0, 10, 20, 0]
    assert tags.value[1:3].tolist() == [1.5, 1000]
