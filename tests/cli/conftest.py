import pytest
from click.testing import CliRunner

from tests.files.samples import scenario
from wflo_app.cli import main


@pytest.fixture
def wflo(tmp_path, monkeypatch):
    """Runs a command line in a folder that holds `site.toml`, and checks its exit status."""
    monkeypatch.chdir(tmp_path)
    scenario(tmp_path)

    def run(line, status=0):
        result = CliRunner().invoke(main, line.split(), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run
