"""Read dataclasses back, from a file that may be damaged or made by something else."""

import math
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import accumulate, pairwise
from types import NoneType
from typing import Any

import h5py
import numpy as np

from wflo_app.files.projects.hdf5 import hints
from wflo_app.files.projects.hdf5.hints import COUNTS, ROWS, SCALARS, TYPE, VALUES
from wflo_app.files.storage.hdf5_guards import filters_of, heaps_are_whole, keeps_values_elsewhere
from wflo_app.files.text.toml_file import required_keys
from wflo_app.study import InputError
from wflo_app.study.limits import MAX_CELLS, MAX_VERTICES

_DERIVED = (property, cached_property)
MAX_ITEMS = 10_000  # in one group, such as the runs
MAX_ROWS = 100_000

_DTYPE_KINDS = {bool: "b", int: "iu", float: "fiu", str: "S"}
_NODE_BYTES = 16  # less than any group or dataset takes in a file
_VALUE_BYTES = 8  # a narrower value takes as much memory as one of ours


class ContentError(Exception):
    """The file is HDF5, but does not hold what it should."""


class UnknownNameError(ContentError):
    """The file holds something that would be lost by reading it and saving it again."""


class TooManyError(ContentError):
    """A list is longer than the limit for its kind."""


class Reader:
    """Reads each part of a file's `data` at most once, whatever it declares, and no other file."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._left = 2 * len(data)
        self._opened: set[int] = set()

    @cached_property
    def _heaps_are_whole(self) -> bool:
        return heaps_are_whole(self._data)

    def record(self, group: h5py.Group, kind: Any, ignore: Collection[str] = ()) -> Any:
        known = hints.field_hints(kind)
        names = _present(group, kind, ignore)
        return _make(group, kind, {name: self._value(group, name, known[name]) for name in names})

    def attribute(self, group: h5py.Group, name: str, hint: Any) -> Any:
        stored = group.attrs.get_id(name)
        if stored.shape is None and NoneType in hints.arms(hint):
            return None
        if stored.shape == ():
            if str in hints.arms(hint) and h5py.check_string_dtype(stored.dtype):
                if stored.dtype.kind != "S" and not self._heaps_are_whole:
                    raise ContentError(f"the text of {_path(group, name)} is corrupted")
                text = group.attrs[name]
                self._spend(len(text), group, name)
                return text.decode() if isinstance(text, bytes) else text
            for arm in (bool, int, float):
                if arm in hints.arms(hint) and stored.dtype.kind in _DTYPE_KINDS[arm]:
                    return _plain(np.array([group.attrs[name]]), arm, _path(group, name))[0]
        raise _wrong_kind(_path(group, name))

    def _value(self, group: h5py.Group, name: str, hint: Any) -> Any:
        if name in group.attrs:
            return self.attribute(group, name, hint)
        node = self._child(group, name)
        records = {hints.arm_name(arm): arm for arm in hints.arms(hint) if hints.is_record(arm)}
        lists = [arm for arm in hints.arms(hint) if hints.is_tuple(arm)]
        if isinstance(node, h5py.Group) and records and not (lists and _is_list(node)):
            named = self.attribute(node, TYPE, str) if TYPE in node.attrs else next(iter(records))
            if named not in records:
                raise UnknownNameError(f"{node.name} of the type '{named}'")
            return self.record(node, records[named])
        if not lists:
            raise _wrong_kind(node.name)
        return self._tuple(node, hints.item_hint(lists[0]))

    def _tuple(self, node: Any, item: Any) -> tuple[Any, ...]:
        if isinstance(node, h5py.Dataset):
            if hints.is_tuple(item):
                return tuple(map(tuple, self._array(node, hints.item_hint(item), 2)))
            return tuple(self._array(node, item, 1))
        if ROWS in node.attrs:
            rows = _at_most(MAX_ROWS, self.attribute(node, ROWS, int), node)
            return tuple(self._column(node, item, rows))
        places = range(1, len(node) + len(node.attrs) + 1)
        return tuple(self._value(node, str(place), item) for place in places)

    def _column(self, node: Any, hint: Any, rows: int) -> list[Any]:
        if not 0 <= rows <= self._left:
            raise _too_large(node.name)
        options = [arm for arm in hints.arms(hint) if arm is not NoneType]
        hint = options[0]  # what the column held before its field became a union
        if isinstance(node, h5py.Dataset):
            values = self._array(node, hint, 1, rows)
        elif TYPE in list(node):
            values = self._union(node, options, rows)
        elif hints.is_record(hint):
            values = self._rows(node, hint, rows)
        elif hints.is_tuple(hint):
            counts = self._column(self._child(node, COUNTS), int, rows)
            if min(counts, default=0) < 0:
                raise _wrong_kind(_path(node, COUNTS))
            _at_most(MAX_VERTICES, max(counts, default=0), node)
            joined = self._column(self._child(node, VALUES), hints.item_hint(hint), sum(counts))
            values = [tuple(joined[a:b]) for a, b in pairwise(accumulate(counts, initial=0))]
        else:
            raise _wrong_kind(node.name)
        return values

    def _rows(self, group: h5py.Group, kind: Any, rows: int) -> list[Any]:
        if not rows:
            return []
        known = hints.field_hints(kind)
        derived = [name for name in dir(kind) if isinstance(getattr(kind, name), _DERIVED)]
        columns = {
            name: self._column(self._child(group, name), known[name], rows)
            for name in _present(group, kind, derived)
        }
        return [
            _make(group, kind, {name: column[row] for name, column in columns.items()})
            for row in range(rows)
        ]

    def _union(self, group: h5py.Group, options: Iterable[Any], rows: int) -> list[Any]:
        chosen = self._column(self._child(group, TYPE), str, rows)
        known = {hints.arm_name(arm): arm for arm in options}
        parts = {}
        for name in set(chosen) - {"none"}:
            if name not in known:
                raise UnknownNameError(f"{group.name} of the type '{name}'")
            parts[name] = iter(
                self._column(self._child(group, name), known[name], chosen.count(name))
            )
        return [next(parts[name]) if name in parts else None for name in chosen]

    def _child(self, group: h5py.Group, name: str) -> Any:
        self._spend(_NODE_BYTES, group, name)
        if not group.id.links.exists(name.encode()):
            raise ContentError(f"{_path(group, name)} is missing")
        link = group.id.links.get_info(name.encode())
        if link.type != h5py.h5l.TYPE_HARD or link.u in self._opened:
            raise ContentError(f"{_path(group, name)} is a link, and links are not followed")
        self._opened.add(link.u)
        node = group[name]
        if isinstance(node, h5py.Group):
            _at_most(MAX_ITEMS, len(node) + len(node.attrs), node)
        elif not isinstance(node, h5py.Dataset):
            raise _wrong_kind(_path(group, name))
        return node

    def _array(
        self, dataset: h5py.Dataset, kind: Any, axes: int, rows: int | None = None
    ) -> list[Any]:
        """`rows` is the length that it must have, if it is a table's column."""
        if keeps_values_elsewhere(dataset):
            raise ContentError(f"{dataset.name} keeps its values in another file")
        if filters_of(dataset) - {h5py.h5z.FILTER_FLETCHER32}:
            raise ContentError(f"{dataset.name} was compressed by another program")
        shape: tuple[int, ...] = dataset.shape or ()
        if (
            kind not in SCALARS
            or len(shape) != axes
            or dataset.dtype.kind not in _DTYPE_KINDS[kind]
        ):
            raise _wrong_kind(dataset.name)
        size = math.prod(shape) * dataset.dtype.itemsize
        chunk = math.prod(dataset.chunks or (0,)) * dataset.dtype.itemsize
        count = max(math.prod(shape), shape[0])
        self._spend(max(size, chunk, count * _VALUE_BYTES), dataset, "")
        if rows is None:
            _at_most(MAX_CELLS, count, dataset)
        elif count != rows:
            raise ContentError(f"{dataset.name} has {count:,} values where {rows:,} belong")
        if dataset.id.get_storage_size() < size:
            raise ContentError(f"{dataset.name} lacks some of its values")
        return _plain(dataset[()], kind, dataset.name)

    def _spend(self, size: int, node: h5py.HLObject, name: str) -> None:
        self._left -= size
        if self._left < 0:
            raise _too_large(_path(node, name))


def _present(group: h5py.Group, kind: Any, ignore: Collection[str]) -> list[str]:
    """The fields that a group holds: all that have no default, and nothing unknown."""
    known = hints.field_hints(kind)
    stored = {*group, *group.attrs}
    if unknown := stored - {*known, *ignore, TYPE, ROWS}:
        raise UnknownNameError(_path(group, min(map(str, unknown))))
    for name in required_keys(kind):
        if name not in stored:
            raise ContentError(f"{_path(group, name)} is missing")
    return [name for name in known if name in stored]


def _at_most(most: int, count: int, node: h5py.HLObject) -> int:
    if count > most:
        raise TooManyError(f"{node.name} has {count:,} entries, and the limit is {most:,}")
    return count


def _make(group: h5py.Group, kind: Any, values: dict[str, Any]) -> Any:
    try:
        return kind(**values)
    except InputError as error:
        raise ContentError(f"in {group.name}: {str(error).rstrip('.')}") from error


def _plain(array: np.ndarray, kind: type, place: str) -> list[Any]:
    if kind is str:
        return [text.decode() for text in array.tolist()]
    if kind is float and np.isnan(array := array.astype(float)).any():
        raise ContentError(f"{place} holds a value that is not a number")
    return array.tolist()


def _is_list(group: h5py.Group) -> bool:
    return ROWS in group.attrs or all(name.isdigit() for name in (*group, *group.attrs))


def _path(node: h5py.HLObject, name: str) -> str:
    return f"{node.name.rstrip('/')}/{name[:80]}".rstrip("/")


def _wrong_kind(place: str) -> ContentError:
    return ContentError(f"{place} holds the wrong kind of value")


def _too_large(place: str) -> ContentError:
    return ContentError(f"{place} declares more data than the file holds")
