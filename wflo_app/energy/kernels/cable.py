"""The shortest tree of cable over some points. n is a node."""

import math
from dataclasses import dataclass

import numpy as np

from wflo_app.bundles import Bundle
from wflo_app.jit import kernel, routine


@dataclass(frozen=True, eq=False)
class Tree(Bundle):
    """Once spanned, every node but the first hangs by `edge_n` metres from an earlier one."""

    size: np.ndarray  # how many nodes are in use
    x_n: np.ndarray
    y_n: np.ndarray
    parent_n: np.ndarray
    edge_n: np.ndarray
    reach_n: np.ndarray  # scratch


def new_tree(nodes: int) -> Tree:
    x_n, y_n, edge_n, reach_n = np.zeros((4, nodes))
    return Tree(np.zeros(1, np.int64), x_n, y_n, np.zeros(nodes, np.int64), edge_n, reach_n)


@kernel
def span_tree(tree: Tree) -> float:
    return span(tree)


@routine
def span(tree: Tree) -> float:
    """Prim's algorithm, which reorders the nodes. Returns the length."""
    size, length = tree.size[0], 0.0
    x_n, y_n, parent_n, edge_n = tree.x_n, tree.y_n, tree.parent_n, tree.edge_n
    for node in range(size):
        edge_n[node] = np.inf
    for joined in range(1, size):
        last, near = joined - 1, joined
        for node in range(joined, size):
            squared = (x_n[node] - x_n[last]) ** 2 + (y_n[node] - y_n[last]) ** 2
            if squared < edge_n[node]:
                edge_n[node], parent_n[node] = squared, last
            if edge_n[node] < edge_n[near]:
                near = node
        x_n[joined], x_n[near] = x_n[near], x_n[joined]
        y_n[joined], y_n[near] = y_n[near], y_n[joined]
        parent_n[joined], parent_n[near] = parent_n[near], parent_n[joined]
        edge_n[joined], edge_n[near] = edge_n[near], edge_n[joined]
        edge_n[joined] = math.sqrt(edge_n[joined])
        length += edge_n[joined]
    return length


@routine
def added_length(tree: Tree, x: float, y: float) -> float:
    """How much longer the shortest tree is with one more node, after Chin and Houck (1978).

    Join the point to every node. From the leaves inwards, each edge then closes one loop, whose
    longest edge goes. `reach_n` is the longest edge on the way from a node to the point.
    """
    size, reach_n, added = tree.size[0], tree.reach_n, 0.0
    for node in range(np.uint64(size)):
        reach_n[node] = math.sqrt((tree.x_n[node] - x) ** 2 + (tree.y_n[node] - y) ** 2)
        added += reach_n[node]
    for node in range(size - 1, 0, -1):
        parent, round_about = tree.parent_n[node], max(reach_n[node], tree.edge_n[node])
        added -= max(reach_n[parent], round_about)
        reach_n[parent] = min(reach_n[parent], round_about)
    return added
