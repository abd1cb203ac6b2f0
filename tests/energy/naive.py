"""A slow and obvious twin of the evaluator. It shares no code with it."""

import math
from itertools import pairwise

import numpy as np


def turbine_power_mw(study, x, y):
    wind = study.wind
    sectors, parts = len(wind.frequency), wind.subsectors
    total = np.zeros(len(x))
    for sector, row in enumerate(wind.frequency):
        for part in range(parts):
            degrees = 360 / sectors * (sector + (part - (parts - 1) / 2) / parts)
            for speed, share in zip(wind.speeds_ms, row, strict=True):
                total += share / parts * _one_wind(study, x, y, degrees, speed)
    return total / 1000


def _one_wind(study, x, y, degrees, speed):
    turbine, z0 = study.turbine, study.wind.roughness_m
    free = speed * math.log(turbine.hub_height_m / z0) / math.log(study.wind.height_m / z0)
    k = study.wake.expansion or 0.5 / math.log(turbine.hub_height_m / z0)
    heading = -np.array([math.sin(math.radians(degrees)), math.cos(math.radians(degrees))])
    along = np.column_stack([x, y]) @ heading
    right = np.column_stack([x, y]) @ np.array([heading[1], -heading[0]])
    thrust, power = {}, np.zeros(len(x))

    def deficit(source, target):
        a = (1 - math.sqrt(1 - min(thrust[source], 0.96))) / 2
        r1 = turbine.rotor_diameter_m / 2 * math.sqrt((1 - a) / (1 - 2 * a))
        behind = along[target] - along[source]
        if behind > 1e-6 and abs(right[target] - right[source]) < r1 + k * behind:
            return 2 * a / (1 + k * behind / r1) ** 2
        return 0.0

    for target in sorted(range(len(x)), key=lambda i: (round(along[i], 5), right[i])):
        sources = [source for source in thrust if deficit(source, target) > 0]
        if study.wake.sum == "unshadowed":
            sources = [a for a, b in pairwise(sources) if not deficit(a, b)] + sources[-1:]
        waked = free * (1 - min(1, math.hypot(*(deficit(source, target) for source in sources))))
        power[target] = np.interp(waked, turbine.speeds_ms, turbine.power_kw, 0, 0)
        if isinstance(turbine.thrust, tuple):
            thrust[target] = np.interp(waked, turbine.speeds_ms, turbine.thrust, 0, 0)
        else:
            runs = turbine.speeds_ms[0] <= free <= turbine.speeds_ms[-1]
            thrust[target] = turbine.thrust if runs else 0.0
    return power
