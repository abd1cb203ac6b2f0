"""Run trials on a Dask cluster. Dask is an optional extra, imported only when one is used."""

import time
from collections.abc import Generator, Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import partial
from threading import Thread
from types import ModuleType
from typing import Any
from uuid import uuid4

from wflo_app.search.comparison.trials import News, Outcome, Trial
from wflo_app.study import InputError
from wflo_app.version import __version__

CONNECT_S = 5.0
_PATIENCE_S = 0.05
_ASK_EVERY_S = 0.5


def run_on_cluster(trials: Sequence[Trial], address: str) -> Generator[News, None, None]:
    distributed = _dask()
    client = yield from _connect(distributed, address)
    name = f"wflo-{uuid4().hex}"
    pending = {}
    try:
        for place, trial in enumerate(trials):
            job = partial(_run, trial, __version__, name)  # Dask would take the study apart
            pending[place] = client.submit(job, key=f"{name}-{place}", priority=-place)
        ask_at, staffed = 0.0, False
        while pending:
            time.sleep(_PATIENCE_S)
            if time.monotonic() >= ask_at:
                ask_at, staffed = time.monotonic() + _ASK_EVERY_S, bool(client.nthreads())
            done = [place for place, future in pending.items() if future.done()]
            finished = {place: pending.pop(place).result() for place in done}
            yield News(finished, waiting_for="" if staffed else "a worker to join the cluster")
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"The cluster at {address} did not finish a run ({type(error).__name__}: {error}). "
            f"Check that it is still running, and that its scheduler and workers have WFLO "
            f"{__version__}.",
            "scheduler",
        ) from error
    finally:
        if pending and client.status == "running":
            with suppress(OSError):  # Dask itself cannot end a task that has begun
                distributed.Event(name, client).set()
        client.close()


def _connect(distributed: ModuleType, address: str) -> Generator[News, None, Any]:
    """On a thread of its own, because a client that is interrupted as it connects cannot close."""
    made: Future[Any] = Future()

    def attempt() -> None:
        try:
            made.set_result(distributed.Client(address, timeout=CONNECT_S, set_as_default=False))
        except Exception as error:  # what Dask raises depends on the protocol and on who answers
            made.set_exception(error)

    Thread(target=attempt, name="wflo-connect", daemon=True).start()
    try:
        while True:
            yield News({}, waiting_for="the scheduler")
            if wait([made], _PATIENCE_S).done:
                break
    except BaseException:
        made.add_done_callback(lambda late: late.exception() or late.result().close())
        raise
    if (error := made.exception()) is not None:
        raise InputError(
            f"No Dask scheduler answers at {address} ({error}). Check the address and that the "
            "scheduler is running, or give no scheduler to use this computer.",
            "scheduler",
        ) from error
    return made.result()


def _dask() -> ModuleType:
    try:
        import distributed
    except ImportError as error:
        raise InputError(
            "A cluster needs Dask, which is not installed. Install WFLO from its source with "
            'the cluster extra (pip install ".[cluster]"), or give no scheduler to use this '
            "computer.",
            "scheduler",
        ) from error
    return distributed


def _run(trial: Trial, version: str, halt_name: str) -> Outcome | None:
    """This runs on a worker."""
    if version != __version__:
        raise InputError(
            f"A worker has WFLO {__version__}, and this computer {version}, so their figures "
            "could differ. Install the same version on both.",
            "scheduler",
        )
    halt, ask_at = _dask().Event(halt_name), time.monotonic() + _ASK_EVERY_S

    def go_on(_progress: float) -> bool:
        nonlocal ask_at
        if time.monotonic() < ask_at:
            return True
        ask_at = time.monotonic() + _ASK_EVERY_S
        return not halt.is_set()

    return trial.run(1, go_on)
