"""Every format that can be read. A format is one row here and one module.

The module has `recognises(reading) -> bool`, a quick look at the content, and
`read(reading) -> Found`. It is imported when first needed.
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

# Of the formats that recognise a file, the first is taken unless the user says otherwise.
FORMATS: tuple[Format, ...] = (
    # Wind
    # Turbines
    # Boundaries
    # Layouts
)
