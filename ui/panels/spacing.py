"""The rows of the Rules dock that make the spacing an ellipse."""

from dataclasses import asdict, dataclass

import numpy as np

from ui.model.document import Document
from ui.widgets.fields import CheckField, NumberField
from ui.widgets.form import Changes, Form, Row, assign
from wflo_app.study import Ellipse, Study

_ALONG_D, _ACROSS_D = 5, 3  # the usual rule, in rotor diameters


@dataclass(frozen=True)
class _Shown:
    elliptical: bool
    along_m: float
    across_m: float
    direction_deg: float


class EllipseForm(Form):
    def __init__(self, document: Document) -> None:
        rows = [
            Row(
                "elliptical",
                "",
                CheckField("More spacing in one direction"),
                "Keep other turbines out of an ellipse around each, as along the prevailing wind.",
                name="elliptical spacing",
            ),
            *(
                Row(
                    f"{way}_m",
                    way.title(),
                    NumberField(),
                    f"The least distance between two turbines {way} the direction.",
                    unit="m",
                    name=f"the spacing {way}",
                )
                for way in ("along", "across")
            ),
            Row(
                "direction_deg",
                "Direction",
                NumberField(),
                "The compass direction of the ellipse, clockwise from north.",
                unit="°",
                name="the spacing's direction",
            ),
        ]
        super().__init__(rows, self._set)
        self._document = document
        self.show_study(document.study)
        document.replaced.connect(self.revert)

    def show_study(self, study: Study) -> None:
        ellipse = study.constraints.spacing_ellipse
        self.show_model(_Shown(True, **asdict(ellipse)) if ellipse else _Shown(False, 0, 0, 0))
        for path in list(self.rows)[1:]:
            self.show_row(path, ellipse is not None)

    def _set(self, label: str, changes: Changes) -> None:
        project, numbers = self._document.project, dict(changes)
        ellipse = project.study.constraints.spacing_ellipse or _usual(project.study)
        new = assign(ellipse, numbers) if numbers.pop("elliptical", True) else None
        self._document.edit(label, assign(project, {"study.constraints.spacing_ellipse": new}))


def in_diameters(study: Study) -> str:
    rules = study.constraints
    along, across = (axis / study.turbine.rotor_diameter_m for axis in rules.spacing_axes_m)
    if (ellipse := rules.spacing_ellipse) is None:
        return f"The spacing is {along:.1f} rotor diameters." if along else ""
    widened = rules.min_spacing_m > min(ellipse.along_m, ellipse.across_m)
    why = ", as the minimum spacing holds in every direction" if widened else ""
    return f"The spacing is {along:.1f} × {across:.1f} rotor diameters{why}."


def _usual(study: Study) -> Ellipse:
    """Along the sector that brings most energy."""
    speeds_ms, shares = study.wind.binned()
    strongest = study.wind.sector_centres_deg()[np.argmax(shares @ speeds_ms**3)]
    across_m = study.constraints.min_spacing_m or _ACROSS_D * study.turbine.rotor_diameter_m
    along_m = min(round(across_m * _ALONG_D / _ACROSS_D), 1e6)
    return Ellipse(
        along_m=max(along_m, 1), across_m=max(across_m, 1), direction_deg=strongest % 360
    )
