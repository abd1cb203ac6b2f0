import math
from dataclasses import replace

import pypdf
import pytest

from tests import studies
from tests.files.export import sites
from tests.files.export.sites import TRICKY, pdf_text, write
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures import facts
from wflo_app.study import Layout, Wake, Wind
from wflo_app.version import __version__


def test_the_report_has_every_part_and_the_right_figures(tmp_path):
    subject = sites.on_grid()
    study, layout = subject.study, subject.figures
    text = pdf_text(path := write(subject, tmp_path / "report.pdf"))
    reader = pypdf.PdfReader(path)
    assert [entry.title for entry in reader.outline] == [
        "1. Summary",
        "2. Layout",
        "3. Harm to existing turbines",
        "4. Energy under every wake model",
        "5. The front",
        "6. Inputs and assumptions",
        "7. Version and seed",
        "8. Table by turbine",
        "9. Table of the front",
    ]
    pictures = [len(page.images) for page in reader.pages]
    assert pictures[0] == 1 and sum(pictures) == 6  # two maps, two of the front, rose and curves
    fine = evaluate(replace(study, wind=replace(study.wind, subsectors=15)), layout.cells)
    park = evaluate(replace(study, wake=Wake(model="park")), layout.cells)
    change = f"{100 * (park.aep_gwh / layout.aep_gwh - 1):+.2f} %".replace("-", "−")
    for words in (
        f"{layout.aep_gwh:.2f} {100 * layout.efficiency:.2f} as studied",
        f"{park.aep_gwh:.2f} {100 * park.efficiency:.2f} {change}",
        "6 turbines (1 fixed, 5 new), rated at 18 MW",
        f"It gives {layout.aep_gwh:.2f} GWh a year",
        f"the farm gives {evaluate(study).aep_gwh:.2f} GWh",
        f"(120, in steps of 3°) the layout gives {fine.aep_gwh:.2f} GWh",
        f"2 new 24 1,375.0 1,120.0 {layout.turbine_power_mw[1]:.3f}",
        f"Farm {layout.power_mw:.3f} {layout.aep_gwh:.3f} {100 * layout.efficiency:.2f}",
        f"k = {0.5 / math.log(90 / 0.05):.4f}",
        "The 10.0 % of the time that the wind climate omits counts as calm.",
        "Seed 4711",
        f"WFLO {__version__} · Page {len(pictures)} of {len(pictures)}",
        *(f"{one.turbines} {one.power_mw:.3f} {one.aep_gwh:.2f}" for one in subject.front),
    ):
        assert words in text


def test_the_report_on_a_lease_tells_its_site_and_keeps_names_as_text(tmp_path):
    name = " ".join(TRICKY)
    text = pdf_text(path := write(sites.renamed(name), tmp_path / "report.pdf"))
    mean_ms = (0.7 + 1.6 + 2.7 + 4) * math.sqrt(math.pi) / 2 * 0.9**0.14
    for words in (
        "5 turbines (2 existing, 1 fixed, 2 new), rated at 15 MW in all, beside 2 neighbouring",
        "EPSG:32632",
        "Boundary 1 part, 5.84 km²",
        "turned 20° clockwise",
        "400 m along 250° and 300 m across",
        f"Phase 1: 2 × type B, {name}",
        f"Type B {name}: 3,000 kW, 140 m rotor, 120 m hub",
        f"Run {name}",
        "Power law, with an exponent of 0.14",
        f"{mean_ms:.2f} m/s at 90 m",
        "1.18 kg/m³",
        "270.0 40.00 10.00 2.00",
        "TurbOPark",
        "Ambient turbulence 8 %",
        "1 existing B – 502,700.0 6,101,700.0",
        "neighbour A – 540,000.0 6,100,000.0 – – – –",
    ):
        assert words in text
    assert pypdf.PdfReader(path).metadata.title == name


def test_a_calm_site_with_broken_rules_and_an_arabic_name_has_a_report(tmp_path):
    calm = Wind(height_m=80, roughness_m=0.1, speeds_ms=(0,), frequency=[[0]] * 36)
    study = replace(studies.study(blocked=(2,)), name="مزرعة الرياح", wind=calm)
    notes, subject = [], Subject.by_hand(study, Layout(cells=(2, 9)), "Trial", None)
    text = pdf_text(path := write(subject, tmp_path / "report.pdf", notes=notes))
    assert "A turbine stands in cell 2, which is blocked." in text
    assert "nan" not in text.split() and "Seed" not in text and not notes
    assert len(pypdf.PdfReader(path).pages[0].images) == 3  # the title, the map and the footer


@pytest.mark.parametrize(
    ("wake", "expected"),
    [
        (Wake(), {"Wake expansion": "k = 0.04, from the turbulence", "Ambient turbulence": "8 %"}),
        (Wake(model="park", expansion=0.075), {"Wake expansion": "k = 0.075"}),
        (Wake(model="gauss", initial_width=0.3), {"Initial wake width": "0.3 rotor diameters"}),
    ],
)
def test_the_wake_models_values_are_stated(wake, expected):
    assert expected.items() <= facts.wake_facts(replace(sites.lease().study, wake=wake)).items()


def test_a_coordinate_system_in_wkt_goes_by_its_name():
    study = sites.lease().study
    site = replace(study.site, crs='PROJCS["ETRS89 / UTM zone 32N",GEOGCS["ETRS89"]]')
    assert facts.coordinate_system(replace(study, site=site)) == "ETRS89 / UTM zone 32N"
