"""The cable that joins the new turbines and the substation: a minimum spanning tree."""

from collections.abc import Sequence

import numpy as np

from wflo_app.energy.kernels.cable import Tree, new_tree, span_tree
from wflo_app.study import Study

Coordinates = Sequence[float] | np.ndarray


def has_cable(study: Study) -> bool:
    return study.costs is not None or "cable" in study.objectives


def substation(study: Study) -> tuple[float, float] | None:
    return study.costs.substation_m if study.costs else None


def cable_length_m(study: Study, x_m: Coordinates, y_m: Coordinates) -> float:
    return span_tree(_nodes(study, x_m, y_m))


def cable_routes(study: Study, x_m: Coordinates, y_m: Coordinates) -> np.ndarray:
    """x and y (m) of both ends of each stretch, in an array of the shape (stretches, 2, 2)."""
    tree = _nodes(study, x_m, y_m)
    span_tree(tree)
    points = np.column_stack([tree.x_n, tree.y_n])
    return np.stack([points[tree.parent_n[1:]], points[1:]], axis=1)


def _nodes(study: Study, x_m: Coordinates, y_m: Coordinates) -> Tree:
    root = substation(study)
    first = int(root is not None)
    tree = new_tree(first + len(x_m))
    tree.size[0], tree.x_n[first:], tree.y_n[first:] = first + len(x_m), x_m, y_m
    if root is not None:
        tree.x_n[0], tree.y_n[0] = root
    return tree
