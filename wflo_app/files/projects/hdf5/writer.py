"""Write dataclasses as groups, attributes and datasets."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from types import NoneType
from typing import Any

import h5py
import numpy as np

from wflo_app.files.projects.hdf5 import hints
from wflo_app.files.projects.hdf5.hints import COUNTS, ROWS, SCALARS, TYPE, VALUES

_DTYPES = {bool: "?", int: "<i8", float: "<f8"}
_MOST_GROUPS = 20  # a group is slow to write and read, so a longer list of shapes is a table
_UNITS = {"m": "m", "ms": "m/s", "kw": "kW", "mw": "MW", "gwh": "GWh", "deg": "degree"}


class Writer:
    """`tables` are the dataclasses whose tuples are stored by column, not as a group each.

    Each comes with properties to store beside its fields, for other programs to read.
    `between` is called before each piece of the work.
    """

    def __init__(self, tables: Mapping[type, Sequence[str]], between: Callable[[], object]) -> None:
        self._tables, self._between = tables, between

    def record(self, group: h5py.Group, value: Any) -> None:
        kind: Any = type(value)
        for name, hint in hints.field_hints(kind).items():
            self._value(group, name, hint, getattr(value, name))

    def _value(self, group: h5py.Group, name: str, hint: Any, value: Any) -> None:
        self._between()
        arm = hints.arm_of(value, hint)
        if arm is NoneType:
            group.attrs[name] = h5py.Empty("<f8")
        elif arm in SCALARS:
            set_attribute(group, name, arm, value)
        elif hints.is_record(arm):
            child = group.create_group(name)
            if sum(map(hints.is_record, hints.arms(hint))) > 1:
                set_attribute(child, TYPE, str, hints.arm_name(arm))
            self.record(child, value)
        else:
            self._tuple(group, name, hints.item_hint(arm), value)

    def _tuple(self, group: h5py.Group, name: str, item: Any, values: Sequence[Any]) -> None:
        if item in SCALARS or item in self._tables:
            self._column(group, name, item, values, name)
        elif len(hints.arms(item)) > 1 and len(values) > _MOST_GROUPS:
            self._column(group, name, item, values, name)
            set_attribute(group[name], ROWS, int, len(values))
        elif _is_matrix(item, values):
            _dataset(group, name, hints.item_hint(item), values, name)
        else:
            child = group.create_group(name, track_order=True)
            for place, value in enumerate(values, 1):
                self._value(child, str(place), item, value)

    def _column(
        self, group: h5py.Group, name: str, hint: Any, values: Sequence[Any], field: str
    ) -> None:
        """One value for each row of a table. `field` is the name that tells the unit."""
        self._between()
        if hint in SCALARS:
            _dataset(group, name, hint, values, field)
            return
        child = group.create_group(name)
        if hints.is_record(hint):
            set_attribute(child, ROWS, int, len(values))
            if values:
                self._fields(child, hint, values)
        elif len(options := hints.arms(hint)) > 1:
            chosen = [hints.arm_of(value, hint) for value in values]
            _dataset(child, TYPE, str, [hints.arm_name(arm) for arm in chosen], "")
            for arm in options:
                own = [value for value, its in zip(values, chosen, strict=True) if its == arm]
                if own and arm is not NoneType:
                    self._column(child, hints.arm_name(arm), arm, own, field)
        else:
            _dataset(child, COUNTS, int, [len(value) for value in values], "")
            joined = list(chain.from_iterable(values))
            self._column(child, VALUES, hints.item_hint(hint), joined, field)

    def _fields(self, group: h5py.Group, kind: Any, rows: Sequence[Any]) -> None:
        for name, hint in hints.field_hints(kind).items():
            self._column(group, name, hint, [getattr(row, name) for row in rows], name)
        for name in self._tables.get(kind, ()):
            figures = [getattr(row, name) for row in rows]
            _dataset(group, name, int if isinstance(figures[0], int) else float, figures, name)


def set_attribute(node: h5py.HLObject, name: str, kind: type, value: Any) -> None:
    node.attrs[name] = _array(kind, [value]).reshape(())


def _is_matrix(item: Any, rows: Sequence[Any]) -> bool:
    return (
        hints.is_tuple(item)
        and hints.item_hint(item) in _DTYPES
        and len({len(row) for row in rows}) == 1
    )


def _array(kind: type, values: Sequence[Any]) -> np.ndarray:
    if kind is not str:
        return np.array(values, _DTYPES[kind])
    # Text of fixed length, because HDF5 keeps text of variable length where no checksum covers it.
    encoded = [value.encode() for value in values]
    return np.array(encoded, h5py.string_dtype("utf-8", max([1, *map(len, encoded)])))


def _dataset(group: h5py.Group, name: str, kind: type, values: Sequence[Any], field: str) -> None:
    data = _array(kind, values)
    checked = {"chunks": data.shape, "fletcher32": True} if data.size else {}
    dataset = group.create_dataset(name, data=data, **checked)
    if unit := _UNITS.get(field.rpartition("_")[2], "1" if kind is float else ""):
        set_attribute(dataset, "units", str, unit)
