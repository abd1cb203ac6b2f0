"""Files that give each turbine a type or a hub height."""

import textwrap
from dataclasses import replace

import pytest

from tests.files import samples
from tests.files.export import sites
from tests.files.imports import maps
from tests.files.imports.maps import read, said, save
from tests.files.imports.turbines import mills
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.imports.layouts.into_study import read_layout
from wflo_app.files.library import find_turbine, save_library
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError

V80 = "Vestas V80 2 MW"
MIXED = "x,y,Model,Hub height (m)\n0,-500,V80-2.0 MW,70\n500,-500,MM92,78.5\n900,-500,v80,60\n"


def scenario(folder, name, text, more=""):
    """Its groups and its notes."""
    save(folder, name, text)
    notes, path = [], folder / "site.toml"
    path.write_text(f"{samples.SCENARIO}\n[[existing]]\nlayout = '{name}'\n{more}", "utf-8")
    study = read_scenario(path, notes)
    turbines = [group.turbine or study.turbine for group in study.existing]
    return study, [(one.name, one.hub_height_m) for one in turbines], " ".join(notes)


@pytest.mark.parametrize(
    ("header", "row", "title"),
    [
        ("Manufacturer;Model;Hub Height (m)", "Senvion;MM92;78,5", "Senvion MM92, 78.5 m hub"),
        ("t_manu;t_model;t_hh", "Vestas;Vestas V47;-9999", "Vestas V47"),
        ("Type;Typenbezeichnung;Nabenhöhe", "onshore;E-82;108 m", "E-82, 108 m hub"),
        ("WTG type;hub_height_ft;Elevation", "n/a;2.5E+02;90", "76.2 m hub"),
    ],
)
def test_the_columns_as_registers_head_them(tmp_path, header, row, title):
    imported = read(save(tmp_path, "farm.csv", f"x;y;{header}\n0;0;{row}\n500;0;{row}\n"))
    assert imported.figures["types"] == {title: 2}


def test_other_columns_are_used_only_when_asked_for(tmp_path):
    path = save(tmp_path, "farm.txt", "A\t5000\t9000\tOld\tV80\nB\t5500\t9000\tOld\tV90\n")
    assert not read(path).content.types and "Set type_column" in said(read(path))
    assert read(path, type_column="column 5").figures["types"] == {"V80": 1, "V90": 1}
    assert read(path, type_column="column 5", only="v90").content.x_m == (5500,)
    assert not read(save(tmp_path, "a.csv", "x,y,Height,Tip height\n0,0,90,150\n")).content.types
    assert "holds no hub height" in said(read(save(tmp_path, "c.csv", "x,y,hub\n0,0,tall\n")))
    assert read(save(tmp_path, "b.csv", MIXED), hub_column="none").figures["types"]["MM92"] == 1


def test_a_scenario_gets_a_group_for_each_and_is_told_what_stands_in(tmp_path):
    study, types, notes = scenario(tmp_path, "farm.csv", MIXED, "name = 'Old'\nneighbour = true")
    assert types == [(V80, 70), (study.turbine.name, 78.5), (V80, 60)]
    assert [(one.x_m, one.neighbour) for one in study.existing] == [
        ((x,), True) for x in (0, 500, 900)
    ]
    assert study.existing[1].name == "Old: MM92, 78.5 m hub"
    assert f"the library has no 'MM92', so the study's {study.turbine.name} is used" in notes
    assert f"for 'v80, 60 m hub', {V80} is used" in notes


def test_the_users_library_has_the_type(tmp_path):
    save_library([replace(find_turbine(V80), name="Senvion MM 92", rotor_diameter_m=92)])
    assert scenario(tmp_path, "farm.csv", MIXED)[1][1] == ("Senvion MM 92", 78.5)


@pytest.mark.parametrize("name", ["2", "5 MW", "IEA", "V8", "V800"])
def test_a_part_of_a_name_is_not_taken_for_a_type(tmp_path, name):
    study, _, notes = scenario(tmp_path, "farm.csv", f"x,y,type\n0,-500,{name}\n")
    assert study.existing[0].turbine is None and "the library has no" in notes


def test_the_scenarios_own_turbine_comes_first_with_a_note(tmp_path):
    _, types, notes = scenario(tmp_path, "farm.csv", MIXED, f"turbine.library = '{V80}'")
    assert types == [(V80, 70), (V80, 78.5), (V80, 60)] and "calls them 'MM92'" in notes
    given = f"turbine = {{ library = '{V80}', hub_height_m = 70 }}"
    _, types, notes = scenario(tmp_path, "farm.csv", MIXED, given)
    assert set(types) == {(V80, 70)} and "a hub at 70 m, not 60 m" in notes


def test_a_rotor_that_is_not_the_files_or_does_not_fit_its_hub(tmp_path):
    text = "x,y,type,hub,Rotor diameter\n0,-500,IEA 15 MW,60,90\n"
    _, types, notes = scenario(tmp_path, "farm.csv", text)
    assert types == [("IEA 15 MW", 150)] and "not 90 m and a hub at 150 m, not 60 m" in notes


def test_windio_and_floris_bring_their_own_types(tmp_path):
    save(tmp_path, "low.yaml", mills.WINDIO.replace("90.0", "55"))
    save(tmp_path, "high.yaml", mills.WINDIO)
    farm = (
        "layouts:\n- coordinates: {x: [0, 500, 900], y: [-500, -500, -500]}\n"
        "  turbine_types: [7, 0, 7]\n"
        "turbine_types: {0: !include low.yaml, 7: !include high.yaml}"
    )
    study, types, _ = scenario(tmp_path, "farm.yaml", farm)
    assert types == [("Mølle 2", 90), ("Mølle 2", 55)] and study.existing[0].x_m == (0, 900)
    assert study.existing[1].turbine.rated_kw == 2000
    _, types, notes = scenario(tmp_path, "farm.yaml", farm.replace("low", "lost"))
    assert types[0] == ("Mølle 2", 90) and "the curves of type 0 were not read" in notes
    listed = "  - nrel_5MW\n  -\n" + textwrap.indent(mills.FLORIS, "    ")
    floris = f"farm:\n  layout_x: [0, 900]\n  layout_y: [-500, -500]\n  turbine_type:\n{listed}"
    assert scenario(tmp_path, "in.yaml", floris)[1] == [("NREL 5 MW", 90), ("Mølle 2", 90)]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "geojson", "kml", "yaml"])
def test_an_export_of_a_mixed_farm_comes_back_with_its_energy(tmp_path, suffix):
    subject = sites.lease("=Big")
    study = replace(subject.study, existing=subject.study.existing[:1])
    if suffix != "yaml":  # which alone has the curves
        save_library([study.existing[0].turbine])
    sites.write(subject, tmp_path / f"farm.{suffix}")
    bare = replace(study, existing=(), constraints=replace(study.constraints, fixed=()))
    path = sites.write(replace(subject, study=bare), tmp_path / "site.toml")
    path.write_text(f"{path.read_text('utf-8')}[[existing]]\nlayout = 'farm.{suffix}'", "utf-8")
    back = read_scenario(path)
    assert [(len(one), one.turbine is None) for one in back.existing] == [(2, False), (3, True)]
    wanted = evaluate(study, x_m=subject.figures.x_m, y_m=subject.figures.y_m).turbine_aep_gwh
    assert evaluate(back, []).turbine_aep_gwh == pytest.approx(wanted, rel=1e-4)
    notes = []
    read_layout(tmp_path / f"farm.{suffix}", notes, study)
    assert "another type" not in str(notes)
    read_layout(tmp_path / f"farm.{suffix}", notes, bare)
    assert "another type or hub height for 2 turbines" in notes[-1]


def test_more_kinds_than_a_study_has_groups(tmp_path):
    rows = "".join(f"{500 * n},0,{80 + n / 10}\n" for n in range(101))
    with pytest.raises(InputError, match=r"101 different types and hub heights.*Round"):
        maps.read(save(tmp_path, "farm.csv", "x,y,hub\n" + rows))
