"""windIO's wind resource as a NetCDF file of its own."""

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.wind.windio import found_in_resource
from wflo_app.files.imports.yaml_file import netcdf_root


def recognises(reading: Reading) -> bool:
    return reading.path.suffix.lower() == ".nc"


def read(reading: Reading) -> Found:
    return found_in_resource(reading, netcdf_root(reading.data, reading.path))
