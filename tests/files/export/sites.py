"""Subjects to export, and readers that share no code with the writers."""

import csv
import io
from dataclasses import replace
from functools import cache
from unittest.mock import patch
from xml.etree import ElementTree

import openpyxl
import pypdf

from tests import studies
from tests.files import samples
from wflo_app.energy.evaluator import evaluate
from wflo_app.files.export.charts import canvas
from wflo_app.files.export.formats import export, format_for
from wflo_app.files.export.subject import Subject
from wflo_app.study import Circle, Ellipse, Existing, Grid, Polygon, Site, Wake, Wind

TRICKY = ("=SUM(1,2)", "<b>x</b>", "R&D $a$ Ветер Αιολικό")
EAST, NORTH = 500_000, 6_100_000
SVG = "{http://www.w3.org/2000/svg}"


@cache
def run():
    """On a 6 × 4 grid of 250 × 320 m cells, with 2, 3, 4 and 6 turbines. One is fixed."""
    study = replace(studies.study(6, 4, fixed=(1,), blocked=(11, 12)), name="Test site")
    front = tuple(evaluate(study, (24, 6, 19, 9, 16)[:count]) for count in (1, 2, 3, 5))
    return samples.run("Run 1", study, (replace(front[0], pareto=False), *front[1:]), seed=4711)


def on_grid(place=-1):
    return Subject.on_front(run(), run().front[place])


def at(*places):
    return [(EAST + x, NORTH + y) for x, y in places]


def group(name, *places, **more):
    x_m, y_m = zip(*at(*places), strict=True)
    return Existing(name=name, x_m=x_m, y_m=y_m, **more)


def lease(name="Big"):
    """A 3 × 2 km lease with a hole of 0.16 km², and a turbine of every status."""
    big = studies.turbine(True, name=name, rotor_diameter_m=140, hub_height_m=120)
    outline = at((0, 0), (3000, 0), (3000, 2000), (0, 2000))
    pond = at((1300, 800), (1700, 800), (1700, 1200), (1300, 1200))
    ellipse = Ellipse(along_m=400, across_m=300, direction_deg=250)
    study = replace(
        studies.study(fixed=(1,), spacing_ellipse=ellipse),
        name=f"Lease {name}",
        grid=Grid(
            columns=6, rows=4, cell_m=(300, 300), origin_m=at((200, 800))[0], rotation_deg=20
        ),
        wind=Wind(
            height_m=100,
            shear_exponent=0.14,
            frequency=[[0.1], [0.2], [0.3], [0.4]],
            weibull_a_ms=(7, 8, 9, 10),
            weibull_k=(2, 2, 2, 2),
            air_density=1.18,
            turbulence=0.08,
        ),
        wake=Wake(model="turbopark"),
        site=Site(
            crs="EPSG:32632",
            boundary=(Polygon(outline_m=outline, holes_m=[pond]),),
            exclusions=(Circle(centre_m=at((2400, 500))[0], radius_m=200),),
            setback_m=50,
        ),
        existing=(
            group("Phase 1", (2700, 1700), (2100, 1700), turbine=big),
            group(name, (3500, 600), (40_000, 0), neighbour=True),
        ),
    )
    x_m, y_m = zip(*at((300.125, 1700.5), (1000.25, 200.75)), strict=True)
    layout = evaluate(study, x_m=x_m, y_m=y_m)
    return Subject.on_front(samples.run(f"{name} run", study, (layout,), seed=1), layout)


def renamed(name):
    """With `name` wherever a user can put one."""
    subject = lease(name)
    study = replace(subject.study, name=name)
    made = replace(subject.run, name=name, study=study)
    return replace(subject, study=study, run=made, layout_name=name)


def write(subject, path, front=False, notes=None):
    """No test looks at the pixels of a report's pictures, and they take most of its time."""
    with patch.dict(canvas._STYLE, {"savefig.dpi": 40} if path.suffix == ".pdf" else {}):
        export(subject, format_for(path, front), path, notes)
    return path


def csv_rows(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def sheets(path):
    """The rows of each sheet, by heading. No cell may hold a formula."""
    found = {}
    for sheet in openpyxl.load_workbook(path):
        assert all(cell.data_type in "sn" for row in sheet for cell in row)
        head, *rows = sheet.values
        found[sheet.title] = [dict(zip(head, row, strict=True)) for row in rows]
    return found


def pdf_text(path):
    return " ".join(
        word for page in pypdf.PdfReader(path).pages for word in page.extract_text().split()
    )


def svg_texts(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).iter(f"{SVG}text")]
