"""Past a limit comes a refusal, within caps on memory and time that the file itself would break."""

import re
import struct
from dataclasses import replace

import h5py
import numpy as np
import pytest

from tests import studies
from tests.files import samples
from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.files.library import library_path, load_library, save_library
from wflo_app.files.projects.project import Project
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.files.scenario import read_scenario
from wflo_app.files.text.json_file import parse_json
from wflo_app.files.text.table import parse_table
from wflo_app.files.text.toml_file import TomlFile
from wflo_app.study import Circle, Grid, InputError, Polygon, Site


def changed(old, new):
    return samples.SCENARIO.replace(old, new)


def rising(count):
    return str([speed / 100 for speed in range(count)])


def library(path):
    return load_library()


def table(path):
    return parse_table(path.read_text(), str(path))


TEXTS = {
    "cells": (read_scenario, lambda: changed("rows = 3", "rows = 999999"), "limit of 1,000,000"),
    "turbines": (read_scenario, lambda: changed("[2, 8]", "[2, 2001]"), "to 2,000"),
    "directions": (read_scenario, lambda: changed("[wind]", "[wind]\nsubsectors = 721"), "to 720"),
    "sectors": (read_scenario, lambda: changed("[0.1, 0.2],", "[0, 0]," * 1440), "at most 1,440"),
    "speeds": (read_scenario, lambda: changed("[6.5, 10]", rising(501)), "at most 500"),
    "nested lists": (
        read_scenario,
        lambda: changed("[1]", "[" * 10**5),
        "line 19: .*more than 32 deep",
    ),
    "nested tables": (read_scenario, lambda: "a=" + "{a=" * 10**5, "more than 32 deep"),
    "dotted key": (read_scenario, lambda: "a . " * 10**5 + "a = 1", "more than 8 parts"),
    "dotted heading": (read_scenario, lambda: "[" + '"a".' * 10**5 + "a]", "more than 8 parts"),
    "long number": (
        read_scenario,
        lambda: changed("= 3", "= 0x" + "f" * 4 * 10**6),
        "line 5: .*200",
    ),
    "values": (read_scenario, lambda: changed("[1]", f"[{'1,' * 4 * 10**6}]"), "3,000,000 values"),
    "tables": (read_scenario, lambda: "[[a]]\n" * 200_000, "100,000 keys and tables"),
    "open quotes": (read_scenario, lambda: 'a = "' + '\\"' * 100_000, "not valid TOML"),
    "endless key": (
        read_scenario,
        lambda: f'"{"k" * 10**6}" = 1\n"{"K" * 10**6}" = 1',
        "given twice",
    ),
    "nested JSON": (library, lambda: '{"a":[' * 10**5, "more than 32 deep"),
    "JSON values": (library, lambda: f"[{'[],' * 3 * 10**6}1]", "3,000,000 values"),
    "JSON key twice": (library, lambda: '{"turbines": [], "turbines": []}', "given twice"),
    "layout rows": (read_layout, lambda: "x,y\n" + "1,2\n" * 2001, "limit is 2,000"),
    "lines": (read_layout, lambda: "1,2\n" * 5 * 10**6, "2,000,000 lines"),
    "long line": (read_layout, lambda: "x y\n" + "10 " * 10**7, "line 2: .*200,000 characters"),
    "columns": (read_layout, lambda: "1," * 5000 + "1\n", "5,000 columns"),
    "table cells": (table, lambda: ("1," * 99 + "1\n") * 250_001, "25,000,000 cells"),
    "ragged table": (table, lambda: "1,2\n" * 10**4 + "1," * 3000, "25,000,000 cells"),
}


@pytest.mark.parametrize("case", TEXTS)
def test_text_past_a_limit(capped, tmp_path, case):
    read, make, words = TEXTS[case]
    path = library_path() if read is library else tmp_path / "file.csv"
    path.write_text(make(), "utf-8")
    with pytest.raises(InputError, match=f"{re.escape(path.name)}.*{words}") as refusal:
        capped(read, path)
    assert len(str(refusal.value)) < 2000
    path.unlink()


@pytest.mark.parametrize(
    ("read", "megabytes"),
    [(library, 10), (read_scenario, 20), (read_layout, 200), (load_project, 500)],
)
def test_a_file_that_is_too_large_is_not_read(capped, read, megabytes):
    with library_path().open("wb") as file:
        file.truncate(megabytes * 10**6 + 1)
    with pytest.raises(InputError, match=f"larger than the limit of {megabytes} MB"):
        capped(read, library_path(), megabytes=50)
    library_path().unlink()


def test_brackets_and_dots_in_texts_and_comments_do_not_count(tmp_path):
    noise = "[{a.b." * 80
    text = f'a = "\\\\\\"{noise}" # {noise}\nb = \'{noise}\\\'\nc = """"{noise}\n""""\nd = '
    (tmp_path / "file").write_text(text + "[" * 32 + "]" * 32)
    tables = TomlFile(tmp_path / "file").tables
    assert [tables[key] for key in "abc"] == [f'\\"{noise}', f"{noise}\\", f'"{noise}\n"']
    assert parse_json(f'["\\\\", "\\"{noise}"]', "file") == ["\\", f'"{noise}']


def test_a_library_that_could_not_be_read_back_is_not_saved(monkeypatch):
    save_library([studies.turbine()])
    monkeypatch.setattr("wflo_app.files.library.MAX_LIBRARY_BYTES", 2000)
    with pytest.raises(InputError, match="would pass the limit"):
        save_library([studies.turbine(name=name) for name in "abcdefgh"])
    assert load_library() == (studies.turbine(),)


def test_an_integer_too_long_to_print_is_refused_in_words():
    with pytest.raises(InputError, match="an endless number"):
        Grid(columns=10**5000, rows=1, cell_m=(1, 1))


def _virtual(file, name):
    layout = h5py.VirtualLayout((1,), "f8")
    layout[:] = h5py.VirtualSource(_beside(file, "other.h5"), "x", (1,))
    file.create_virtual_dataset(name, layout)


def _beside(file, name):
    return file.filename.replace("farm.h5", name)


def _nested(file, name):
    group = file.create_group(name)
    for _ in range(1500):
        group = group.create_group("1")


def _many_runs(file, name):
    group = file.create_group(name)
    for place in range(1, 10_002):
        group[str(place)] = h5py.SoftLink("/")


def _declared(*shape, dtype="f8", **options):
    return lambda file, name: file.create_dataset(name, shape, dtype, **options)


def _holding(value, **options):
    return lambda file, name: file.create_dataset(name, data=value(), **options)


def _link(make):
    return lambda file, name: file.update({name: make(file)})


X, TOO_LARGE, LINK = "layout/x_m", "declares more data than the file holds", "is a link"
PARTS = {
    "huge dataset": (X, _declared(10**12, chunks=(8,)), TOO_LARGE),
    "huge table": ("study/wind/frequency", _declared(10**6, 10**6), TOO_LARGE),
    "huge and empty": ("study/wind/frequency", _declared(10**12, 0), TOO_LARGE),
    "huge chunk": (X, _declared(1, chunks=(4 * 10**8,), maxshape=(None,)), TOO_LARGE),
    "huge text": (
        "runs/2/front/broken_rules/values/text",
        _declared(2, dtype="S999999999"),
        "decl",
    ),
    "never written": (X, _declared(1), "lacks some of its values"),
    "compressed": (X, _holding(lambda: np.zeros(10**6), compression="gzip"), "compressed"),
    "narrow values": (X, _holding(lambda: np.ones(2 * 10**7, "i1")), TOO_LARGE),
    "long list": (X, _holding(lambda: np.ones(10**6 + 1)), "limit is 1,000,000"),
    "long row": ("runs/2/front/x_m/counts", _holding(lambda: [1, 3, 10**15]), "limit is 200,000"),
    "many runs": ("runs", _many_runs, "holds too much: /runs has 10,001 entries"),
    "external link": (X, _link(lambda f: h5py.ExternalLink(_beside(f, "other.h5"), "x")), LINK),
    "soft link": (X, _link(lambda file: h5py.SoftLink("/layout/y_m")), LINK),
    "link to itself": ("layout", _link(lambda file: h5py.SoftLink("/layout")), LINK),
    "hard link": ("runs/2", _link(lambda file: file["runs/1"]), LINK),
    "loop": ("runs/1", _link(lambda file: file["/"]), "does not know"),
    "virtual dataset": (X, _virtual, "in another file"),
    "external storage": (
        X,
        lambda file, name: _declared(1, external=[(_beside(file, "other.h5"), 0, 8)])(file, name),
        "in another file",
    ),
    "deep groups": (X, _nested, "wrong kind of value"),
    "named type": (X, _link(lambda file: np.dtype("f8")), "wrong kind of value"),
    "references": (X, _declared(1, dtype=h5py.ref_dtype), "wrong kind of value"),
    "cell off the grid": (
        "runs/1/front/turbine_cells/values",
        _holding(lambda: [13]),
        "impossible",
    ),
    "endless power": ("runs/1/front/turbine_power_mw/values", _holding(lambda: [1e308]), "impossi"),
}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("project") / "farm.h5"
    save_project(samples.project(), path)
    return path.read_bytes()


@pytest.fixture
def path(tmp_path, whole):
    with h5py.File(tmp_path / "other.h5", "w") as other:
        other["x"] = [5.0]
    (tmp_path / "farm.h5").write_bytes(whole)
    return tmp_path / "farm.h5"


@pytest.mark.parametrize("case", PARTS)
def test_a_project_with_a_part_that_must_not_be_read(capped, path, case):
    name, make, words = PARTS[case]
    with h5py.File(path, "r+") as file:
        del file[name]
        make(file, name)
    with pytest.raises(InputError, match=f"farm.h5 .*{words}"):
        capped(load_project, path, seconds=3, megabytes=150)


def test_as_many_shapes_as_the_limit_allows_are_saved_and_opened(capped, tmp_path):
    ring = [(0, 0), (9, 0), (9, 9)]
    shapes = [Circle(centre_m=(at, 0.5), radius_m=300) for at in range(9_998)]
    shapes[5:5] = Polygon(outline_m=ring), Polygon(outline_m=ring[::-1], holes_m=[ring, ring])
    project = Project(study=replace(studies.study(), site=Site(exclusions=shapes)))
    capped(save_project, project, tmp_path / "farm.h5")
    assert load_project(tmp_path / "farm.h5") == project


def test_a_name_edited_elsewhere_reads_unless_its_heap_is_damaged(capped, path):
    """On this damage, HDF5 itself never returns."""
    with h5py.File(path, "r+") as file:
        file["study"].attrs["name"] = "Renamed"
    assert load_project(path).study.name == "Renamed"
    data = bytearray(path.read_bytes())
    struct.pack_into("<16x", data, data.index(b"GCOL") + 16)
    path.write_bytes(data)
    with pytest.raises(InputError, match="the text of /study/name is corrupted"):
        capped(load_project, path, seconds=3)
