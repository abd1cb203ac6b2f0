"""A scenario's `[site]`, `[grid]` and `[[existing]]`."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace

from wflo_app.files.imports.content import Places, Shapes
from wflo_app.files.scenario.linked import Linked
from wflo_app.files.scenario.turbine import read_turbine
from wflo_app.files.toml_file import Keys, build, checked_table
from wflo_app.study import Circle, Existing, Grid, InputError, Polygon, Site, checks
from wflo_app.study.limits import MAX_GROUPS, MAX_SHAPES


def read_site(keys: Keys, linked: Linked) -> Site:
    """The exclusions that a boundary's file holds are the site's too."""
    site = build(Site, keys | {"boundary": (), "exclusions": ()}, "site")
    linked.know(crs=site.crs)
    boundary = list(_shapes(keys.get("boundary", []), "site.boundary", linked))
    excluded = list(_shapes(keys.get("exclusions", []), "site.exclusions", linked))
    return replace(
        site,
        boundary=tuple(shape for part in boundary for shape in part.areas),
        exclusions=(
            *(shape for part in boundary for shape in part.exclusions),
            *(shape for part in excluded for shape in part.exclusions or part.areas),
        ),
    )


def read_grid(keys: Keys, site: Site) -> Grid:
    """With a boundary, what is not given is chosen so that the grid covers it."""
    if not site.boundary or {"columns", "rows", "origin_m"} <= keys.keys():
        return build(Grid, keys, "grid")
    from wflo_app.study.geometry import covering_grid

    given = build(Grid, {"columns": 1, "rows": 1} | keys, "grid")
    if {"columns", "rows"} <= keys.keys():
        return given
    cover = covering_grid(site.boundary, given.cell_m, given.rotation_deg)
    if "origin_m" in keys:
        columns, rows = given.from_site(*cover.to_site(cover.columns, cover.rows))
        cover = replace(given, columns=max(math.ceil(columns), 1), rows=max(math.ceil(rows), 1))
    return replace(cover, **keys)


def read_existing(given: object, known: Collection[str], linked: Linked) -> tuple[Existing, ...]:
    listed = [given] if isinstance(given, dict) else given
    groups = []
    for number, group in enumerate(
        checks.listed(listed, "existing", "[[existing]]", MAX_GROUPS), 1
    ):
        try:
            groups.append(_group(checked_table(group, "existing", known), linked))
        except InputError as error:
            field = error.field.removeprefix("existing").lstrip(".")
            raise InputError(str(error), f"existing[{number}].{field}".rstrip(".")) from error
    return tuple(groups)


def _group(keys: Keys, linked: Linked) -> Existing:
    if "layout" in keys:
        if keys.keys() & {"x_m", "y_m"}:
            raise InputError("Give either `layout` or `x_m` and `y_m`, not both.", "layout")
        places = linked.read(Places, keys.pop("layout"), "layout")
        keys |= {"x_m": places.x_m, "y_m": places.y_m}
    if "turbine" in keys:
        keys["turbine"] = read_turbine(keys["turbine"], linked)
    return build(Existing, keys, "existing")


def _shapes(given: object, key: str, linked: Linked) -> Iterator[Shapes]:
    """Of one shape, or of a list of them."""
    several = isinstance(given, list) and not (given and _is_corner(given[0]))
    for shape in checks.listed(given, key, "The shapes", MAX_SHAPES) if several else [given]:
        if isinstance(shape, str) or (isinstance(shape, dict) and "path" in shape):
            yield linked.read(Shapes, shape, key)
            continue
        with _naming(key):
            if not isinstance(shape, dict):
                area: Polygon | Circle = build(Polygon, {"outline_m": shape}, key)
            elif shape.keys() & {"outline_m", "holes_m"}:
                area = build(Polygon, shape, key)
            else:
                area = build(Circle, shape, key)
        yield Shapes(areas=(area,))


def _is_corner(item: object) -> bool:
    return isinstance(item, list) and bool(item) and not isinstance(item[0], list)


@contextmanager
def _naming(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(str(error), key) from error
