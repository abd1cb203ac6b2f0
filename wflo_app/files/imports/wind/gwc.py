"""WAsP's generalised climate as XML (.gwc)."""

from xml.etree.ElementTree import Element

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import needed_number
from wflo_app.files.imports.wind.atlas import MAX_CLASSES, found_in_atlas
from wflo_app.files.imports.wind.climate import Climate, centred_on, normalised, weibull
from wflo_app.files.imports.xml_file import parse_xml


def recognises(reading: Reading) -> bool:
    return "rveageneralisedmeanwindclimate" in reading.text[:20_000].lower()


def read(reading: Reading) -> Found:
    roses = list(parse_xml(reading.text, str(reading.path)).iter("windatlasweibullwindrose"))
    if not 0 < len(roses) <= MAX_CLASSES**2:
        raise reading.error(
            f"it has {len(roses):,} of WindAtlasWeibullWindRose. Export one generalised climate."
        )
    by_place = {
        (needed_number(rose, "RoughnessLength"), needed_number(rose, "ReferenceHeight")): rose
        for rose in roses
    }
    return found_in_atlas(reading, {at: _climate(reading, rose) for at, rose in by_place.items()})


def _climate(reading: Reading, rose: Element) -> Climate:
    directions, shares, a, k = (
        [needed_number(sector, name) for sector in rose.iter("weibullwind")]
        for name in ("CentreAngleDegrees", "SectorFrequency", "WeibullA", "WeibullK")
    )
    return weibull(centred_on(reading, directions), a, k, normalised(shares))
