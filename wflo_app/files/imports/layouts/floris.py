"""The farm of a FLORIS input file."""

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.layouts.places import turbines_at
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.yaml_coordinates import coordinates
from wflo_app.files.imports.yaml_file import yaml_root


def recognises(reading: Reading) -> bool:
    return yaml_root(reading).get("farm", "layout_x") is not None


def read(reading: Reading) -> Found:
    xy = coordinates(yaml_root(reading).need("farm"), "layout_x", "layout_y")
    return turbines_at(reading, xy, None, "m")
