"""Hypothesis strategies for any valid study, and for the project around one.

Each record is drawn with `every_field`, which fails when the record gains a field that it lacks.
With `wild`, numbers span all that the records accept. Without it, they are those of a small site
on which turbines fit and shade each other, so that a search has something to do.
"""

import math
from dataclasses import fields
from functools import cache

import numpy as np
from hypothesis import strategies as st

from wflo_app.files.projects.project import NamedLayout
from wflo_app.search.settings import ALGORITHMS, MAX_SEED, SearchSettings
from wflo_app.study import (
    Circle,
    Constraints,
    Costs,
    Ellipse,
    Existing,
    Grid,
    Layout,
    Polygon,
    Site,
    Study,
    Turbine,
    Wake,
    Wind,
    limits,
)
from wflo_app.study.objectives import DEFAULT_OBJECTIVES, OBJECTIVES
from wflo_app.study.wake import MODELS, SUMS

texts = st.text(st.characters(codec="utf-8", exclude_characters="\0"), max_size=12)
names = st.sampled_from(["Højby 风", "=SUM(1,2)", "<b>x</b>", " a/b. "]) | texts.filter(str.strip)
angles = st.sampled_from([0.0, 90.0]) | st.floats(-360, 360)


def every_field(kind, **values):
    assert set(values) == {field.name for field in fields(kind)}, f"Draw every field of {kind}."
    return kind(**values)


@cache
def number(wild, usual, accepted):
    """Evenly from the usual range or, if `wild`, often from all that is accepted."""
    low, high = usual
    even = st.integers(0, 997).map(lambda step: min(low + (high - low) * step / 997, high))
    return even | st.floats(*accepted) | st.sampled_from(accepted) if wild else even


@cache
def optional(values):
    return st.none() | values


@cache
def several(values, count):
    return st.lists(values, min_size=count, max_size=count)


@cache
def speeds(wild, usual, least):
    speed = number(wild, usual, (0, limits.MAX_SPEED_MS))
    return st.lists(speed, min_size=least, max_size=5, unique=True).map(sorted)


@st.composite
def turbines(draw, wild=False, lowest_m=1):
    speeds_ms = draw(speeds(wild, (3, 25), 2))
    if not wild:
        speeds_ms = sorted({2.5, *speeds_ms, 26})
    power_kw = draw(several(number(wild, (0, 5000), (0, 200_000)), len(speeds_ms)))
    power_kw[-1] = max(power_kw[-1], 1e-3 if wild else 500)
    diameter = draw(number(wild, (40, 160), (1, 1000)))
    thrust = number(wild, (0.2, 1.1), (0, 10))
    return every_field(
        Turbine,
        name=draw(names),
        rotor_diameter_m=diameter,
        hub_height_m=max(draw(number(wild, (60, 140), (1, 1000))), diameter / 2, lowest_m),
        speeds_ms=speeds_ms,
        power_kw=power_kw if wild else sorted(power_kw),
        thrust=draw(thrust | several(thrust, len(speeds_ms))),
        air_density=draw(number(wild, (1.1, 1.3), (0.5, 2))),
    )


@st.composite
def winds(draw, wild=False):
    sectors, weibull = draw(st.integers(1, 6)), draw(st.booleans())
    speeds_ms = () if weibull else draw(speeds(wild, (4, 15), 1))
    share = number(wild, (0.05, 1), (0, 1)) | st.just(0.0)
    shares = np.array(draw(several(several(share, len(speeds_ms) or 1), sectors)))
    height_m = draw(number(wild, (10, 150), (1, 1000)))
    shear = number(wild, (0, 0.3), (-0.5, 1))
    roughness_m = draw(optional(number(wild, (0.0002, 0.5), (1e-6, 10))))
    return every_field(
        Wind,
        height_m=height_m,
        roughness_m=roughness_m and min(roughness_m, height_m / 2),
        shear_exponent=draw(shear if roughness_m is None else optional(shear)),
        speeds_ms=speeds_ms,
        frequency=shares / max(shares.sum(), 1),
        weibull_a_ms=draw(several(number(wild, (5, 12), (0, 40)), sectors * weibull)),
        weibull_k=draw(several(number(wild, (1.5, 3), (0.5, 20)), sectors * weibull)),
        offset_deg=draw(angles),
        subsectors=draw(st.sampled_from([3, 1, 2, 8, None])),
        turbulence=draw(number(wild, (0.04, 0.2), (0.001, 1))),
        air_density=draw(optional(number(wild, (1, 1.3), (0.5, 2)))),
    )


@st.composite
def wakes(draw, wild=False):
    model = draw(st.sampled_from(list(MODELS)))
    width = optional(number(wild, (0.15, 0.4), (0.05, 2)))
    return every_field(
        Wake,
        model=model,
        sum=draw(st.sampled_from(SUMS)) if model == "jensen" else "all",
        expansion=draw(optional(number(wild, (0.02, 0.1), (0.001, 1)))),
        initial_width=draw(width) if Wake(model=model).gaussian else None,
    )


@st.composite
def grids(draw, wild=False):
    far = limits.MAX_COORDINATE_M - 3e6  # which leaves room for the site around the grid
    return every_field(
        Grid,
        columns=draw(st.integers(1 if wild else 3, 6)),
        rows=draw(st.integers(1 if wild else 3, 10)),
        cell_m=draw(several(number(wild, (120, 500), (1, 100_000)), 2)),
        origin_m=draw(st.just((0, 0)) | several(number(wild, (-7e6, 7e6), (-far, far)), 2)),
        rotation_deg=draw(angles),
    )


@st.composite
def points(draw, grid, low=-0.2, high=1.2):
    """Between two shares of the grid's width and height."""
    along, up = draw(several(number(False, (low, high), None), 2))
    return tuple(map(float, grid.to_site(along * grid.columns, up * grid.rows)))


@st.composite
def shapes(draw, grid, size):
    """A circle, or a star that may have a hole. `size` is a share of the grid's diagonal."""
    x, y = draw(points(grid, 0.2, 0.8))
    diagonal = math.hypot(grid.columns * grid.cell_m[0], grid.rows * grid.cell_m[1])
    radius = max(size * diagonal * draw(number(False, (0.6, 1), None)), 0.1)
    if draw(st.booleans()):
        return every_field(Circle, centre_m=(x, y), radius_m=radius)
    reaches = draw(st.lists(number(False, (0.45, 1), None), min_size=4, max_size=8))
    turn = draw(st.sampled_from([2, -2])) * math.pi / len(reaches)

    def ring(scale):
        return [
            (x + scale * reach * math.sin(at * turn), y + scale * reach * math.cos(at * turn))
            for at, reach in enumerate(reaches)
        ]

    holes = [ring(0.3 * radius)] if draw(st.booleans()) else []
    return every_field(Polygon, outline_m=ring(radius), holes_m=holes)


@st.composite
def sites(draw, grid, wild=False):
    return every_field(
        Site,
        crs=draw(st.sampled_from([None, "EPSG:32632"]) | (texts if wild else st.nothing())),
        boundary=draw(st.lists(shapes(grid, 0.55), max_size=2)),
        exclusions=draw(st.lists(shapes(grid, 0.15), max_size=2)),
        setback_m=draw(st.just(0) | number(wild, (5, 90), (0, 1e5))),
    )


@st.composite
def groups(draw, grid, turbine):
    x_m, y_m = zip(*draw(st.lists(points(grid), min_size=1, max_size=3)), strict=True)
    return every_field(
        Existing,
        name=draw(texts),
        x_m=x_m,
        y_m=y_m,
        turbine=draw(optional(turbine)),
        neighbour=draw(st.booleans()),
    )


def cells(grid, most):
    return st.lists(st.integers(1, grid.size), max_size=most, unique=True)


@st.composite
def ellipses(draw, wild=False):
    axis = number(wild, (100, 700), (1, 1e6))
    return every_field(Ellipse, along_m=draw(axis), across_m=draw(axis), direction_deg=draw(angles))


@st.composite
def rules(draw, grid, wild=False):
    fixed, least = draw(cells(grid, 3 if wild else 1)), draw(st.integers(0, 4))
    most = draw(st.integers(least + 1, least + 9) | st.just(limits.MAX_TURBINES))
    return every_field(
        Constraints,
        fixed=fixed,
        blocked=set(draw(cells(grid, 6))) - set(fixed),
        turbines=draw(optional(st.just((least, most)))),
        min_spacing_m=draw(st.sampled_from([0, *grid.cell_m]) | number(wild, (100, 600), (0, 1e6))),
        spacing_ellipse=draw(optional(ellipses(wild))),
        max_capacity_mw=draw(optional(number(wild, (15, 60), (0.001, 1e6)))),
        max_existing_loss=draw(optional(number(wild, (0.002, 0.1), (0, 1)))),
    )


@st.composite
def costs(draw, grid, wild=False):
    return every_field(
        Costs,
        fixed=draw(number(wild, (0, 1e7), (0, 1e15))),
        turbine_per_kw=draw(number(wild, (800, 2000), (0, 1e9))),
        cable_per_m=draw(number(wild, (0, 600), (0, 1e9))),
        substation_m=draw(optional(points(grid))),
        operation_per_kw_year=draw(number(wild, (0, 80), (0, 1e9))),
        other_losses=draw(number(wild, (0, 0.15), (0, 0.99))),
        price_per_mwh=draw(number(wild, (30, 120), (0, 1e9))),
        discount_rate=draw(number(wild, (0, 0.1), (0, 0.99))),
        lifetime_years=draw(st.integers(1, 200)),
    )


def objectives(priced, expansion):
    """Of those that a study with or without costs and standing turbines can have."""
    lacking = [*("lcoe", "npv") * (not priced), *["existing_loss"] * (not expansion)]
    usable = st.sampled_from([name for name in OBJECTIVES if name not in lacking])
    return st.just(DEFAULT_OBJECTIVES) | st.lists(usable, min_size=2, max_size=3, unique=True)


@st.composite
def studies(draw, wild=False):
    """Valid, though its rules may contradict each other."""
    grid, wind = draw(grids(wild)), draw(winds(wild))
    turbine = turbines(wild, lowest_m=2 * (wind.roughness_m or 0))
    existing = draw(st.lists(groups(grid, turbine), max_size=2))
    prices = draw(optional(costs(grid, wild)))
    return every_field(
        Study,
        name=draw(texts),
        grid=grid,
        wind=wind,
        turbine=draw(turbine),
        wake=draw(wakes(wild)),
        constraints=draw(rules(grid, wild)),
        site=draw(st.just(Site()) | sites(grid, wild) | sites(grid, wild)),
        existing=existing,
        costs=prices,
        objectives=draw(objectives(prices is not None, bool(existing))),
    )


@st.composite
def layouts(draw, grid):
    """Turbines on cells and anywhere else, whatever the rules say."""
    free = draw(st.lists(points(grid), max_size=4))
    return every_field(
        Layout, cells=draw(cells(grid, 8)), x_m=[x for x, _ in free], y_m=[y for _, y in free]
    )


def named_layouts(grid):
    one = st.builds(NamedLayout, name=names, layout=layouts(grid))
    return st.lists(one, max_size=2, unique_by=lambda named: named.name).map(tuple)


@st.composite
def search_settings(draw):
    refine = draw(st.booleans())
    return every_field(
        SearchSettings,
        algorithm=draw(st.sampled_from(list(ALGORITHMS))),
        refine=refine,
        off_grid=refine and draw(st.booleans()),
        seed=draw(optional(st.integers(0, MAX_SEED))),
        population=draw(st.integers(4, limits.MAX_POPULATION)),
        evaluations=draw(optional(st.integers(1, 10**10))),
        seconds=draw(optional(st.floats(0.01, 1e7))),
        threads=draw(optional(st.integers(1, 1024))),
    )
