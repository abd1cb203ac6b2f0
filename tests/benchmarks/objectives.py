"""Costs and three objectives."""

from dataclasses import replace

import numpy as np

import wflo_app as wflo
from tests.benchmarks.report import met, table
from tests.peers import pymoo_fronts
from wflo_app.search.indicators import c_metric, hypervolume


def run(bench):
    study = wflo.load("hornsrev1-expansion")
    usual, _ = bench.search(study, 30)
    cheap, _ = bench.search(replace(study, objectives=("power", "lcoe")), 30)
    usual, cheap = (min(front, key=lambda one: one.lcoe_per_mwh) for front in (usual, cheap))
    yield table(
        ("Objectives, 30 s", "Lowest cost of energy", "Turbines", "Cable", "Lower"),
        [
            ("`power`, `efficiency`", *_costs(usual), ""),
            ("`power`, `lcoe`", *_costs(cheap), met(cheap.lcoe_per_mwh < usual.lcoe_per_mwh)),
        ],
    )
    bench.need("pymoo")
    study = replace(study, objectives=("power", "lcoe", "existing_loss"))
    fronts = {"WFLO, 30 s": bench.search(study, 30)[0]}
    for name, (front, evaluations) in pymoo_fronts(study, 300 * bench.scale, bench.seed).items():
        fronts[f"{name}, 300 s, {evaluations:,} evaluations"] = front
    points = {name: _points(front) for name, front in fronts.items()}
    every = np.vstack(list(points.values()))
    volumes = {
        name: hypervolume((its - every.min(axis=0)) / np.ptp(every, axis=0), [1.1] * 3)
        for name, its in points.items()
    }
    ours, *peers = fronts
    yield table(
        ("Three objectives", "Layouts", "Hypervolume", "Covered by WFLO's front", "WFLO ahead"),
        [
            (ours, len(points[ours]), f"{volumes[ours]:.4f}", "", ""),
            *(
                (
                    name,
                    len(points[name]),
                    f"{volumes[name]:.4f}",
                    f"{100 * c_metric(points[ours], points[name]):.0f} %",
                    met(volumes[ours] > volumes[name]),
                )
                for name in peers
            ),
        ],
    )


def _costs(layout):
    return f"{layout.lcoe_per_mwh:.3f} a MWh", layout.turbines, f"{layout.cable_m / 1000:.1f} km"


def _points(front):
    return np.array(
        [(-it.power_mw, it.lcoe_per_mwh, it.existing_loss) for it in front if it.pareto]
    )
