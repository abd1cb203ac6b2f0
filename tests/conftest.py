import os
from pathlib import Path

import pytest
from hypothesis import settings

from tests.robustness.capped import Capped

os.environ["QT_QPA_PLATFORM"] = os.environ.get("WFLO_TEST_PLATFORM", "offscreen")

settings.register_profile("wflo", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("wflo")


@pytest.fixture(autouse=True)
def data_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's own library and settings."""
    folder = tmp_path_factory.mktemp("user-data")
    monkeypatch.setenv("WFLO_DATA", str(folder))
    return folder


@pytest.fixture(scope="session")
def shared():
    """The folder of reference results and sample files, which are not ours to ship."""
    folder = os.environ.get("WFLO_SHARED")
    if not folder or not Path(folder, "reference").is_dir():
        pytest.skip("WFLO_SHARED does not name the folder of reference data")
    return Path(folder)


@pytest.fixture(scope="session")
def capped():
    """`capped(function, *args)` calls it in another process, with little memory and time."""
    call = Capped()
    yield call
    call.close()
