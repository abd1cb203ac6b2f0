import json
import signal
from dataclasses import replace

import pytest
from scipy.spatial.distance import pdist

from wflo_app.energy.evaluator import evaluate
from wflo_app.files.library import find_turbine, save_library
from wflo_app.files.projects.project_file import load_project
from wflo_app.search import runner
from wflo_app.search.advice.variants import is_alternative

QUICK = "--no-refine --population 12 --evaluations 120 --seed 1"
BOTH = f"which-turbine site.toml --turbine small --turbine large {QUICK}"


@pytest.fixture(autouse=True)
def library():
    names = {"Small": "Vestas V80 2 MW", "Large": "IEA 3.4 MW"}
    save_library([replace(find_turbine(real), name=name) for name, real in names.items()])


def test_each_variant_is_a_named_run_and_a_low_hub_loses_no_other(wflo):
    line = f"{BOTH} --hub-height 60 --hub-height 100 --spacing-diameters 3 -o farm.h5 --json"
    result = wflo(line)
    printed, project = json.loads(result.stdout), load_project("farm.h5")
    names = ["Small, 60 m, 3 D", "Small, 100 m, 3 D", "Large, 100 m, 3 D"]
    assert [run["name"] for run in printed["runs"]] == [run.name for run in project.runs] == names
    [skipped] = printed["skipped"]
    assert skipped["name"] == "Large, 60 m, 3 D" and "Raise the hub above 65 m" in skipped["reason"]
    assert skipped["reason"] in result.stderr
    alone = evaluate(project.study).power_mw
    for shown, run, spacing in zip(printed["runs"], project.runs, (240, 240, 390), strict=True):
        assert is_alternative(run, project.study) and shown["min_spacing_m"] == spacing
        assert evaluate(run.study).power_mw == pytest.approx(alone)
        assert shown["best"]["power"]["power_mw"] == max(it["power_mw"] for it in shown["front"])
        for layout in run.front:
            assert pdist(list(zip(layout.x_m, layout.y_m, strict=True))).min() >= spacing
    again = json.loads(wflo(line).stdout)
    assert again["runs"][0]["name"] == "Small, 60 m, 3 D, run 2"


def test_the_table_has_the_best_figures_of_the_json(wflo):
    table = wflo(BOTH).stdout
    for run in json.loads(wflo(f"{BOTH} --json").stdout)["runs"]:
        (row,) = (row for row in table.splitlines() if row.startswith(run["name"]))
        best = run["best"]["power"]
        assert f"{best['power_mw']:.3f} ({best['turbines']})" in row


def test_ctrl_c_keeps_the_front_so_far_and_starts_no_other(wflo, monkeypatch):
    search = runner.search

    def interrupted(*given):
        signal.raise_signal(signal.SIGINT)
        return search(*given)

    monkeypatch.setattr(runner, "search", interrupted)
    printed = json.loads(wflo(f"{BOTH} -o farm.h5 --json").stdout)
    assert printed["stopped"] and len(printed["runs"]) == len(load_project("farm.h5").runs) == 1


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("which-turbine site.toml --turbine smal", "Did you mean 'Small'?"),
        ("which-turbine site.toml --hub-height nan", "--hub-height: "),
        ("which-turbine site.toml --spacing-diameters 400", "--spacing-diameters: "),
        ("which-turbine site.toml --spacing-diameters 50", "lower the spacing"),
        ("optimize site.toml --objectives power", "--objectives: Give two or three"),
        ("optimize site.toml --objectives power,cabel", "Did you mean 'cable'?"),
        ("optimize site.toml --objectives power,lcoe", "needs costs"),
    ],
)
def test_bad_input_is_explained(wflo, line, words):
    result = wflo(line, status=2)
    assert words in result.stderr and not result.stdout


def test_the_objectives_option_decides_what_dominates(wflo):
    line = f"optimize site.toml {QUICK} --objectives Power,cable,existing-loss -o farm.h5 --json"
    front = json.loads(wflo(line).stdout)["front"]
    assert load_project("farm.h5").runs[0].study.objectives == ("power", "cable", "existing_loss")
    points = [(-it["power_mw"], it["cable_m"], it["existing_loss"]) for it in front if it["pareto"]]
    assert len(points) > len({it["turbines"] for it in front})
    for one in points:
        assert not any(all(map(float.__lt__, other, one)) for other in points)


def test_a_comparison_follows_the_objectives(wflo, monkeypatch):
    monkeypatch.setattr(runner, "default_work", lambda _: 0.05)
    line = "compare site.toml --seeds 1 --evaluations 100 --objectives cable,power --json"
    [source] = json.loads(wflo(line).stdout)["sources"]
    assert source["objectives"] == ["cable_m", "power_mw"]
    assert all(volume > 0 for [volume] in source["hypervolume"].values())
