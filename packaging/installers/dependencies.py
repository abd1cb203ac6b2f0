"""Which installed libraries the product needs, read from their metadata."""

from collections.abc import Iterable
from importlib.metadata import Distribution, distribution, distributions

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


def needed_by(name: str) -> list[Distribution]:
    """Its dependencies and theirs, on this platform and without its own extras."""
    seen: set[tuple[str, str]] = set()

    def visit(owner: str, extra: str) -> None:
        for wanted in map(Requirement, distribution(owner).requires or ()):
            if wanted.marker is None or wanted.marker.evaluate({"extra": extra}):
                for part in {(canonicalize_name(wanted.name), one) for one in ("", *wanted.extras)}:
                    if part not in seen:
                        seen.add(part)
                        visit(*part)

    visit(name, "")
    return [distribution(one) for one in sorted({one for one, _ in seen})]


def foreign_modules(name: str) -> list[str]:
    """What is installed beside it. Left alone, an optional import would pull these in."""
    return sorted(_modules(distributions()) - _modules([distribution(name), *needed_by(name)]))


def _modules(libraries: Iterable[Distribution]) -> set[str]:
    files = (file for library in libraries for file in library.files or ())
    tops = {file.parts[0] for file in files if file.suffix in (".py", ".so", ".pyd")}
    return {top.partition(".")[0] for top in tops} - {""}
