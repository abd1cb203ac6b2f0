"""The studies that come with the program."""

from wflo_app import paths
from wflo_app.files.scenario import read_scenario
from wflo_app.study import InputError, Study
from wflo_app.study.errors import suggestion

EXAMPLES = {
    "case1": "Midland, Texas: a new farm of 1 to 100 turbines",
    "case2": "Midland: expand a farm of 4 turbines",
    "case3": "Midland: expand a farm of 4 turbines to between 25 and 75",
    "case4": "Midland: expand a farm of 8 turbines",
    "case5": "Midland: expand a farm of 8 turbines to between 25 and 75",
    "case6": "Midland: expand a farm of 13 turbines",
    "biswas": "Midland with the 2 MW turbine of Biswas et al. (2018)",
    "mosetti": "The square of Mosetti et al. (1994), in a steady north wind",
    "hornsrev1": "Horns Rev 1: 40 to 80 turbines within the outline of the real farm",
    "hornsrev1-expansion": "Horns Rev 1 as built, with room for larger turbines around it",
    "iea37-16": "IEA Wind Task 37: 16 turbines in a circle (best off the grid)",
}

# Their files hold only the tables in which they differ from case 1.
_ON_CASE1 = {"case2", "case3", "case4", "case5", "case6", "biswas"}


def load_example(name: str) -> Study:
    key = name.strip().lower()
    if key not in EXAMPLES:
        raise InputError(f"There is no example '{name}'. {suggestion(key, EXAMPLES)}")
    base = paths.resource("examples", "case1.toml") if key in _ON_CASE1 else None
    return read_scenario(paths.resource("examples", f"{key}.toml"), base=base)
