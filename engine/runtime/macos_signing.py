"""Whether macOS lets this process run code that it compiles itself, as numba's kernels are.

A program that is signed with the "hardened runtime" is killed, with no exception to catch, when it
first runs such code, unless its signature holds an entitlement to do so. So this asks the kernel
about the signature, and runs nothing. The constants are those of `sys/codesign.h`.
"""

from __future__ import annotations

import ctypes
import os
import re
import sys
from functools import cache

_READ_FLAGS = 0  # CS_OPS_STATUS
_READ_ENTITLEMENTS = 7  # CS_OPS_ENTITLEMENTS_BLOB
_HARDENED = 0x10000  # CS_RUNTIME
# `allow-jit` is not enough: it covers only memory that is mapped in a way that numba does not use.
_ENTITLED = (
    rb"<key>com\.apple\.security\.cs\."
    rb"(allow-unsigned-executable-memory|disable-executable-page-protection)</key>\s*<true\s*/>"
)


@cache
def forbids_compiled_code() -> bool:
    """Whether macOS would kill this process. False elsewhere, or if the signature is unreadable."""
    if os.name != "posix" or os.uname().sysname != "Darwin":
        return False
    flags = _ask_kernel(_READ_FLAGS, 4)
    if flags is None or not int.from_bytes(flags, sys.byteorder) & _HARDENED:
        return False
    entitlements = _ask_kernel(_READ_ENTITLEMENTS, 1 << 16)
    return entitlements is not None and not re.search(_ENTITLED, entitlements)


def _ask_kernel(question: int, size: int) -> bytes | None:
    csops = getattr(ctypes.CDLL(None), "csops", None)
    answer = ctypes.create_string_buffer(size)
    if csops is None or csops(os.getpid(), question, answer, ctypes.c_size_t(size)) != 0:
        return None
    return answer.raw
