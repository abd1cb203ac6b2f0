"""The figures of a neighbour's turbines, which no evaluation holds."""

import numpy as np

from ui.model.scene import Scene


def neighbours_mw(scene: Scene) -> tuple[np.ndarray, np.ndarray]:
    """Each one's mean power, and that with no wakes."""
    from wflo_app.energy.evaluator import new_turbines
    from wflo_app.energy.farm import farm_of

    farm = farm_of(scene.study)
    theirs = slice(farm.standing.neighbours)
    [power_mw] = farm.turbine_powers([new_turbines(farm, scene.layout)[0]])
    return power_mw[theirs], farm.free_mw_k[farm.standing.kinds[theirs]]
