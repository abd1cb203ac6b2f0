"""Compile numeric kernels with numba, once for each user.

numba's own cache lives beside the source, is keyed by the source's path, and does not notice a
change in a kernel that another file calls. Ours lives in the user's cache folder and is keyed by
the text of every module that a kernel draws on, so it works in a read-only or frozen install too.
"""

import hashlib
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numba
from numba.core import caching
from numba.extending import register_jitable

from wflo_app.paths import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

Index: TypeAlias = Any  # an integer of any width; unsigned ones spare numba a test for negatives

_DRAWN_ON = re.compile(r"^from (wflo_app\.(?:jit|bundles|\w+\.kernels\.\w+)) import", re.MULTILINE)

# Sums may be reordered so that they vectorise. NaN and infinity keep their meaning.
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}


def kernel(function: Function) -> Function:
    """A serial kernel that Python calls. It releases the GIL, so threads run it side by side."""
    compiled = numba.njit(nogil=True, no_cfunc_wrapper=True, **_OPTIONS)(function)
    if compiled is not function:  # NUMBA_DISABLE_JIT returns the function itself
        compiled._cache = _Cache(function)
    return compiled


def step(function: Function) -> Function:
    """A part of a kernel. It may not make arrays: that spares it numba's reference counting."""
    return register_jitable(_nrt=False, forceinline=True, **_OPTIONS)(function)


def routine(function: Function) -> Function:
    """A `step` that is too long to copy into its callers. It must not inherit their inlining."""
    return register_jitable(_nrt=False, forceinline=False, **_OPTIONS)(function)


@cache
def _stamp(module_name: str) -> str:
    """It follows the imports in the text, since a constant does not tell where it came from."""
    source = Path(str(sys.modules[module_name].__file__)).with_suffix(".py").read_text("utf-8")
    digest = hashlib.sha256(source.encode())
    for name in _DRAWN_ON.findall(source):
        digest.update(_stamp(name).encode())
    return digest.hexdigest()[:16]


class _Locator(caching._CacheLocator):
    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._function, self._py_file = function, file

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(cache_folder() / "kernels")

    def get_source_stamp(self) -> str:
        return _stamp(self._function.__module__)

    def get_disambiguator(self) -> str:
        return self.get_source_stamp()


class _CacheImpl(caching.CompileResultCacheImpl):
    _locator_classes = (_Locator,)


class _Cache(caching.FunctionCache):
    """A damaged, full or read-only cache costs a compilation and nothing else."""

    _impl_class = _CacheImpl

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, data: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, data)
