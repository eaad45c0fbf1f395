"""Stores a text field as whole numbers, for the formats that hold only numbers."""

from __future__ import annotations

import re
from urllib.parse import unquote

import numpy as np

from ...engine.core.arrays import Floats, encode, ints, labels

_RESERVED = re.compile(r"[%;\[\]\x00-\x1f]")
_CODED = re.compile(r"(.+) \[(\d+=.*)\]")


def text_as_codes(name: str, values: np.ndarray) -> tuple[str, Floats]:
    """Turns a text field into 1, 2, 3 and so on, with a name such as `rock [1=ore; 2=waste]`."""
    if values.dtype != object:
        return name, values
    known = values != ""
    names, code = encode(values[known])
    numbers = np.full(len(values), np.nan)
    numbers[known] = code + 1
    escaped = (_RESERVED.sub(lambda sign: f"%{ord(sign[0]):02X}", text) for text in names)
    key = "; ".join(f"{number}={text}" for number, text in enumerate(escaped, 1))
    return f"{name} [{key}]" if key else name, numbers


def decoded(name: str, values: np.ndarray) -> tuple[str, np.ndarray]:
    """Undoes `encoded`. Any other field is returned as it is."""
    coded = _CODED.fullmatch(name)
    if not coded or values.dtype == object:
        return name, values
    names = labels(["", *(unquote(item.partition("=")[2]) for item in coded[2].split("; "))])
    code = np.nan_to_num(values)
    if not np.isin(code, np.arange(len(names))).all():
        return name, values
    return coded[1], names[ints(code)]
