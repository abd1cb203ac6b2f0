"""Put a scenario's tables together. A table's keys are the fields of its dataclass, or more."""

from dataclasses import replace
from pathlib import Path

from wflo_app.files.scenario.existing import read_existing
from wflo_app.files.scenario.linked import Linked
from wflo_app.files.scenario.site import read_site
from wflo_app.files.scenario.turbine import read_turbine
from wflo_app.files.scenario.wind import air_density, read_wind
from wflo_app.files.text.toml_file import Keys, TomlFile, build, checked_table, dotted, keys_of
from wflo_app.study import (
    Constraints,
    Costs,
    Ellipse,
    Existing,
    Grid,
    InputError,
    Site,
    Study,
    Turbine,
    Wake,
    Wind,
)

_TABLES = {
    "site": keys_of(Site),
    "grid": keys_of(Grid),
    "wind": [*keys_of(Wind), "file"],
    "turbine": [*keys_of(Turbine), "file", "library"],
    "wake": keys_of(Wake),
    "constraints": keys_of(Constraints),
    "existing": [*keys_of(Existing), "layout"],
    "costs": keys_of(Costs),
    "search": ["objectives"],
}


def read_scenario(path: Path, notes: list[str] | None = None, base: Path | None = None) -> Study:
    """`base` is a scenario that supplies the tables which this one lacks."""
    file = TomlFile(path, notes)
    given = (TomlFile(base).tables if base else {}) | file.tables
    if given.get("name", "") == "":
        given["name"] = path.stem.encode(errors="replace").decode()
    with file.naming_the_place():
        _refuse_strays(given)
        checked_table(given, "", ["name", *_TABLES])
        if missing := [f"[{name}]" for name in ("grid", "wind", "turbine") if name not in given]:
            raise InputError(f"Add the tables that are missing: {', '.join(missing)}.")
        tables = {
            name: checked_table(given.get(name, {}), name, known)
            for name, known in _TABLES.items()
            if name != "existing" and (name != "costs" or name in given)
        }
        linked = Linked(path, [] if notes is None else notes)
        return _study(given["name"], tables, given.get("existing", []), linked)


def _study(name: str, tables: dict[str, Keys], groups: object, linked: Linked) -> Study:
    """In the order in which files need each other: each is read for what is known by then."""
    site, grid = read_site(tables["site"], tables["grid"], linked)
    linked.know(air_density=air_density(tables["wind"]))
    turbine = read_turbine(tables["turbine"], linked)
    linked.know(hub_height_m=turbine.hub_height_m)
    if "file" in tables["wind"] and not tables["wake"].keys() & {"model", "sum"}:
        tables["wake"]["model"] = "park"
        linked.note("it names no wake model, so park is used with its own wind.")
    wind = read_wind(tables["wind"], linked)
    existing = read_existing(groups, _TABLES["existing"], turbine, linked)
    return Study(
        name=name,
        site=replace(site, crs=linked.surroundings.crs),
        grid=grid,
        wind=wind,
        turbine=turbine,
        wake=build(Wake, tables["wake"], "wake"),
        constraints=_constraints(tables["constraints"]),
        existing=existing,
        costs=_costs(tables["costs"], linked) if "costs" in tables else None,
        **tables["search"],
    )


def _constraints(keys: Keys) -> Constraints:
    if "spacing_ellipse" in keys:
        ellipse = build(Ellipse, keys["spacing_ellipse"], "constraints.spacing_ellipse")
        keys = keys | {"spacing_ellipse": ellipse}
    return build(Constraints, keys, "constraints")


def _costs(keys: Keys, linked: Linked) -> Costs:
    examples = [f"{key} = {it:g}" for key, it in vars(Costs()).items() if it and key not in keys]
    if examples:
        linked.note(f"[costs] is not complete, so it has example values: {', '.join(examples)}.")
    return build(Costs, keys, "costs")


def _refuse_strays(given: Keys) -> None:
    """Name the right table for a key that stands in another, as when a heading is forgotten."""
    for table in ("", *_TABLES):
        keys = given.get(table) if table else given
        for key in keys if isinstance(keys, dict) else ():
            homes = [name for name, known in _TABLES.items() if key in known]
            if homes and table not in homes and key not in ("name", *_TABLES):
                headings = " or ".join(f"[{home}]" for home in homes)
                raise InputError(f"Move this key below {headings}.", dotted(table, key))
