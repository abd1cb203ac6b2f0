"""Every format that can be read. A format is one row here and one module.

The module has `recognises(reading) -> bool`, a quick look at the content, and
`read(reading) -> Found`. It is imported when first needed. `module:name` is an object in it that
has both, for a file type that holds several kinds.
"""

from dataclasses import dataclass

KINDS = ("wind", "turbine", "layout", "boundary")


@dataclass(frozen=True)
class Format:
    kind: str
    name: str
    suffixes: tuple[str, ...]
    module: str


TABLES = (".csv", ".txt", ".tsv", ".dat", ".xlsx", ".xlsm", ".ods")
YAML = (".yaml", ".yml")
NETCDF = (".nc",)
GEOJSON = (".geojson", ".json", ".geojsonl")
KML = (".kml", ".kmz")
SHAPEFILE = (".shp", ".zip", ".shx", ".dbf", ".prj")

# Of the formats that recognise a file, the first is taken unless the user says otherwise.
FORMATS: tuple[Format, ...] = (
    # Boundaries and layouts, ahead of the wind and the turbines that their YAML includes
    Format("boundary", "GeoJSON", GEOJSON, "gis.geojson:boundary"),
    Format("boundary", "KML or KMZ", KML, "gis.kml:boundary"),
    Format("boundary", "shapefile", SHAPEFILE, "gis.shp:boundary"),
    Format("boundary", "windIO site", YAML, "boundaries.windio"),
    Format("layout", "GeoJSON", GEOJSON, "gis.geojson:layout"),
    Format("layout", "KML or KMZ", KML, "gis.kml:layout"),
    Format("layout", "shapefile", SHAPEFILE, "gis.shp:layout"),
    Format("layout", "FLORIS farm", YAML, "layouts.floris"),
    Format("layout", "windIO wind farm", YAML, "layouts.windio"),
    # Wind
    Format("wind", "WAsP observed climate (.tab)", (".tab",), "wind.tab"),
    Format("wind", "WAsP generalised climate (.lib)", (".lib",), "wind.lib"),
    Format("wind", "WAsP generalised climate (.gwc)", (".gwc",), "wind.gwc"),
    Format("wind", "resource grid (.wrg, .rsf)", (".wrg", ".rsf"), "wind.resource_grid"),
    Format("wind", "windIO energy resource", YAML, "wind.windio"),
    Format("wind", "windIO resource in NetCDF", NETCDF, "wind.netcdf"),
    Format("wind", "wind rose table", TABLES, "wind.rose"),
    Format("wind", "SAM time series", (".srw", *TABLES), "wind.sam"),
    Format("wind", "NRG time series", TABLES, "wind.nrg"),
    Format("wind", "time series", TABLES, "wind.logger"),
    # Turbines
    Format("turbine", "WAsP turbine (.wtg)", (".wtg",), "turbines.generator_xml"),
    Format("turbine", "WindFarmer turbine (.trbx)", (".trbx",), "turbines.generator_xml"),
    Format("turbine", "Openwind turbine (.owtg)", (".owtg",), "turbines.owtg"),
    Format("turbine", "WindPower Program curve (.pow)", (".pow",), "turbines.windpower_pow"),
    Format("turbine", "WAsP power curve (.pow)", (".pow",), "turbines.wasp_pow"),
    Format("turbine", "FLORIS turbine", YAML, "turbines.floris"),
    Format("turbine", "windIO turbine", YAML, "turbines.windio"),
    Format("turbine", "power curve table", TABLES, "turbines.table"),
    # Last, as other tables may have coordinates too
    Format("boundary", "table of corners", TABLES, "boundaries.table"),
    Format("layout", "table of turbines", TABLES, "layouts.table"),
)


def suffixes_of(kind: str) -> list[str]:
    return list(dict.fromkeys(end for one in FORMATS if one.kind == kind for end in one.suffixes))
