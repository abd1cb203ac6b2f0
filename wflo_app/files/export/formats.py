"""Every kind of file that can be exported. The window and the command line offer all of them."""

from dataclasses import dataclass
from enum import Enum
from pathlib import Path
from pkgutil import resolve_name

from wflo_app.files.export.subject import Subject
from wflo_app.files.storage.atomic import check_writable, write_atomically
from wflo_app.study import InputError


class Content(Enum):
    REPORT = "report"
    LAYOUT = "layout"
    MAP = "map"
    FRONT = "front"
    PLOT = "plot of the front"
    STUDY = "scenario"


@dataclass(frozen=True)
class Format:
    """`writer` names a function `(subject, notes) -> bytes` here, which is imported when needed."""

    content: Content
    suffix: str
    name: str
    writer: str


FORMATS = (
    Format(Content.REPORT, ".pdf", "PDF document", "report.pdf:report"),
    Format(Content.LAYOUT, ".csv", "CSV table", "csv_file:layout"),
    Format(Content.LAYOUT, ".xlsx", "Excel workbook", "xlsx_file:layout"),
    Format(Content.LAYOUT, ".geojson", "GeoJSON", "gis_file:geojson"),
    Format(Content.LAYOUT, ".kml", "KML for Google Earth", "gis_file:kml"),
    Format(Content.LAYOUT, ".yaml", "windIO wind farm", "windio_file:wind_farm"),
    Format(Content.MAP, ".png", "PNG image", "image_file:map_png"),
    Format(Content.MAP, ".svg", "SVG drawing", "image_file:map_svg"),
    Format(Content.FRONT, ".csv", "CSV table", "csv_file:front"),
    Format(Content.FRONT, ".xlsx", "Excel workbook", "xlsx_file:front"),
    Format(Content.PLOT, ".png", "PNG image", "image_file:front_png"),
    Format(Content.PLOT, ".svg", "SVG drawing", "image_file:front_svg"),
    Format(Content.STUDY, ".toml", "Scenario", "scenario_file:scenario"),
)
OF_A_RUN = (Content.FRONT, Content.PLOT)


def format_for(path: Path, whole_front: bool) -> Format:
    """By extension. `whole_front` decides where one serves both a front and a layout."""
    suffix = path.suffix.lower()
    fitting = [one for one in FORMATS if one.suffix == (".yaml" if suffix == ".yml" else suffix)]
    if not fitting:
        known = ", ".join(dict.fromkeys(one.suffix for one in FORMATS))
        raise InputError(f"Cannot tell what to write to {path}. End its name in one of: {known}.")
    return next((one for one in fitting if (one.content in OF_A_RUN) == whole_front), fitting[0])


def export(subject: Subject, kind: Format, path: Path, notes: list[str] | None = None) -> None:
    """Things that the user should know, such as a letter that the font lacks, go to `notes`."""
    check_writable(path)
    write = resolve_name(f"{__package__}.{kind.writer}")
    write_atomically(path, write(subject, [] if notes is None else notes))
