"""Unexpected errors, from any thread: each goes to the log and to the listener."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from time import monotonic
from traceback import walk_tb

from wflo_app.files.storage import error_log
from wflo_app.study import InputError

_QUIET_S = 60.0
_ATTRIBUTE = "_wflo_fault"

listener: "Callable[[Fault, str], object] | None" = None
_last_seen: dict[object, tuple[float, Path | None]] = {}


@dataclass(frozen=True)
class Fault:
    """Only text, because an error's frames may hold Qt objects.

    A fault in painting or hovering comes many times a second. It is `repeated`, and not logged
    again, until it has stayed away for a while.
    """

    text: str
    details: str
    log: Path | None
    repeated: bool


def report(error: BaseException, what: str = "", unexpected: bool = False) -> bool:
    """Whether the user will be told. `what` failed, if that is known.

    Bad input is no fault, unless it was `unexpected` and nobody else will tell of it.
    """
    if isinstance(error, InputError) and not unexpected:
        return False
    if _ATTRIBUTE not in vars(error):  # a worker reports it, and then whoever started the worker
        vars(error)[_ATTRIBUTE] = _record(error)
    if listener is not None:
        listener(vars(error)[_ATTRIBUTE], what)
    return listener is not None


def _record(error: BaseException) -> Fault:
    places = tuple((frame.f_code, line) for frame, line in walk_tb(error.__traceback__))
    key, now = (error_log.log_path(), type(error), places or str(error)), monotonic()
    seen, log = _last_seen.get(key, (now - _QUIET_S - 1, None))
    if not (repeated := now - seen < _QUIET_S):
        log = error_log.log_error(error)
    _last_seen[key] = now, log
    return Fault(error_log.explain(error), error_log.details(error), log, repeated)
