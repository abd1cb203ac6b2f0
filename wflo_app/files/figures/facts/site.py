"""The ground, the rules, the turbines that stand and the costs."""

import re

from wflo_app.files.figures.accounts import ASSUMPTIONS
from wflo_app.files.figures.fleet import turbine_title, type_letter, types_of
from wflo_app.study import Constraints, Study, Turbine
from wflo_app.wording import counted

_MOST_CELLS_LISTED = 30
_PLACE = "x = {:z,.1f} m, y = {:z,.1f} m"


def site_facts(study: Study) -> dict[str, str]:
    grid, rules = study.grid, study.constraints
    sense = "clockwise" if grid.rotation_deg > 0 else "anticlockwise"
    turned = f", turned {abs(grid.rotation_deg):g}° {sense} about it" * bool(grid.rotation_deg)
    standing = "fixed and existing" if study.existing else "fixed"
    return _ground_facts(study) | {
        "Grid": f"{counted(grid.columns, 'column')} and {counted(grid.rows, 'row')} of "
        f"{grid.cell_m[0]:g} × {grid.cell_m[1]:g} m cells",
        "Lower left corner": _PLACE.format(*grid.origin_m) + turned,
        "Turbine count": "{:,} to {:,}, {} ones included".format(*rules.turbines, standing)
        if rules.turbines
        else "Any that fits",
        "Minimum spacing": _spacing(rules, study.turbine),
        "Fixed turbines": _cells(rules.fixed),
        "Blocked": _cells(rules.blocked),
        **_limits(rules, standing),
    }


def existing_facts(study: Study) -> dict[str, str]:
    types, facts = types_of(study), {}
    for index, group in enumerate(study.existing):
        turbine = group.turbine or study.turbine
        letter = f"type {type_letter(types.index(turbine))}, " * (len(types) > 1)
        facts[group_title(study, index)] = (
            f"{group.name}: " * bool(group.name.strip())
            + f"{len(group):,} × {letter}{turbine_title(turbine)}"
        )
    return facts


def group_title(study: Study, index: int) -> str:
    """For a position among the existing groups, or −1 for the fixed turbines."""
    if index < 0:
        return "Fixed"
    return f"Group {index + 1} ({'a neighbour' if study.existing[index].neighbour else 'own'})"


def cost_facts(study: Study) -> dict[str, str]:
    if (costs := study.costs) is None:
        return {}
    mark = " (an example, and no market's data)"
    facts = {one.long_name: one.text(costs) + mark * one.is_example(costs) for one in ASSUMPTIONS}
    place = costs.substation_m
    return facts | {"Substation": _PLACE.format(*place) if place else "None"}


def coordinate_system(study: Study) -> str:
    """Its code, or the name that its WKT gives. Empty for a local one."""
    crs = study.site.crs or ""
    named = re.match(r'\s*\w+\s*\[\s*"([^"]+)"', crs)
    return (named[1] if named else crs)[:200]


def _ground_facts(study: Study) -> dict[str, str]:
    site = study.site
    facts = {"Coordinates": f"{coordinate_system(study) or 'Local'}, in metres"}
    if not site.limits_places:
        return facts
    from wflo_app.study.geometry import allowed_area, area_of

    whole = f"{counted(len(site.boundary), 'part')}, {_area(area_of(site.boundary).area)}"
    return facts | {
        "Boundary": whole if site.boundary else "The edge of the grid",
        "Exclusions": counted(len(site.exclusions), "area") if site.exclusions else "None",
        "Setback": f"{site.setback_m:g} m from the boundary and exclusions"
        if site.setback_m
        else "None",
        "Area for turbines": _area(allowed_area(site, study.grid).area),
    }


def _limits(rules: Constraints, standing: str) -> dict[str, str]:
    facts = {}
    if (most := rules.max_capacity_mw) is not None:
        facts["Greatest capacity"] = f"{most:,.9g} MW, {standing} turbines included"
    if (most := rules.max_existing_loss) is not None:
        facts["Greatest existing loss"] = f"{100 * most:g} % of the standing turbines' energy"
    return facts


def _spacing(rules: Constraints, turbine: Turbine) -> str:
    along, across = rules.spacing_axes_m
    if ellipse := rules.spacing_ellipse:
        return f"{along:g} m along {ellipse.direction_deg:g}° and {across:g} m across it"
    if not along:
        return "No rule"
    return f"{along:g} m ({along / turbine.rotor_diameter_m:.1f} rotor diameters)"


def _area(square_m: float) -> str:
    return f"{square_m / 1e6:,.2f} km²"


def _cells(cells: tuple[int, ...]) -> str:
    if not cells:
        return "None"
    listed = f": {', '.join(map(str, cells))}" if len(cells) <= _MOST_CELLS_LISTED else ""
    return counted(len(cells), "cell") + listed
