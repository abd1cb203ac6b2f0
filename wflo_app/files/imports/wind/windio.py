"""windIO's energy resource: Weibull sectors, a table of probabilities or a time series."""

import numpy as np

from wflo_app.files.imports.content import Found
from wflo_app.files.imports.reading import Reading
from wflo_app.files.imports.values import bounded, shown
from wflo_app.files.imports.wind import climate, heights, observations
from wflo_app.files.imports.wind.points import chosen_point
from wflo_app.files.imports.yaml_file import MAX_VALUES, Entry, yaml_root

_HOMES = ((), ("energy_resource",), ("site", "energy_resource"))
_DIRECTION, _SPEED = "wind_direction", "wind_speed"


class _Resource:
    """Its quantities by their `dims`, at the point and height that were `chosen`."""

    def __init__(self, entry: Entry) -> None:
        self.entry = entry
        self.chosen: dict[str, int] = {}

    def whole(self, name: str) -> tuple[np.ndarray, list[str]]:
        entry = self.entry.need(name)
        values = (entry.get("data") or entry).array()
        dims = [dim.text().lower() for dim in it.items()] if (it := entry.get("dims")) else []
        if not dims or any(dim.isdigit() for dim in dims):
            timed = self.entry.has("time") and name in (_DIRECTION, _SPEED)
            usual = ["time", "height"] if timed else [_DIRECTION if entry.has("data") else name]
            dims = usual[: values.ndim]
        if len(set(dims)) != len(dims) or len(dims) != values.ndim or not values.size:
            raise entry.error("its `dims` do not fit its `data`. Name each dimension once.")
        bounded(values[~np.isnan(values)], f"a value of {name}", -1e12, 1e12)
        return values, dims

    def here(self, name: str) -> tuple[np.ndarray, list[str]]:
        values, dims = self.whole(name)
        if any(
            self.chosen.get(dim, 0) >= size for dim, size in zip(dims, values.shape, strict=True)
        ):
            raise self.entry.need(name).error("it lacks some points or heights. Give them all.")
        index = tuple(self.chosen.get(dim, slice(None)) for dim in dims)
        there = np.asarray(values[index])
        if np.isnan(there).all() or (np.isnan(there).any() and "time" not in dims):
            raise self.entry.need(name).error("it has gaps here. Set another point or height.")
        return there, [dim for dim in dims if dim not in self.chosen]

    def over(self, name: str, **sizes: int) -> np.ndarray:
        """With these axes, repeated along any that it does not have."""
        values, dims = self.here(name)
        if any(sizes.get(dim) != size for dim, size in zip(dims, values.shape, strict=True)):
            wanted = " and ".join(f"{dim} ({size})" for dim, size in sizes.items())
            raise self.entry.need(name).error(f"its size does not fit. Give it by {wanted}.")
        ordered = values.transpose([dims.index(dim) for dim in sizes if dim in dims])
        shape = [size if dim in dims else 1 for dim, size in sizes.items()]
        return np.broadcast_to(ordered.reshape(shape), tuple(sizes.values()))


def recognises(reading: Reading) -> bool:
    root = yaml_root(reading)
    return any(it.has("wind_resource") for home in _HOMES if (it := root.get(*home)))


def read(reading: Reading) -> Found:
    root = yaml_root(reading)
    entry = next(filter(None, (root.get(*home, "wind_resource") for home in _HOMES)), None)
    return found_in_resource(reading, entry or root.need("wind_resource"))


def found_in_resource(reading: Reading, entry: Entry) -> Found:
    if not (entry.has(_DIRECTION) and any(map(entry.has, ("probability", "weibull_a", "time")))):
        raise entry.error(
            "it has no wind as windIO names it. Give wind_direction, with probability, with "
            "weibull_a, weibull_k and sector_probability, or with time and wind_speed."
        )
    resource = _Resource(entry)
    _choose_point(reading, resource)
    height = _choose_height(reading, resource)
    weights: np.ndarray | None = None
    if entry.has("weibull_a") or entry.has("probability"):
        rose, weights, figures = _rose(reading, resource)
    else:
        rose, figures = _series(reading, resource)

    def mean(name: str) -> float | None:
        """Over all the time, as a `Wind` has one value."""
        if not entry.get(name):
            return None
        values, dims = resource.here(name)
        if np.nanmin(values) != np.nanmax(values):
            reading.note(f"its {name} varies, and the mean is used.")
        if weights is not None and dims and set(dims) <= {_DIRECTION, _SPEED}:
            sizes = dict(zip((_DIRECTION, _SPEED), weights.shape, strict=True))
            return shown(np.average(resource.over(name, **sizes), weights=weights))
        return shown(np.nanmean(values))

    alpha = entry.get("shear", "alpha")
    exponents = bounded((alpha.get("data") or alpha).array(), "alpha", -1, 2) if alpha else None
    shear = shown(exponents.mean()) if exponents is not None and exponents.size else None
    given = {"turbulence": mean("turbulence_intensity"), "air_density": mean("density")}
    others = {name: value for name, value in given.items() if value}
    return heights.found_wind(reading, rose, height, figures, shear, mean("z0"), **others)


def _choose_point(reading: Reading, resource: _Resource) -> None:
    if not (resource.entry.has("x") and resource.entry.has("y")):
        return
    (x, x_dims), (y, y_dims) = resource.whole("x"), resource.whole("y")
    if x_dims != y_dims and x.ndim == y.ndim == 1 and x.size * y.size <= MAX_VALUES:
        (x, y), x_dims = np.meshgrid(x, y, indexing="ij"), x_dims + y_dims
    if x.shape != y.shape:
        raise resource.entry.need("y").error("it does not fit x. Give both for each point.")
    place = np.unravel_index(chosen_point(reading, x.ravel(), y.ravel()), x.shape)
    resource.chosen |= dict(zip(x_dims, map(int, place), strict=True))


def _choose_height(reading: Reading, resource: _Resource) -> float | None:
    entry = resource.entry
    if entry.get("height"):
        levels, dims = resource.here("height")
        at, height = heights.chosen_height(reading, levels.ravel().tolist())
        resource.chosen |= dict.fromkeys(dims[:1], at)
        return height
    stated = entry.get("reference_height") or entry.get("shear", "h_ref")
    return heights.stated_height(reading, stated.number() if stated else None)


def _rose(reading: Reading, resource: _Resource) -> tuple[climate.Climate, np.ndarray, dict]:
    """And the weights of its directions and speeds, and its figures."""
    entry = resource.entry
    directions = resource.here(_DIRECTION)[0].ravel()
    speeds = resource.here(_SPEED)[0].ravel() if entry.get(_SPEED) else np.zeros(1)
    if len(directions) * len(speeds) > MAX_VALUES:
        raise entry.error("it has too many directions and speeds. Use wider bins.")
    by_sector = {_DIRECTION: len(directions)}
    if entry.has("weibull_a"):
        names = ("sector_probability", "weibull_a", "weibull_k")
        given, a, k = (resource.over(name, **by_sector) for name in names)
        shares = climate.shares_of_time(reading, given, directions)
        rose = climate.weibull(climate.centred_on(reading, directions), a, k, shares)
        weights = shares[:, None] * _speed_weights(speeds, a, k)
    else:
        entry.need(_SPEED)
        given = resource.over("probability", **by_sector, wind_speed=len(speeds))
        if entry.get("sector_probability") and not _is_joint(given, resource):
            given = given * resource.over("sector_probability", **by_sector)[:, None]
        directions = np.repeat(directions, len(speeds))
        shares = climate.shares_of_time(reading, given.ravel(), directions)
        sectors = climate.centred_on(reading, directions)
        rose = climate.tabled(sectors, np.tile(speeds, len(given)), shares)
        weights = shares.reshape(given.shape)
    return rose, weights, {"frequency_sum": shown(given.sum())}


def _is_joint(table: np.ndarray, resource: _Resource) -> bool:
    """Whether its rows sum to the sectors' probabilities already, and not each to 1."""
    of_sectors = resource.over("sector_probability", wind_direction=len(table))
    return np.allclose(table.sum(axis=1), of_sectors, rtol=0.05, atol=1e-4)


def _speed_weights(speeds: np.ndarray, a: np.ndarray, k: np.ndarray) -> np.ndarray:
    """In proportion to each sector's Weibull density."""
    ratio = speeds.clip(0.1, 100) / a.clip(0.1, 40)[:, None]
    shape = k.clip(0.5, 20)[:, None]
    density = ratio ** (shape - 1) * np.exp(-(ratio**shape)) + 1e-30
    return density / density.sum(axis=1, keepdims=True)


def _series(reading: Reading, resource: _Resource) -> tuple[climate.Climate, dict]:
    time = resource.entry.need("time")
    count, days = _period(time.get("data") or time)
    speeds = observations.credible_speeds(resource.over(_SPEED, time=count))
    directions = observations.credible_directions(resource.over(_DIRECTION, time=count))
    counted = observations.counted_climate(reading, speeds, directions)
    observations.note_period(reading, days, count)
    return counted


def _period(time: Entry) -> tuple[int, int | None]:
    """How many times there are, and on how many days."""
    if time.is_binary:
        days = np.floor(time.array())
        return days.size, None if np.isnan(days).any() else len(np.unique(days))
    stamps = [stamp.text() for stamp in time.items()]
    return len(stamps), observations.days_in(stamps)
