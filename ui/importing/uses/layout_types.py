"""The type and the hub height of existing turbines, for each that their file tells apart."""

from collections.abc import Sequence
from dataclasses import replace

from ui.importing.uses.plan import Plan
from wflo_app.files import library
from wflo_app.files.imports.content import StatedType
from wflo_app.files.imports.layouts import groups
from wflo_app.study import InputError, Turbine
from wflo_app.wording import counted

_HINT = "For another type, import its file afterwards and use it for the group."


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
    for number, (kind, alike) in enumerate(kinds.items()):
        key = f"type{number or ''}"
        label = "Turbine type" if len(kinds) == 1 else f"Type for {kind.name[:60] or 'the others'}"
        usual, hint = names[matches[kind] or study.turbine], _HINT * (number + 1 == len(kinds))
        turbine = offered[plan.one_of(key, label, {it: it for it in offered}, usual, hint)]
        if kind.name and matches[kind] is None and key not in plan.choices:
            plan.losses.append(
                f"The library has no “{kind.name}”, so {turbine.name} stands in for it. Choose a "
                "nearer type, or import its file afterwards."
            )
        elif doubts := groups.doubts(kind, turbine):
            plan.losses.append(f"{turbine.name} has {doubts[0]} as in the file.")
        for stated in alike:
            # Each type has keys of its own, so a height typed for one never passes to the next.
            key = f"hub_{list(names).index(turbine)}" + f"_{len(found)}" * bool(found)
            count = types.count(stated) if len(distinct) > 1 else 0
            found[stated] = _ask_hub(plan, key, stated, turbine, count)
    return found


def _ask_hub(plan: Plan, key: str, stated: StatedType, turbine: Turbine, count: int) -> Turbine:
    """`count` is of its turbines, where there are several groups."""
    usual_m = groups.on_its_tower(stated, turbine).hub_height_m
    label = f"Hub of {counted(count, 'turbine')}" if count else "Hub height"
    hub_m = plan.number(key, label, usual_m, "m")
    if stated.hub_height_m not in (None, usual_m) and key not in plan.choices:
        plan.losses.append(
            f"{turbine.name} does not fit the file's hub at {stated.hub_height_m:g} m, so it "
            f"keeps its own {usual_m:g} m."
        )
    try:
        return replace(turbine, hub_height_m=hub_m)
    except InputError as error:
        raise InputError(str(error), key) from error


def _by_name(turbines: Sequence[Turbine]) -> dict[str, Turbine]:
    """Different turbines of one name are numbered."""
    offered: dict[str, Turbine] = {}
    for turbine in dict.fromkeys(turbines):
        named = (replace(one, name=name) for name, one in offered.items())
        offered[library.free_name(turbine.name, named)] = turbine
    return offered
