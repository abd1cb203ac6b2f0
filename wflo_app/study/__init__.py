"""What is asked: site, wind, turbine and rules. Everything here is immutable and validated."""

from wflo_app.study.constraints import Constraints, Ellipse
from wflo_app.study.costs import Costs
from wflo_app.study.errors import InputError
from wflo_app.study.existing import Existing
from wflo_app.study.grid import Grid
from wflo_app.study.layout import Layout
from wflo_app.study.site import Circle, Polygon, Site
from wflo_app.study.study import Study
from wflo_app.study.turbine import Turbine
from wflo_app.study.wake import Wake
from wflo_app.study.wind import Wind

__all__ = [
    "Circle",
    "Constraints",
    "Costs",
    "Ellipse",
    "Existing",
    "Grid",
    "InputError",
    "Layout",
    "Polygon",
    "Site",
    "Study",
    "Turbine",
    "Wake",
    "Wind",
]
