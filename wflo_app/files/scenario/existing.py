"""A scenario's `[[existing]]`. One whose file has several types gives a group for each."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from wflo_app.files.imports.content import Places, StatedType
from wflo_app.files.imports.layouts import groups
from wflo_app.files.scenario.linked import Linked
from wflo_app.files.scenario.turbine import read_turbine
from wflo_app.files.text.toml_file import Keys, build, checked_table
from wflo_app.study import Existing, InputError, Turbine, checks
from wflo_app.study.limits import MAX_GROUPS
from wflo_app.wording import counted


def read_existing(
    given: object, known: Collection[str], own: Turbine, linked: Linked
) -> tuple[Existing, ...]:
    """`own` is the study's turbine."""
    listed = checks.listed(
        [given] if isinstance(given, dict) else given, "existing", "[[existing]]", MAX_GROUPS
    )
    found: list[Existing] = []
    for number, table in enumerate(listed, 1):
        types = [own, *filter(None, (group.turbine for group in found))]
        try:
            found += _groups(checked_table(table, "existing", known), number, types, linked)
        except InputError as error:
            field = error.field.removeprefix("existing").lstrip(".")
            raise InputError(str(error), f"existing[{number}].{field}".rstrip(".")) from error
    return tuple(found)


def _groups(keys: Keys, number: int, types: Sequence[Turbine], linked: Linked) -> list[Existing]:
    """What the scenario says comes before what the file says. `types` are the study's so far."""
    places = _places(keys, linked)
    hub_given = isinstance(keys.get("turbine"), dict) and "hub_height_m" in keys["turbine"]
    if "turbine" in keys:
        keys["turbine"] = read_turbine(keys["turbine"], linked)
    whole = build(Existing, keys, "existing")
    if not places.types:
        return [whole]
    parts = groups.by_type(places.types, np.column_stack([whole.x_m, whole.y_m]))
    known = [whole.turbine] if whole.turbine else groups.known_types(types)
    found = []
    for stated, xy_m in parts.items():
        match = groups.matching(stated, known)
        turbine = whole.turbine or match or types[0]
        unlike = bool(stated.name) and match != turbine
        turbine = turbine if hub_given else groups.on_its_tower(stated, turbine)
        if remark := _remark(stated, turbine, unlike, whole.turbine is not None, places):
            linked.note(f"existing[{number}], {counted(len(xy_m), 'turbine')}: {remark}")
        x_m, y_m = map(tuple, xy_m.T.tolist())
        name = groups.group_name(whole.name, stated, len(parts) > 1)
        same = whole.turbine is None and turbine == types[0]
        found.append(replace(whole, name=name, x_m=x_m, y_m=y_m, turbine=None if same else turbine))
    return found


def _places(keys: Keys, linked: Linked) -> Places:
    """Those of `layout`, which take its place among the keys."""
    if "layout" not in keys:
        return Places()
    if keys.keys() & {"x_m", "y_m"}:
        raise InputError("Give either `layout` or `x_m` and `y_m`, not both.", "layout")
    places = linked.read(Places, keys.pop("layout"), "layout")
    if places.cells:
        raise InputError("The file lists cells. Give coordinates, or use `fixed`.", "layout")
    keys |= {"x_m": places.x_m, "y_m": places.y_m}
    return places


def _remark(stated: StatedType, turbine: Turbine, unlike: bool, given: bool, places: Places) -> str:
    """`unlike` is whether the file names another type, and `given` whether the scenario has one."""
    doubts = " and ".join(groups.doubts(stated, turbine))
    taken = f"{turbine.name} is used" + f", with {doubts}" * bool(doubts)
    if unlike and not given:
        return (
            f"the library has no '{stated.name}', so the study's {taken}. Add that type to the "
            "library, or give it an [[existing]] of its own, with `turbine` and the file's `only`."
        )
    if unlike and len({one.name for one in places.types}) > 1:
        return f"the file calls them '{stated.name}', but {taken}. `only` reads one of its types."
    renamed = not given and stated.name not in ("", turbine.name)
    return f"for '{stated.title}', {taken}." if doubts or renamed else ""
