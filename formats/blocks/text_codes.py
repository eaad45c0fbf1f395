"""Stores a text field as whole numbers, for the formats that hold only numbers."""

from __future__ import annotations

import re
from urllib.parse import unquote

import numpy as np

from ...engine.core.arrays import Floats, encode, ints, labels

_CODED = re.compile(r"(.+) \[(\d+=.*)\]")


def encoded(name: str, values: np.ndarray) -> tuple[str, Floats]:
    """For a format with only numbers: text becomes 1, 2, 3, named as `rock [1=ore; 2=waste]`."""
    if values.dtype != object:
        return name, values
    known = values != ""
    names, code = encode(values[known])
    numbers = np.full(len(values), np.nan)
    numbers[known] = code + 1
    escaped = (re.sub(r"[%;\[\]\x00-\x1f]", lambda m: f"%{ord(m[0]):02X}", own) for own in names)
    key = "; ".join(f"{k}={own}" for k, own in enumerate(escaped, 1))
    return f"{name} [{key}]" if key else name, numbers


def decoded(name: str, values: np.ndarray) -> tuple[str, np.ndarray]:
    coded = _CODED.fullmatch(name)
    if not coded or values.dtype == object:
        return name, values
    names = labels(["", *(unquote(item.partition("=")[2]) for item in coded[2].split("; "))])
    code = np.nan_to_num(values)
    if not np.isin(code, np.arange(len(names))).all():
        return name, values
    return coded[1], names[ints(code)]
