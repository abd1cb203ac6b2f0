import json
import signal
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest

from tests.files import samples
from wflo_app.files.projects.project_file import load_project, save_project
from wflo_app.search import runner

QUICK = "--no-refine --population 12 --evaluations 120"
LAYOUT_KEYS = {"turbines", "power_mw", "efficiency", "capacity_factor", "aep_gwh", "x_m", "y_m"}


@pytest.fixture
def during_search(monkeypatch):
    """Has something happen once the real search has a front."""

    def arrange(action):
        search = runner.search

        def watched(study, settings):
            pending = [action]
            for snapshot in search(study, settings):
                if snapshot.front and pending:
                    pending.pop()()
                yield snapshot

        monkeypatch.setattr(runner, "search", watched)

    return arrange


def test_json_is_one_object_and_progress_goes_to_standard_error(wflo):
    result = wflo(f"optimize site.toml {QUICK} --seed 3 --json")
    run = json.loads(result.stdout)
    counts = [layout["turbines"] for layout in run["front"]]
    assert counts == sorted(counts) and 2 <= counts[0] < counts[-1] <= 8
    assert (run["seed"], run["evaluations"], run["stopped"]) == (3, 120, False)
    for layout in run["front"]:
        assert set(layout) >= LAYOUT_KEYS | {"cells", "pareto"}
        assert 1 in layout["cells"] and len(layout["x_m"]) == layout["turbines"]
    assert "100%" in result.stderr


def test_the_table_has_the_figures_of_the_json(wflo):
    line = f"optimize site.toml {QUICK} --seed 3"
    rows = [row.split()[:2] for row in wflo(line).stdout.splitlines()]
    for layout in json.loads(wflo(f"{line} --json").stdout)["front"]:
        assert [str(layout["turbines"]), f"{layout['power_mw']:.3f}"] in rows


def test_the_seed_shown_repeats_the_front_on_other_threads(wflo):
    first = json.loads(wflo(f"optimize site.toml {QUICK} --threads 1 --json").stdout)
    again = wflo(f"optimize site.toml {QUICK} --threads 2 --seed {first['seed']} --json")
    assert json.loads(again.stdout)["front"] == first["front"]


def test_a_new_project_holds_the_run_that_was_printed(wflo):
    line = f"optimize site.toml {QUICK} --algorithm two-arch2 -o farm.h5 --json"
    printed = json.loads(wflo(line).stdout)
    (stored,) = json.loads(wflo("inspect farm.h5 --json").stdout)["runs"]
    assert {key: stored[key] for key in printed} == printed
    assert stored["algorithm"] == "two-arch2"


@pytest.mark.parametrize("source", ["site.toml", "farm.h5"])
def test_a_run_is_added_to_all_that_the_project_held(wflo, source):
    held = samples.project()
    save_project(held, "farm.h5")
    result = wflo(f"optimize {source} {QUICK} --seconds 0.2 --seed 5 -o farm.h5")
    now = load_project("farm.h5")
    assert replace(now, runs=now.runs[:-1]) == held
    assert (now.runs[-1].name, now.runs[-1].settings.seed) == ("Run 3", 5)
    other = source == "site.toml"
    assert now.runs[-1].study.name == ("Højby Süd" if other else held.study.name)
    assert now.runs[-1].settings.algorithm == ("igd-ns-ta2" if other else "igd-ns")
    assert ("keeps its own study" in result.stderr) == other


def test_a_project_saved_during_the_search_is_kept(wflo, during_search):
    held = samples.project()
    during_search(lambda: save_project(held, "farm.h5"))
    wflo(f"optimize site.toml {QUICK} -o farm.h5")
    assert load_project("farm.h5").runs[:-1] == held.runs


def test_ctrl_c_prints_and_saves_the_front_so_far(wflo, during_search):
    during_search(lambda: signal.raise_signal(signal.SIGINT))
    result = wflo("optimize site.toml --no-refine --seconds 60 -o farm.h5 --json")
    printed, (run,) = json.loads(result.stdout), load_project("farm.h5").runs
    assert printed["stopped"] and run.stopped and run.front
    assert [one["power_mw"] for one in printed["front"]] == [one.power_mw for one in run.front]
    assert "best front so far" in result.stderr


def test_a_run_that_cannot_be_saved_is_printed_and_kept(wflo, during_search, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    during_search(lambda: Path("farm.h5").write_text("notes"))
    result = wflo(f"optimize site.toml {QUICK} -o farm.h5 --json", status=2)
    (spare,) = tmp_path.glob("wflo-*/run.h5")
    assert f"kept in {spare}" in result.stderr
    assert len(load_project(spare).runs[0].front) == len(json.loads(result.stdout)["front"])
    assert Path("farm.h5").read_text() == "notes"


@pytest.mark.parametrize("output", ["farm.h5", "new.h5"])
def test_an_impossible_rule_is_explained_and_changes_nothing(wflo, tmp_path, output):
    save_project(samples.project(), "farm.h5")
    samples.scenario(tmp_path, "[2, 8]", "[6, 8]\nmin_spacing_m = 700")
    before = samples.contents(tmp_path)
    result = wflo(f"optimize site.toml -o {output} --json", status=2)
    assert "site.toml, constraints.turbines: The rules ask for at least 6" in result.stderr
    assert "lower the spacing" in result.stderr
    assert (result.stdout, samples.contents(tmp_path)) == ("", before)
