"""Read the variables of a NetCDF-4 file, which is HDF5, from its bytes and from no other file."""

import io
import math
import re
from collections.abc import Collection
from dataclasses import dataclass

import h5py
import numpy as np

from wflo_app.files.storage import hdf5_guards
from wflo_app.study import InputError

MAX_NETCDF_VALUES = 20_000_000

_AGAIN = "Write it again as NetCDF-4, or put its values in the YAML file."
_FILTERS = {h5py.h5z.FILTER_DEFLATE, h5py.h5z.FILTER_SHUFFLE, h5py.h5z.FILTER_FLETCHER32}
_ONLY_A_DIMENSION = "This is a netCDF dimension but not a netCDF variable"
_SECONDS = {"nano": 1e-9, "micro": 1e-6, "milli": 1e-3, "s": 1, "min": 60, "h": 3600, "d": 86_400}


@dataclass(frozen=True, eq=False)
class Variable:
    """`values` are NaN where missing. Times are in days from their start, or NaN with no unit."""

    dims: tuple[str, ...]
    values: np.ndarray


def read_variables(data: bytes, source: str, names: Collection[str]) -> dict[str, Variable]:
    """Those of `names` that the file's top group has, in any letter case."""
    if data.startswith(b"CDF"):
        raise InputError(f"{source} is in the older format NetCDF-3. {_AGAIN}")
    if not data.startswith(hdf5_guards.SIGNATURE):
        raise InputError(f"{source} is not a NetCDF file. {_AGAIN}")
    try:
        if not hdf5_guards.heaps_are_whole(data):
            raise ValueError
        with h5py.File(io.BytesIO(data), "r") as file:
            wanted = [name for name in file if isinstance(name, str) and name.lower() in names]
            datasets = {name.lower(): _dataset(file, name, source) for name in wanted}
            sizes = (max(one.size, math.prod(one.chunks or ())) for one in datasets.values())
            if sum(sizes) > MAX_NETCDF_VALUES:
                raise InputError(
                    f"{source} holds more than {MAX_NETCDF_VALUES:,} values of wind. Save only "
                    "the points and heights near the site."
                )
            return {
                name: Variable(_dims(file, name, one), _values(name, one))
                for name, one in datasets.items()
                if not _text(one, "NAME").startswith(_ONLY_A_DIMENSION)
            }
    except InputError:
        raise
    except (*hdf5_guards.DAMAGE, IndexError, AttributeError) as error:
        raise InputError(f"{source} is cut short or damaged. {_AGAIN}") from error


def _dataset(file: h5py.File, name: str, source: str) -> h5py.Dataset:
    linked = file.id.links.get_info(name.encode()).type != h5py.h5l.TYPE_HARD
    if linked or hdf5_guards.keeps_values_elsewhere(dataset := file[name]):
        raise InputError(f"{source}: {name} links to other data, which is not followed. {_AGAIN}")
    if hdf5_guards.filters_of(dataset) - _FILTERS:
        raise InputError(f"{source}: {name} is compressed in an unusual way. Save it with zlib.")
    if dataset.dtype.kind not in "fiu" and name.lower() != "time":
        raise InputError(f"{source}: {name} does not hold numbers. {_AGAIN}")
    return dataset


def _dims(file: h5py.File, name: str, dataset: h5py.Dataset) -> tuple[str, ...]:
    """A coordinate is its own dimension."""
    if "DIMENSION_LIST" not in dataset.attrs:
        return (name,)[: dataset.ndim]
    paths = (h5py.h5r.get_name(scales[0], file.id) for scales in dataset.attrs["DIMENSION_LIST"])
    return tuple(path.decode().rpartition("/")[2].lower() for path in paths)


def _values(name: str, dataset: h5py.Dataset) -> np.ndarray:
    """By the CF conventions for gaps, packed numbers and times."""
    if dataset.dtype.kind not in "fiu":
        return np.full(dataset.shape, np.nan)
    stored, attributes = np.asarray(dataset[()]), dataset.attrs
    marks = [np.ravel(attributes[it]) for it in ("_FillValue", "missing_value") if it in attributes]
    scale, offset = (
        float(np.ravel(attributes.get(key, usual))[0])
        for key, usual in (("scale_factor", 1), ("add_offset", 0))
    )
    with np.errstate(all="ignore"):
        values = stored.astype(float) * scale + offset
        gaps = np.isin(stored, np.concatenate([[np.nan], *marks])) | ~(np.abs(values) < 1e30)
        values = np.where(gaps, np.nan, values)
    return values * _unit_days(_text(dataset, "units")) if name == "time" else values


def _unit_days(units: str) -> float:
    found = re.match(rf"({'|'.join(_SECONDS)})\w* since", units.strip().lower())
    return _SECONDS[found[1]] / 86_400 if found else math.nan


def _text(dataset: h5py.Dataset, key: str) -> str:
    value = dataset.attrs.get(key, "")
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)
