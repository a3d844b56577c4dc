"""Compiles the peers' C files. That happens on import, and so before any clock starts."""

import ctypes
import os
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

INTEGERS = ctypes.POINTER(ctypes.c_int32)


def compiled(name: str) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/{name}.so"
        compiler = shlex.split(os.environ.get("CC", "cc"))
        source = Path(__file__).with_name(f"{name}.c")
        subprocess.run([*compiler, "-O2", "-shared", "-fPIC", "-o", library, source], check=True)
        return ctypes.CDLL(library)


def integers(values: NDArray[Any]) -> Any:
    """A copy for C. A structure that points to it keeps it alive."""
    return np.ctypeslib.as_ctypes(values.astype(np.int32))
