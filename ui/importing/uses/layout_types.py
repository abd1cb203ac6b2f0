"""The type and the hub height of existing turbines, for each that their file tells apart."""

from collections.abc import Sequence
from dataclasses import replace
from zlib import crc32

from ui.importing.uses.plan import Plan
from wflo_app.files import library
from wflo_app.files.imports.content import StatedType
from wflo_app.files.imports.layouts import groups
from wflo_app.study import InputError, Turbine
from wflo_app.wording import counted

_HINT = "For another type, import its file afterwards and use it for the group."
_MOST_WARNINGS = 3


def ask_types(plan: Plan, types: Sequence[StatedType]) -> dict[StatedType, Turbine]:
    """A type is asked for once, however many hub heights it has."""
    study, distinct = plan.study, list(dict.fromkeys(types)) or [StatedType()]
    known = groups.known_types([study.turbine, *(group.turbine for group in study.existing)])
    kinds: dict[StatedType, list[StatedType]] = {}
    for stated in distinct:
        kinds.setdefault(replace(stated, hub_height_m=None), []).append(stated)
    matches = {kind: groups.matching(alike[0], known) for kind, alike in kinds.items()}
    offered = _by_name([*known, *filter(None, matches.values())])
    names = {turbine: name for name, turbine in offered.items()}
    found: dict[StatedType, Turbine] = {}
    warnings: list[str] = []
    for number, (kind, alike) in enumerate(kinds.items(), 1):
        key = _key("type", kind)
        label = "Turbine type" if len(kinds) == 1 else f"Type for {kind.name[:40] or 'the others'}"
        usual, hint = names[matches[kind] or study.turbine], _HINT * (number == len(kinds))
        turbine = offered[plan.one_of(key, label, {it: it for it in offered}, usual, hint)]
        if kind.name and matches[kind] is None and key not in plan.choices:
            warnings.append(f"The library has no “{kind.name}”, so {turbine.name} stands in.")
        elif doubts := groups.doubts(kind, turbine):
            warnings.append(f"{turbine.name} has {doubts[0]} as in the file.")
        for stated in alike:
            key = _key(f"hub_{list(names).index(turbine)}", stated)
            count = types.count(stated) if len(distinct) > 1 else 0
            found[stated] = _ask_hub(plan, key, groups.on_its_tower(stated, turbine), count)
            if stated.hub_height_m and stated.hub_height_m < turbine.rotor_diameter_m / 2:
                warnings.append(f"{turbine.name} is too large for a {stated.hub_height_m:g} m hub.")
    plan.losses += warnings[:_MOST_WARNINGS]
    if len(warnings) > _MOST_WARNINGS:
        plan.losses.append("More groups are not as the file has them. Check each type.")
    return found


def _key(stem: str, stated: StatedType) -> str:
    """Its own, so that what was set for one never passes to another as the file is read anew."""
    return stem if stated == StatedType() else f"{stem}_{crc32(ascii(stated).encode())}"


def _ask_hub(plan: Plan, key: str, turbine: Turbine, count: int) -> Turbine:
    """`count` is of its turbines, where there are several groups."""
    label = f"Hub of {counted(count, 'turbine')}" if count else "Hub height"
    try:
        return replace(turbine, hub_height_m=plan.number(key, label, turbine.hub_height_m, "m"))
    except InputError as error:
        raise InputError(str(error), key) from error


def _by_name(turbines: Sequence[Turbine]) -> dict[str, Turbine]:
    """Different turbines of one name are numbered."""
    offered: dict[str, Turbine] = {}
    for turbine in dict.fromkeys(turbines):
        named = (replace(one, name=name) for name, one in offered.items())
        offered[library.free_name(turbine.name, named)] = turbine
    return offered
