from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.files import samples
from tests.files.export.sites import write
from wflo_app.files.examples import EXAMPLES, load_example
from wflo_app.files.export.subject import Subject
from wflo_app.files.scenario import read_scenario


def again(study, folder):
    return read_scenario(write(Subject(study=study), folder / "site.toml"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_loads_back_equal(tmp_path, name):
    assert again(load_example(name), tmp_path) == load_example(name)


@given(st.text("a \"'\\\t\r\n#=[]\x01\x7fé风😀", min_size=1).filter(str.strip))
@example('=SUM(1,2) <b>x</b> 风电场 "a" \\ \r\n[grid] # \x7f \u2028')
def test_any_name_loads_back_equal(tmp_path_factory, name):
    study = samples.project().study
    study = replace(study, name=name, turbine=replace(study.turbine, name=name))
    assert again(study, tmp_path_factory.mktemp("name")) == study
