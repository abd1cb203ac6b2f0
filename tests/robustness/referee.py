"""Judge a layout by the rules as the manual words them, with none of the product's geometry."""

import cmath
import math
from dataclasses import replace
from itertools import combinations

from wflo_app.energy.evaluator import evaluate
from wflo_app.study import Circle

SLACK_M = 1e-4


def faults(study, layout):
    """The names of the rules that an evaluated layout breaks. Places are complex numbers."""
    rules, grid = study.constraints, study.grid
    owned = [place for group in study.existing if not group.neighbour for place in _places(group)]
    others = [place for group in study.existing if group.neighbour for place in _places(group)]
    standing = owned + [centre(grid, cell) for cell in rules.fixed]
    given = _places(layout)
    new = given[len(standing) :]
    least, most = rules.turbines or (1, math.inf)
    kept = {
        "standing": len(given) >= len(standing)
        and all(abs(a - b) < SLACK_M for a, b in zip(given, standing, strict=False)),
        "count": max(least, 1) <= len(given) <= most,
        "capacity": _capacity_mw(study, len(given) - len(owned))
        <= (rules.max_capacity_mw or math.inf) + 1e-6,
        "harm": rules.max_existing_loss is None
        or _harm(study, layout, len(standing)) <= rules.max_existing_loss + 1e-9,
        "blocked": not any(
            _depth(place, _corners(grid, cell)) > SLACK_M for place in new for cell in rules.blocked
        ),
        "site": all(_on_the_site(study, place) for place in new),
        "spacing": all(_apart(rules, a - b) for a, b in combinations(new, 2))
        and all(_apart(rules, a - b) for a in new for b in standing + others),
        "cells": all(
            abs(place - centre(grid, cell)) < SLACK_M
            for place, cell in zip(given, layout.turbine_cells, strict=True)
            if cell
        ),
    }
    return [rule for rule, held in kept.items() if not held]


def centre(grid, cell):
    return sum(_corners(grid, cell)) / 4


def _capacity_mw(study, of_its_own_type):
    own = [group for group in study.existing if not group.neighbour]
    standing_kw = sum(len(one.x_m) * max((one.turbine or study.turbine).power_kw) for one in own)
    return (standing_kw + of_its_own_type * max(study.turbine.power_kw)) / 1000


def _harm(study, layout, standing):
    """From two plain evaluations, in which the neighbours' turbines count as the owner's."""
    study = replace(study, existing=[replace(one, neighbour=False) for one in study.existing])
    alone = evaluate(study).turbine_power_mw
    beside = evaluate(study, x_m=layout.x_m[standing:], y_m=layout.y_m[standing:]).turbine_power_mw
    return 1 - sum(beside[: len(alone)]) / sum(alone) if sum(alone) else 0


def _places(owner):
    return list(map(complex, owner.x_m, owner.y_m))


def _corners(grid, cell, columns=1, rows=1):
    row, column = divmod(cell - 1, grid.columns)
    turn = cmath.rect(1, -math.radians(grid.rotation_deg))
    return [
        complex(*grid.origin_m)
        + turn * complex((column + along) * grid.cell_m[0], (row + up) * grid.cell_m[1])
        for along, up in ((0, 0), (columns, 0), (columns, rows), (0, rows))
    ]


def _apart(rules, step):
    if abs(step) < max(rules.min_spacing_m - SLACK_M, 0.009):
        return False
    if not (ellipse := rules.spacing_ellipse):
        return True
    step *= cmath.rect(1, math.radians(ellipse.direction_deg))  # its long axis now points north
    return math.hypot(step.imag / ellipse.along_m, step.real / ellipse.across_m) > 1 - SLACK_M / 10


def _on_the_site(study, place):
    """Parts of a boundary may overlap, so the setback is tried at points all round the place."""
    site, grid = study.site, study.grid
    if any(_within(shape, place) > SLACK_M - site.setback_m for shape in site.exclusions):
        return False
    edge = _corners(grid, 1, grid.columns, grid.rows)

    def depth(point):
        return max((_within(part, point) for part in site.boundary), default=_depth(point, edge))

    around = (
        place + cmath.rect(site.setback_m * share, math.radians(angle))
        for share in (0, 0.5, 1)
        for angle in range(0, 360, 5)
    )
    return depth(place) > site.setback_m - SLACK_M or min(map(depth, around)) > -SLACK_M


def _within(shape, place):
    """How far inside a shape; negative outside it."""
    if isinstance(shape, Circle):
        return shape.radius_m - abs(place - complex(*shape.centre_m))
    outline, *holes = ([complex(*xy) for xy in ring] for ring in (shape.outline_m, *shape.holes_m))
    return min([_depth(place, outline), *(-_depth(place, hole) for hole in holes)])


def _depth(place, ring):
    """The distance to a ring, which is positive if the ring winds round the place."""
    nearest, winding = math.inf, 0.0
    for a, b in zip(ring, [*ring[1:], ring[0]], strict=True):
        along = min(max(((place - a) / (b - a)).real, 0), 1)
        nearest = min(nearest, abs(a - place + along * (b - a)))
        winding += cmath.phase((b - place) * (a - place).conjugate())
    return nearest if abs(winding) > math.pi else -nearest
