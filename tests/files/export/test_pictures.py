import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from tests import studies
from tests.files.export import sites
from tests.files.export.sites import EAST, NORTH, SVG, TRICKY, svg_texts, write
from wflo_app.files.export.subject import Subject
from wflo_app.files.figures.quantities import ADDED_ENERGY, COUNT
from wflo_app.study import Layout
from wflo_app.study.speed_bands import banded


class Drawing:
    """The named parts of an SVG map, in metres from the lower left of the site's outline."""

    def __init__(self, path):
        self.parts = {part.get("id"): part for part in ElementTree.parse(path).iter(f"{SVG}g")}
        (length,) = [text for text in svg_texts(path) if re.fullmatch(r"\d+ k?m", text)]
        metres = float(length.split()[0]) * (1000 if "km" in length else 1)
        self.scale = np.array([1, -1]) * metres / np.ptp(self._corners("scale")[:, 0])
        self.origin = (self._corners("boundary") * self.scale).min(axis=0)

    def _corners(self, name):
        path = self.parts[name].find(f"{SVG}path").get("d")
        return np.array(re.findall(r"[-\d.]+", path), float).reshape(-1, 2)

    def corners(self, name):
        return self._corners(name) * self.scale - self.origin

    def marks(self, name):
        marks = [(use.get("x"), use.get("y")) for use in self.parts[name].iter(f"{SVG}use")]
        return np.array(marks, float) * self.scale - self.origin


def near(places):
    return pytest.approx(np.array(places), abs=0.5)


def test_the_map_agrees_with_its_scale_bar(tmp_path):
    layout = Layout(cells=(24, 11))
    drawing = Drawing(write(replace(sites.on_grid(), layout=layout), tmp_path / "map.svg"))
    assert drawing.corners("boundary").max(axis=0) == near((1500, 1280))
    assert drawing.marks("fixed-0") == near([(125, 160)])
    assert drawing.marks("new-0") == near([(1375, 1120), (1125, 480)])
    assert drawing.marks("broken") == near([(1125, 480)])
    assert drawing.corners("blocked") == near([(1000, 320), (1500, 320), (1500, 640), (1000, 640)])


def test_the_map_of_a_lease_shows_its_ground_and_every_turbine(tmp_path):
    subject = sites.lease()
    drawing = Drawing(path := write(subject, tmp_path / "map.svg"))
    assert drawing.marks("new-0") == near([(300.125, 1700.5), (1000.25, 200.75)])
    assert drawing.marks("existing-1") == near([(2700, 1700), (2100, 1700)])
    assert drawing.marks("neighbour-0") == near([(3500, 600)])
    assert {(3000, 2000), (1300, 800)} <= set(map(tuple, drawing.corners("boundary").round()))
    assert abs(np.hypot(*(drawing.corners("exclusions") - (2400, 500)).T) - 200).max() < 0.5
    assert drawing.corners("setback").min(axis=0) == near((50, 50))
    turn = np.radians(20)
    left_edge = [(200, 800), (200 + 1200 * np.sin(turn), 800 + 1200 * np.cos(turn))]
    assert drawing.corners("grid") == near(left_edge)
    assert {
        "Existing (2), type B: Big",
        "Neighbours' (2, of which 1 beyond the map), type A: Test 3 MW",
        "Setback of 50 m",
        "Coordinates: EPSG:32632",
        f"{EAST + 1000:,}",
        f"{NORTH + 1000:,}",
    } <= set(svg_texts(path))


def test_a_png_shows_the_turbines_in_their_colours(tmp_path):
    picture = Image.open(write(sites.on_grid(), tmp_path / "map.png"))
    assert picture.width == 2400 and picture.info["Title"] == "Test site"
    pixels = np.asarray(picture.convert("RGB"))
    blue, red = ((pixels == rgb).all(axis=2).sum() for rgb in ((0, 114, 178), (168, 29, 45)))
    # Five discs and one diamond, and one more of each in the legend
    assert blue / red == pytest.approx(6 * np.pi / 4 / 2, rel=0.1)


def test_the_front_is_plotted_on_the_axes_asked_for(tmp_path):
    usual = svg_texts(write(sites.on_grid(), tmp_path / "front.svg", front=True))
    assert {"Power (MW)", "Efficiency (%)", "Dominated", "Chosen layout", "Run 1"} <= set(usual)
    subject = Subject(study=sites.run().study, run=sites.run(), axes=(COUNT, ADDED_ENERGY))
    other = svg_texts(write(subject, tmp_path / "front.svg", front=True))
    assert {"Turbines", "Added energy (GWh)"} <= set(other) and "Chosen layout" not in other


@pytest.mark.parametrize("name", TRICKY)
def test_names_stay_text(tmp_path, name):
    texts = svg_texts(write(sites.renamed(name), tmp_path / "map.svg"))
    assert texts.count(name) == 2 and f"Existing (2), type B: {name}" in texts


def test_a_letter_that_no_font_has_gets_a_stand_in_and_a_note(tmp_path):
    notes, name = [], "Farm \U000effff\x07" + "W" * 400
    texts = svg_texts(write(sites.renamed(name), tmp_path / "map.svg", notes=notes))
    assert any(re.fullmatch("Farm \ufffd W{20,60}…", text) for text in texts)
    assert len(notes) == 1 and "No font" in notes[0]


@pytest.mark.parametrize("size", [(1, 1), (1, 300), (1000, 1000)])
def test_an_empty_site_of_any_shape_has_a_small_map(tmp_path, size):
    path = write(Subject(study=studies.study(*size)), tmp_path / "map.svg")
    extent = Drawing(path).corners("boundary").max(axis=0)
    assert extent == pytest.approx(np.multiply(size, (250, 320)), rel=1e-3)
    assert path.stat().st_size < 50_000


def test_rare_storms_do_not_take_the_roses_bands():
    bands = banded(sites.lease().study.wind, 6)
    assert [label for label, _ in bands] == ["0–3", "4–7", "8–11", "12–14", "15–17", "≥ 18"]
    assert sum(shares for _, shares in bands) == pytest.approx([0.1, 0.2, 0.3, 0.4])
    assert bands[-1][1][3] == pytest.approx(0.4 * np.exp(-(1.75**2)))
