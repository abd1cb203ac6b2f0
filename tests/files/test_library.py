import unicodedata

import pytest

from tests import studies
from tests.files.samples import scenario
from wflo_app.files.library import find_turbine, library_path, load_library, save_library
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.files.sources import open_source
from wflo_app.study import InputError

OWN = (studies.turbine(thrust_curve=True, name="Mølle Süd"), studies.turbine())


def test_the_library_starts_empty_and_lasts(data_folder, monkeypatch):
    monkeypatch.setenv("WFLO_DATA", str(data_folder / "not" / "made"))
    assert load_library() == ()
    save_library(OWN)
    assert load_library() == OWN


@pytest.mark.parametrize(
    "name",
    ["Mølle Süd", " MØLLE  süd ", "Mølle\u00a0Süd", unicodedata.normalize("NFD", "Mølle Süd")],
)
def test_a_name_is_found_however_it_is_typed(name):
    save_library(OWN)
    assert find_turbine(name) == OWN[0]


def test_an_unknown_name_suggests_the_nearest():
    save_library(OWN)
    with pytest.raises(InputError, match="Did you mean 'Test 3 MW'"):
        find_turbine("Tset 3 MW")


def test_a_turbine_of_the_user_never_changes_an_example():
    save_library([studies.turbine(name="Linear 2 MW")])
    assert open_source("biswas").study.turbine.rated_kw == 2000


def test_a_project_keeps_its_own_copy(tmp_path):
    save_library(OWN)
    project = open_source(scenario(tmp_path, "Linear 2 MW", "Mølle Süd"))
    save_project(project, tmp_path / "farm.h5")
    save_library([])
    assert load_project(tmp_path / "farm.h5").study.turbine == OWN[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"turbines": [', '"turbines": ', "line .*left as it is"),
        ('"turbines"', '"mills"', "not laid out as a library"),
        ("wflo-turbines", "other", "another kind of file"),
        ('"format_version": 1', '"format_version": 2', "newer version"),
        ('"thrust": 0.75', '"thrust": -1', "Turbine 2: The thrust coefficient is -1"),
    ],
)
def test_a_library_that_cannot_be_read_is_never_overwritten(old, new, words):
    save_library(OWN)
    spoilt = library_path().read_text("utf-8").replace(old, new).encode()
    library_path().write_bytes(spoilt)
    for act in (load_library, lambda: save_library([])):
        with pytest.raises(InputError, match=f"turbines.json .*{words}"):
            act()
    assert library_path().read_bytes() == spoilt
    assert open_source("case1").study.turbine.rated_kw == 1500
