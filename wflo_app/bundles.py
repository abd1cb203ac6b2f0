"""Groups of arrays and numbers that a kernel takes as one pointer.

numba passes a tuple field by field, and an array as seven or more words. With dozens of arrays,
that makes compiling take several times as long and every call slow.
"""

import struct
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)
from numba.np.arrayobj import populate_array

_WORD = ir.IntType(64)
_NUMBERS = {"i": types.int64, "f": types.float64, "b": types.boolean}


@dataclass(frozen=True, eq=False)
class Bundle:
    """Subclass it as a frozen dataclass of C-ordered arrays, numbers and other bundles."""

    def __post_init__(self) -> None:
        words: list[int] = []
        kinds: list[Any] = []
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                if not value.flags.c_contiguous:
                    raise ValueError("A bundle holds C-ordered arrays only.")
                words += [value.ctypes.data, *value.shape]
                kinds.append((value.dtype, value.ndim))
            elif isinstance(value, Bundle):
                words.append(vars(value)["_address"])
                kinds.append(vars(value)["_numba_type_"])
            elif isinstance(value, float):
                words += struct.unpack("q", struct.pack("d", value))
                kinds.append("f")
            else:
                words.append(value.__index__())
                kinds.append("b" if isinstance(value, bool) else "i")
        packed = np.array(words, dtype=np.int64)
        kind = _type_of(type(self).__name__, tuple(vars(self)), tuple(kinds))
        vars(self).update(_words=packed, _address=packed.ctypes.data, _numba_type_=kind)

    def __reduce__(self) -> Any:
        raise TypeError("A bundle holds addresses, so it cannot be copied or pickled.")


class _BundleType(types.Type):
    def __init__(self, name: str, fields: dict[str, tuple[Any, int]]) -> None:
        self.fields = fields  # each one's type and first word
        super().__init__(name)

    @property
    def key(self) -> Any:
        return self.name, tuple(self.fields.items())


@cache
def _type_of(name: str, names: tuple[str, ...], kinds: tuple[Any, ...]) -> _BundleType:
    fields, word = {}, 0
    for field, kind in zip(names, kinds, strict=True):
        if isinstance(kind, tuple):
            fields[field] = types.Array(from_dtype(kind[0]), kind[1], "C"), word
            word += 1 + kind[1]
        else:
            fields[field] = _NUMBERS.get(kind, kind), word
            word += 1
    return _BundleType(name, fields)


@register_model(_BundleType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _BundleType) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


@unbox(_BundleType)
def _unbox(kind: _BundleType, bundle: Any, code: Any) -> Any:
    address = code.pyapi.object_getattr_string(bundle, "_address")
    pointer = code.builder.inttoptr(code.pyapi.long_as_longlong(address), _WORD.as_pointer())
    code.pyapi.decref(address)
    return NativeValue(pointer)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _BundleType

    def generic_resolve(self, kind: _BundleType, field: str) -> Any:
        return kind.fields[field][0] if field in kind.fields else None


@lower_getattr_generic(_BundleType)
def _read(context: Any, builder: Any, bundle: _BundleType, pointer: Any, field: str) -> Any:
    kind, first = bundle.fields[field]

    def word(place: int) -> Any:
        loaded = builder.load(builder.gep(pointer, [_WORD(first + place)]))
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))
        return loaded

    if kind == types.float64:
        return builder.bitcast(word(0), ir.DoubleType())
    if isinstance(kind, _BundleType):
        return builder.inttoptr(word(0), _WORD.as_pointer())
    if not isinstance(kind, types.Array):
        return context.cast(builder, word(0), types.int64, kind)
    array, item = context.make_array(kind)(context, builder), context.get_data_type(kind.dtype)
    shape = [word(1 + axis) for axis in range(kind.ndim)]
    strides = [_WORD(context.get_abi_sizeof(item))]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
    data = builder.inttoptr(word(0), item.as_pointer())
    populate_array(array, data, shape, strides, itemsize=strides[-1], meminfo=None)
    return array._getvalue()
