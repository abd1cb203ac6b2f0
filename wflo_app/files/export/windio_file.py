"""A layout as a windIO wind farm, with the turbine types that it uses."""

from typing import Any

import yaml

from wflo_app.files.export.fonts import one_line
from wflo_app.files.export.subject import Subject
from wflo_app.files.export.tables import layout_columns, layout_title
from wflo_app.files.figures.fleet import Status, fleet, turbine_title, types_of
from wflo_app.study import Turbine
from wflo_app.study.turbine import STANDARD_AIR_DENSITY
from wflo_app.wording import counted


class _Name(str):
    """Always quoted, as versions of YAML differ on whether 1e3 or 0o7 is a number."""


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


_Dumper.add_representer(
    _Name, lambda dumper, name: dumper.represent_scalar("tag:yaml.org,2002:str", str(name), '"')
)


def wind_farm(subject: Subject, notes: list[str]) -> bytes:
    layout_columns(subject)  # which refuses an empty layout
    study = subject.study
    members = fleet(study, subject.figures)
    own = [one for one in members if one.status is not Status.NEIGHBOUR]
    if neighbours := len(members) - len(own):
        left_out = counted(neighbours, "neighbouring turbine")
        notes.append(f"windIO cannot tell owners apart, so it leaves out {left_out}.")
    kinds, types = sorted({one.kind for one in own}), types_of(study)
    layout: dict[str, Any] = {
        "coordinates": {"x": [one.x_m for one in own], "y": [one.y_m for one in own]}
        | ({"crs": _Name(study.site.crs)} if study.site.crs else {}),
        "turbine_identifiers": [f"T{number}" for number in range(1, len(own) + 1)],
    }
    farm: dict[str, Any] = {"name": _Name(layout_title(subject)), "layouts": [layout]}
    turbines = [_turbine(types[kind], study.wind.air_density, notes) for kind in kinds]
    if len(kinds) == 1:
        farm["turbines"] = turbines[0]
    else:
        layout["turbine_types"] = [kinds.index(one.kind) for one in own]
        farm["turbine_types"] = dict(enumerate(turbines))
    text: str = yaml.dump(farm, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=100)
    return text.encode()


def _turbine(turbine: Turbine, site_density: float | None, notes: list[str]) -> dict[str, Any]:
    """With the curves that gave the study's figures. Only the name can tell their density."""
    used = turbine.in_air(site_density)
    name = one_line(turbine_title(turbine))
    if used.air_density != STANDARD_AIR_DENSITY:
        name += f" (at {used.air_density:.15g} kg/m³)"
        notes.append(f"The curves of {turbine.name} are those for {used.air_density:g} kg/m³.")
    speeds = list(used.speeds_ms)
    return {
        "name": _Name(name),
        "hub_height": turbine.hub_height_m,
        "rotor_diameter": turbine.rotor_diameter_m,
        "performance": {
            "power_curve": {
                "power_values": [round(1000 * power, 6) for power in used.power_kw],
                "power_wind_speeds": speeds,
            },
            "Ct_curve": {"Ct_values": list(used.thrust_curve), "Ct_wind_speeds": speeds},
        },
    }
