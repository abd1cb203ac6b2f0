"""What holds for every format of both kinds: the public samples, and spoilt or hostile files."""

import json
import re

import numpy as np
import pytest
from pytest import approx

from tests.files.imports.turbines import mills
from tests.files.imports.wind import winds
from tests.robustness.fuzz import fuzz
from wflo_app.files.imports.importing import import_file
from wflo_app.study import InputError

FILES = {name: file[0] for name, file in winds.FILES.items()} | mills.FILES

_REMARKS = {"kind", "note", "cross_checked_with"}


@pytest.mark.parametrize("kind", ["wind", "turbine"])
def test_every_sample_gives_its_figures(shared, kind):
    folder = shared / "samples"
    samples = json.loads((folder / "expected.json").read_text("utf-8"))
    samples = {name: values for name, values in samples.items() if values["kind"] == kind}
    for name, expected in samples.items():
        result = import_file(folder / name)
        assert (result.format.kind, result.problem) == (kind, None), name
        for key in expected.keys() - _REMARKS:
            wanted = np.array(expected[key]) if isinstance(expected[key], list) else expected[key]
            close = approx(wanted, abs=0.06 if "kw" in key else 0.005 if "cut" in key else 6e-4)
            assert result.figures[key] == (None if wanted is None else close), (name, key)
        answers = {one.key: 0.8 if one.key == "thrust" else 150 for one in result.missing}
        assert not answers or import_file(folder / name, answers).content, name
        assert answers or result.content, name
    assert len(samples) > 10


def read_strictly(path):
    """For the fuzzer: with answers to every question that may be open."""
    with np.errstate(over="raise", divide="raise", invalid="raise"):
        result = import_file(path, {"height_m": 70, "hub_height_m": 500, "thrust": 0.8})
    if result.problem:
        raise result.problem
    json.dumps(result.figures, allow_nan=False)
    return result.content


@pytest.mark.parametrize("name", FILES)
def test_spoilt_files_give_a_result_or_a_clear_message(capped, tmp_path, name):
    (tmp_path / name).write_text(FILES[name], "utf-8")
    outcomes = fuzz(capped, read_strictly, tmp_path / name, 40)
    assert outcomes["read"] and outcomes["refused"]


@pytest.mark.parametrize("name", ["atlas.gwc", "mill.wtg", "mill.trbx", "mill.owtg"])
def test_xml_entities_are_neither_expanded_nor_fetched(tmp_path, name):
    (tmp_path / "other.dtd").write_text('<!ENTITY e "fetched">')
    other = (tmp_path / "other.dtd").as_uri()
    body = re.sub(r"<[?!].*>\n", "", FILES[name])
    clean = winds.imported(tmp_path, name, body).content
    assert winds.imported(tmp_path, name, f'<!DOCTYPE a SYSTEM "{other}">{body}').content == clean
    for declared in ('e "fetched"', f'e SYSTEM "{other}"', f'% p SYSTEM "{other}"'):
        text = f"<!DOCTYPE a [<!ENTITY {declared}>]>{body.replace('Mølle', '&e;')}"
        result = winds.imported(tmp_path, name, text)
        assert result.content is None and "XML entities" in str(result.problem)
    outside = f'<!DOCTYPE a SYSTEM "{other}">{body.replace("Mølle", "&e;")}'
    assert "fetched" not in repr(winds.imported(tmp_path, name, outside).content)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("resource.yaml", "reference_height"),
        ("floris.yaml", "hub_height"),
        ("windio.yaml", "hub_height"),
    ],
)
def test_yaml_tags_run_and_fetch_nothing(tmp_path, name, key):
    made, other = tmp_path / "made", tmp_path / "other.yaml"
    other.write_text("90")
    for value in (
        f"!!python/object/apply:os.mkdir ['{made}']",
        f"!include {other.as_uri()}",
        f"!include '{other}'",
    ):
        lines = FILES[name].splitlines()
        text = [f"{it.partition(':')[0]}: {value}" if key in it else it for it in lines]
        (tmp_path / name).write_text("\n".join(text), "utf-8")
        with pytest.raises(InputError, match=key):
            read_strictly(tmp_path / name)
    assert not made.exists()
