"""windIO's resources in NetCDF."""

from importlib.util import find_spec
from pathlib import Path

import h5py
import numpy as np
import pytest

from tests.files.imports.wind.winds import imported, noted
from tests.robustness.fuzz import fuzz
from wflo_app.files.imports.importing import import_file
from wflo_app.files.sources import is_project

INCLUDE = "wind_resource: !include wind.nc"


def series(folder, **speed_options):
    """Four hours at two heights, with the speeds packed into whole numbers and one gap."""
    with h5py.File(folder / "wind.nc", "w", libver="v108") as file:
        for name, values in {"time": [0, 1, 24, 25], "height": [50, 100]}.items():
            file.create_dataset(name, data=values).make_scale(name)
        file["time"].attrs["units"] = "hours since 2020-01-01"
        packed = np.array([[100, 300], [200, 500], [300, -1], [400, 700]], "i2")
        speed = file.create_dataset("wind_speed", data=packed, **speed_options)
        speed.attrs.update({"scale_factor": 0.01, "add_offset": 2.0, "_FillValue": np.int16(-1)})
        file["wind_direction"] = [90.0, 270, 270, 270]
        for name, dims in {"wind_speed": ("time", "height"), "wind_direction": ("time",)}.items():
            for axis, dim in enumerate(dims):
                file[name].dims[axis].attach_scale(file[dim])
    return folder / "wind.nc"


def read_strictly(path):
    if (result := import_file(path)).problem:
        raise result.problem
    return result.content


def test_a_packed_series_with_a_gap_included_or_alone(tmp_path):
    path = series(tmp_path, compression="gzip", shuffle=True)
    result = imported(tmp_path, "site.yaml", INCLUDE)
    figures = result.figures
    assert (figures["height_m"], figures["mean_speed_ms"], figures["rows_dropped"]) == (100, 7, 1)
    assert figures["dominant_direction_deg"] == 270 and noted(result, "only 2 days")
    assert import_file(path).content == result.content and not is_project(path)
    assert imported(tmp_path, "site.yaml", INCLUDE, height_m=50).figures["mean_speed_ms"] == 4.5


@pytest.mark.parametrize("name", ["Uniform", "UniformWeibull", "WT", "Gridded"])
def test_windios_examples_read_as_their_twins_in_yaml(name):
    if (package := find_spec("windIO")) is None:
        pytest.skip("windIO is not installed")
    folder = Path(package.origin).parent / "examples/plant/plant_energy_resource"
    ours, twin = (
        import_file(folder / f"{name}Resource{end}.yaml", {"height_m": 70}) for end in ("_nc", "")
    )
    assert ours.content is not None and ours.content == twin.content


def linked(file):
    file["wind_speed"] = h5py.ExternalLink("other.nc", "wind_speed")


def stored_outside(file):
    file.create_dataset("wind_speed", (4,), "f8", external=[("other.nc", 0, 32)])


def huge(file):
    file.create_dataset("wind_speed", (10**6, 10**4), "f8", chunks=(100, 100))


def compressed(file):
    file.create_dataset("wind_speed", data=np.ones(4), compression="lzf")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (linked, "not followed"),
        (stored_outside, "not followed"),
        (huge, "more than 20,000,000 values"),
        (compressed, "Save it with zlib"),
        (lambda file: file.pop("wind_direction"), "no wind as windIO names it"),
    ],
)
def test_what_is_refused(tmp_path, change, words):
    (tmp_path / "other.nc").write_bytes(series(tmp_path).read_bytes())
    with h5py.File(tmp_path / "wind.nc", "a") as file:
        del file["wind_speed"]
        change(file)
    assert words in str(imported(tmp_path, "site.yaml", INCLUDE).problem)


def test_the_older_format_and_an_absolute_path_are_refused(tmp_path):
    absolute = INCLUDE.replace("wind.nc", str(series(tmp_path)))
    assert "relative path" in str(imported(tmp_path, "site.yaml", absolute).problem)
    (tmp_path / "wind.nc").write_bytes(b"CDF\x01" + bytes(40))
    assert "NetCDF-3. Write it again" in str(imported(tmp_path, "site.yaml", INCLUDE).problem)


def test_spoilt_files(capped, tmp_path):
    assert fuzz(capped, read_strictly, series(tmp_path), 40)["refused"]
