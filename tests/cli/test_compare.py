import json
import signal
import subprocess
import sys
from statistics import fmean

import pytest

from tests.files import samples
from wflo_app.search.comparison import runner

METHODS = ["igd-ns-ta2", "igd-ns", "two-arch2", "default"]


@pytest.fixture(autouse=True)
def brief_refinement(monkeypatch):
    monkeypatch.setattr("wflo_app.search.runner.default_work", lambda _: 0.05)


def test_the_json_holds_scores_that_follow_from_its_fronts(wflo):
    result = wflo("compare site.toml site.toml --seeds 2 --evaluations 100 --json")
    printed = json.loads(result.stdout)
    (source,) = printed["sources"]
    assert (source["name"], source["seeds"], printed["stopped"]) == ("Højby Süd", [1, 2], False)
    assert list(source["hypervolume"]) == list(source["c_metric"]) == METHODS
    assert all(len(values) == 2 for values in source["hypervolume"].values())
    assert source["evaluations"]["igd-ns"] == [100, 100]

    def covered(ours, theirs):
        return fmean(any(p >= q - 1e-9 and e >= f - 1e-9 for p, e in ours) for q, f in theirs)

    for one, fronts in source["fronts"].items():
        for other, theirs in source["fronts"].items():
            assert source["c_metric"][one][other] == fmean(map(covered, fronts, theirs))
    assert "8 of 8 runs done" in result.stderr and "compared once" in result.stderr


def test_the_tables_need_no_dask(tmp_path):
    samples.scenario(tmp_path)
    script = (
        "import sys; sys.modules['dask'] = sys.modules['distributed'] = None\n"
        "from wflo_app.search import runner; runner.default_work = lambda _: 0.05\n"
        "from wflo_app.cli import main; main()"
    )
    line = [sys.executable, "-c", script, "compare", "site.toml", "--seeds=1", "--evaluations=100"]
    shown = subprocess.run(line, cwd=tmp_path, capture_output=True, check=True).stdout
    starts = [row.split()[0].decode() for row in shown.splitlines() if row.strip()]
    assert starts[1:12] == ["Objectives:", "Hypervolume", *METHODS, "C-metric", *METHODS]
    assert b"reference point is 1.1" in shown


@pytest.fixture
def ctrl_c_when(monkeypatch):
    def arrange(condition):
        compare = runner.compare

        def watched(studies, settings):
            for state in compare(studies, settings):
                yield state
                if condition(state):
                    signal.raise_signal(signal.SIGINT)

        monkeypatch.setattr(runner, "compare", watched)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    yield arrange
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_prints_the_finished_seeds(wflo, ctrl_c_when):
    ctrl_c_when(lambda state: state.sources)
    printed = json.loads(wflo("compare site.toml --seeds 100 --evaluations 100 --json").stdout)
    (source,) = printed["sources"]
    assert printed["stopped"] and 1 <= len(source["seeds"]) < 100
    assert {len(values) for values in source["hypervolume"].values()} == {len(source["seeds"])}


def test_ctrl_c_before_any_result_just_leaves(wflo, ctrl_c_when):
    ctrl_c_when(lambda state: True)
    result = wflo("compare site.toml --evaluations 1000000000 --json", status=130)
    assert result.stdout == "" and result.stderr.endswith("Stopped.\n")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "SOURCE"),
        ("site.toml cas1", "Did you mean 'case1'"),
        ("site.toml --seeds 0", "--seeds: The number of seeds is 0"),
        ("site.toml --evaluations -1", "--evaluations: "),
        ("site.toml --scheduler nowhere", "--scheduler: 'nowhere' is no address"),
    ],
)
def test_bad_input_is_named(wflo, line, message):
    result = wflo(f"compare {line}", status=2)
    assert message in result.stderr and result.stdout == ""
