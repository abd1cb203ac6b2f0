"""Run trials on this computer's cores.

Threads, not processes: most of a run is spent in kernels that release the GIL, and each process
would have to load numba and the kernels again.
"""

from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from threading import Event

from wflo_app.search.comparison.trials import News, Outcome, Trial
from wflo_app.search.workers import available_cores

_PATIENCE_S = 0.05


def run_locally(trials: Sequence[Trial]) -> Generator[News, None, None]:
    from wflo_app.search.runner import warm_up

    warm_up()
    cores, halt, progress = available_cores(), Event(), [0.0] * len(trials)

    def run(place: int) -> Outcome | None:
        def go_on(share: float) -> bool:
            progress[place] = share
            return not halt.is_set()

        return trials[place].run(max(1, cores // len(trials)), go_on)

    pool = ThreadPoolExecutor(cores, thread_name_prefix="wflo-compare")
    try:
        pending = {pool.submit(run, place): place for place in range(len(trials))}
        while pending:
            done = wait(pending, _PATIENCE_S, FIRST_COMPLETED).done
            finished = {pending.pop(one): outcome for one in done if (outcome := one.result())}
            yield News(finished, sum(progress[place] for place in pending.values()))
    finally:
        halt.set()
        pool.shutdown(cancel_futures=True)
