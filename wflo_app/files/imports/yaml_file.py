"""Read YAML as a tree of text. No object is constructed, so no tag can do anything.

The one tag with a meaning is windIO's `!include`. It names a local YAML or NetCDF file, relative
to the file that holds it, and is read only if its content is asked for.
"""

import math
import re
import reprlib
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np
import yaml

from wflo_app.files.imports.formats import NETCDF, YAML
from wflo_app.files.imports.reading import Reading
from wflo_app.files.storage.disk import read_bytes
from wflo_app.files.text import numerals
from wflo_app.files.text.decoding import MAX_TEXT_BYTES, read_text, without_fences
from wflo_app.study import InputError

MAX_YAML_BYTES = 20_000_000
MAX_DEPTH = 50
MAX_VALUES = 1_000_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_IN_NETCDF = (  # of windIO's quantities, those that are used
    *("time", "x", "y", "height", "reference_height", "wind_direction", "wind_speed"),
    *("probability", "sector_probability", "weibull_a", "weibull_k"),
    *("turbulence_intensity", "density", "z0"),
)
_OLDER_NAMES = {"speed": "wind_speed", "direction": "wind_direction", "z": "height"}


class _Numbers(yaml.Node):
    """The values of a NetCDF variable, which stay an array."""


@dataclass(frozen=True)
class Entry:
    """A value with the place that it came from. Keys match in any letter case."""

    node: yaml.Node
    path: Path
    keys: str = ""
    includes: int = 0

    def get(self, *keys: str) -> "Entry | None":
        """The value at the end of a chain of keys, if it is there and not null."""
        entry = self
        for key in keys:
            pairs = entry.node.value if isinstance(entry.node, yaml.MappingNode) else ()
            found = [value for name, value in pairs if _key(name) == key.lower()]
            if not found or found[-1].tag.endswith(":null"):
                return None
            entry = entry._child(found[-1], f"{entry.keys}.{key}".lstrip("."))
        return entry

    def need(self, *keys: str) -> "Entry":
        if (entry := self.get(*keys)) is None:
            raise self.error(f"'{'.'.join(keys)}' is missing. Add it.")
        return entry

    def has(self, key: str) -> bool:
        """As `get`, without following an `!include`."""
        pairs = self.node.value if isinstance(self.node, yaml.MappingNode) else ()
        return any(_key(name) == key.lower() for name, _ in pairs)

    def items(self) -> list["Entry"]:
        """Those of a list. Anything else is a list of one."""
        if not isinstance(self.node, yaml.SequenceNode):
            return [self]
        return [self._child(it, f"{self.keys}[{at}]") for at, it in enumerate(self.node.value)]

    def pairs(self) -> dict[str, "Entry"]:
        """Those of a table, by key. Anything else has none."""
        pairs = self.node.value if isinstance(self.node, yaml.MappingNode) else ()
        return {
            _key(name): self._child(value, f"{self.keys}.{_key(name)[:80]}".lstrip("."))
            for name, value in pairs
        }

    def joined(self, other: "Entry") -> "Entry":
        """Two tables as one."""
        both = yaml.MappingNode("", [*self.node.value, *other.node.value], self.node.start_mark)
        return replace(self, node=both)

    def text(self) -> str:
        if not isinstance(self.node, yaml.ScalarNode):
            raise self.error("this must be one value, not a list or a table.")
        return str(self.node.value)

    def number(self) -> float:
        values = (self.get("data") or self).array()
        if values.ndim or np.isnan(values):
            raise self.error("this must be one number. Give one.")
        return float(values)

    @property
    def is_binary(self) -> bool:
        return self.node.start_mark is None

    def array(self) -> np.ndarray:
        """A number, a list of numbers, or nested lists of equal lengths. NetCDF's gaps are NaN."""
        if isinstance(self.node, _Numbers):
            return np.asarray(self.node.value)
        level, shape = [self.node], []
        while level and all(isinstance(node, yaml.SequenceNode) for node in level):
            shape.append(len(level[0].value))
            if any(len(node.value) != shape[-1] for node in level):
                raise self.error("its rows differ in length. Give each the same number of values.")
            if math.prod(shape) > MAX_VALUES or len(shape) > 8:
                raise self.error(f"it is too large. Give at most {MAX_VALUES:,} values.")
            level = [item for node in level for item in node.value]
        return np.array([self._number(node) for node in level]).reshape(shape)

    def error(self, text: str, node: yaml.Node | None = None) -> InputError:
        line = "" if self.is_binary else f"line {(node or self.node).start_mark.line + 1}"
        place = [str(self.path), line, self.keys]
        return InputError(f"{', '.join(filter(None, place))}: {text}")

    def _number(self, node: yaml.Node) -> float:
        text = node.value if isinstance(node, yaml.ScalarNode) else "[…]"
        if (value := numerals.to_number(text.strip().replace("_", ""), ".")) is None:
            raise self.error(f"{reprlib.repr(text)} is not a number. Give one.", node)
        return value

    def _child(self, node: yaml.Node, keys: str) -> "Entry":
        entry = Entry(node, self.path, keys, self.includes)
        if node.tag != "!include":
            return entry
        name = entry.text().strip().replace("\\", "/")
        if re.match(r"/|\w+:", name) or not name.lower().endswith((*YAML, *NETCDF)):
            raise entry.error(
                "only YAML and NetCDF files with a relative path are included, not "
                f"{reprlib.repr(name)}. Put its content in such a file."
            )
        if self.includes >= MAX_DEPTH:
            raise entry.error("files include each other without end. Remove one !include.")
        path = self.path.parent / name
        try:
            if name.lower().endswith(NETCDF):
                return netcdf_root(read_bytes(path, MAX_TEXT_BYTES), path)
            root = _compose(read_text(path, None, MAX_YAML_BYTES), path)
        except InputError as error:
            raise entry.error(str(error)) from error
        return Entry(root, path, "", self.includes + 1)._child(root, "")


def yaml_root(reading: Reading) -> Entry:
    if len(reading.data) > MAX_YAML_BYTES:
        raise reading.error(f"YAML may have at most {MAX_YAML_BYTES / 1e6:.0f} MB. Split it.")
    return Entry(_compose(reading.text, reading.path), reading.path)


def netcdf_root(data: bytes, path: Path) -> Entry:
    """As windIO sees it: each variable is a table of `data` and `dims`."""
    from wflo_app.files.imports.netcdf_file import read_variables

    def word(text: str) -> yaml.Node:
        return yaml.ScalarNode("", text)

    def table(pairs: dict[str, yaml.Node]) -> yaml.Node:
        return yaml.MappingNode("", [(word(key), value) for key, value in pairs.items()])

    found, variables = read_variables(data, str(path), (*_IN_NETCDF, *_OLDER_NAMES)), {}
    renamed = {} if found.keys() & _OLDER_NAMES.values() else _OLDER_NAMES
    for name, one in found.items():
        dims = yaml.SequenceNode("", [word(renamed.get(dim, dim)) for dim in one.dims])
        variables[renamed.get(name, name)] = table(
            {"data": _Numbers("", one.values, None, None), "dims": dims}
        )
    return Entry(table(variables), path)


@lru_cache(maxsize=2)  # several formats look at one file
def _compose(text: str, path: Path) -> yaml.Node:
    text = _mended(text)
    try:
        depth = 0
        for count, event in enumerate(yaml.parse(text, _LOADER)):  # composing would recurse
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > MAX_DEPTH or count > 2 * MAX_VALUES:
                raise InputError(
                    f"{path} is nested more than {MAX_DEPTH} deep or has more than "
                    f"{MAX_VALUES:,} values. Save only the part that is needed."
                )
        root: yaml.Node | None = yaml.compose(text, _LOADER)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{path}, line {mark.line + 1}" if mark else str(path)
        cause = getattr(error, "problem", None) or "it holds a character that YAML forbids"
        remedy = "Check the indents and brackets there."
        if mark and re.match(r" *\t", "".join(text.split("\n")[mark.line :][:1])):
            cause, remedy = "this line is indented with a tab", "Use spaces, as the other lines do."
        raise InputError(f"{place}: this is not valid YAML: {cause}. {remedy}") from error
    if root is None:
        raise InputError(f"{path} holds nothing but comments. Choose another file.")
    return root


def _mended(text: str) -> str:
    """Of what copying and typing do to it. Beside spaces, a tab's depth cannot be known."""
    text = without_fences(text).replace("\u00a0", " ")
    if "\n\t" in text and not re.search(r"(?m)^ +\S", text):
        return re.sub(r"(?m)^\t+", lambda tabs: "  " * len(tabs[0]), text)
    return text


def _key(node: yaml.Node) -> str:
    return node.value.strip().lower() if isinstance(node, yaml.ScalarNode) else ""
