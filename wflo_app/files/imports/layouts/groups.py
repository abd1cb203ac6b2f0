"""Sort a file's turbines into groups of one type and hub height, and find each its curves."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from wflo_app.files import library
from wflo_app.files.figures.fleet import turbine_title
from wflo_app.files.imports.content import StatedType
from wflo_app.study import InputError, Study, Turbine
from wflo_app.study.limits import MAX_NAME_LENGTH
from wflo_app.wording import counted

_SAME_ROTOR = 0.02
_MODEL_CODE = re.compile(r"(?<![a-z])[a-z]{1,3}-?[0-9]{2}", re.IGNORECASE)


def by_type(types: Sequence[StatedType], xy_m: np.ndarray) -> dict[StatedType, np.ndarray]:
    """The rows of `xy_m` for each, in the file's order. With no `types`, all are alike."""
    rows: dict[StatedType, list[int]] = {}
    for row in range(len(xy_m)):
        rows.setdefault(types[row] if types else StatedType(), []).append(row)
    return {stated: xy_m[some] for stated, some in rows.items()}


def known_types(in_study: Iterable[Turbine | None]) -> list[Turbine]:
    """Those of the study, then the user's, then the shipped ones."""
    known = list(in_study)
    with suppress(InputError):  # the library's own dialog and commands say what is wrong with it
        known += library.load_library()
    return list(dict.fromkeys(filter(None, [*known, *library.shipped_turbines()])))


def matching(stated: StatedType, known: Sequence[Turbine]) -> Turbine | None:
    """The file's own definition, or the known type of that name.

    A model's code, such as V80, will do for a name if only one type has it.
    """
    wanted = _words(stated.name)
    named = [one for one in known if wanted in (_words(one.name), _words(turbine_title(one)))]
    if (defined := stated.turbine) is not None:
        return next((one for one in named if _is_the_same(one, defined)), defined)
    if not named and _MODEL_CODE.search(stated.name):
        named = [one for one in known if f" {wanted} " in f" {_words(one.name)} "]
        if len({_words(one.name) for one in named}) > 1:
            return None

    def misfit(one: Turbine) -> tuple[bool, ...]:
        return _other_rotor(stated, one), one.hub_height_m != stated.hub_height_m

    return min(named, key=misfit, default=None)


def on_its_tower(stated: StatedType, turbine: Turbine) -> Turbine:
    """At the stated hub height, unless the rotor would hit the ground."""
    hub_m = stated.hub_height_m
    fits = hub_m is not None and hub_m >= turbine.rotor_diameter_m / 2
    return replace(turbine, hub_height_m=hub_m) if hub_m and fits else turbine


def doubts(stated: StatedType, turbine: Turbine) -> list[str]:
    """Where `turbine`, which is taken for the stated one, is not as the file says."""
    found = []
    if _other_rotor(stated, turbine):
        found.append(f"a rotor of {turbine.rotor_diameter_m:g} m, not {stated.diameter_m:g} m")
    if stated.hub_height_m not in (None, turbine.hub_height_m):
        found.append(f"a hub at {turbine.hub_height_m:g} m, not {stated.hub_height_m:g} m")
    return found


def group_name(given: str, stated: StatedType, several: bool) -> str:
    return ": ".join(filter(None, (given, stated.title * several)))[:MAX_NAME_LENGTH]


def unlike_the_study(study: Study, types: Sequence[StatedType]) -> str | None:
    """A sentence, if some of these new turbines are said to be other than the study's."""
    own = study.turbine
    others = {
        stated
        for stated in set(types)
        if doubts(stated, own) or (stated.name and matching(stated, [own]) != own)
    }
    if not others:
        return None
    count, titles = sum(one in others for one in types), sorted(one.title for one in others)
    return (
        f"The file gives another type or hub height for {counted(count, 'turbine')} "
        f"({'; '.join(titles[:3])}{'; …' * (len(titles) > 3)}), but every new turbine is the "
        f"study's {own.name}, with its hub at {own.hub_height_m:g} m. Existing turbines keep their "
        "types."
    )


def _other_rotor(stated: StatedType, turbine: Turbine) -> bool:
    own_m = turbine.rotor_diameter_m
    return not math.isclose(stated.diameter_m or own_m, own_m, rel_tol=_SAME_ROTOR)


def _is_the_same(known: Turbine, defined: Turbine) -> bool:
    """As an export of it reads back: perhaps in other air, and rounded."""
    curves = known.in_air(defined.air_density)
    pairs = (curves.power_kw, defined.power_kw), (curves.thrust_curve, defined.thrust_curve)
    return known.rotor_diameter_m == defined.rotor_diameter_m and all(
        np.allclose(np.interp(defined.speeds_ms, curves.speeds_ms, a), b, atol=1e-3 * max(b))
        for a, b in pairs
    )


def _words(name: str) -> str:
    """The same for "V80-2.0MW" and "v80 2 MW"."""
    text = unicodedata.normalize("NFKC", name).casefold().replace(",", ".")
    parts = re.findall(r"[0-9]+(?:\.[0-9]+)?|[^\W\d_]+", text)
    return " ".join(re.sub(r"\.0+$", "", part) for part in parts) or text.strip("' ")
