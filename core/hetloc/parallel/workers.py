"""Where chunks of work run, and the loop that hands their results back in order."""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

from attrs import frozen

from hetloc.errors import HetlocError, InputError
from hetloc.files import StrPath
from hetloc.values.plain import at_least

_Chunk = TypeVar("_Chunk")
_Result = TypeVar("_Result")
_CHUNKS_IN_FLIGHT = 64


@frozen(kw_only=True)
class Execution:
    """How a long computation runs. None of it changes the result."""

    jobs: int | None = None
    """Local processes. By default one a core, unless the work is small."""
    executor: Executor | None = None
    """Any executor, to use instead of local processes. It is left running."""
    scheduler: str | None = None
    """The address of a Dask scheduler, to use instead. Its workers need the same plugins."""
    checkpoint: StrPath | None = None
    """A file that records progress, from which the same question resumes."""
    progress: Callable[[int, int], object] | None = None
    """Called with the work done so far and the total."""

    def __attrs_post_init__(self) -> None:
        at_least(1, "the number of jobs", self.jobs)
        if self.executor is not None and self.scheduler is not None:
            raise InputError("give an executor or a scheduler, not both")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(2, 1)  # a plugin's prints must not land in JSON output

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _local_processes(jobs: int) -> Iterator[Executor]:
    from loky import ProcessPoolExecutor

    one_thread = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    pool = ProcessPoolExecutor(
        min(jobs, 4 * _cores()), initializer=_start_worker, initargs=(os.getpid(),), env=one_thread
    )
    try:
        yield pool
    finally:
        pool.shutdown(kill_workers=True)


@contextmanager
def _dask_cluster(address: str) -> Iterator[Executor]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask; install hetloc with its dask extra") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        try:
            yield client.get_executor(pure=False)
        except KilledWorker as error:
            raise BrokenExecutor from error


@lru_cache(maxsize=1)
def _unpacked(payload: bytes) -> Any:
    import cloudpickle

    try:
        return cloudpickle.loads(payload)
    except Exception as error:
        raise HetlocError(
            f"a worker cannot load the plugins ({error}); install them there, or use --jobs 1"
        ) from None


def _work_on(payload: bytes, chunk: object) -> Any:
    return _unpacked(payload)(chunk)


def _packed(work: object, *, required: bool) -> bytes | None:
    import cloudpickle

    try:
        # cloudpickle, unlike an executor's own pickling, carries what a notebook defines.
        return bytes(cloudpickle.dumps(work))
    except Exception as error:
        if required:
            raise InputError(
                f"a plugin cannot be sent to workers ({error}); use --jobs 1"
            ) from None
        return None


def results_in_order(
    work: Callable[[_Chunk], _Result], chunks: Iterable[_Chunk], how: Execution, *, small: bool
) -> Generator[tuple[_Chunk, _Result]]:
    """Each chunk with its result. Closing the generator stops the rest."""
    is_remote = how.executor is not None or how.scheduler is not None
    jobs = 1 if small else how.jobs or _cores()
    payload = _packed(work, required=is_remote or bool(how.jobs)) if is_remote or jobs > 1 else None
    if payload is None:
        yield from ((chunk, work(chunk)) for chunk in chunks)
        return
    try:
        if how.executor is not None:
            yield from _pipelined(how.executor, payload, iter(chunks))
        else:
            with _dask_cluster(how.scheduler) if how.scheduler else _local_processes(jobs) as pool:
                yield from _pipelined(pool, payload, iter(chunks))
    except BrokenExecutor as error:
        remedy = "run it again to resume" if how.checkpoint else "--checkpoint FILE keeps progress"
        raise HetlocError(f"a worker was killed, perhaps for lack of memory; {remedy}") from error


def _pipelined(pool: Executor, payload: bytes, chunks: Iterator[Any]) -> Iterator[tuple[Any, Any]]:
    waiting: deque[tuple[Any, Future[Any]]] = deque()
    try:
        while True:
            for chunk in islice(chunks, _CHUNKS_IN_FLIGHT - len(waiting)):
                waiting.append((chunk, pool.submit(_work_on, payload, chunk)))
            if not waiting:
                return
            chunk, future = waiting.popleft()
            yield chunk, future.result()
    finally:
        # loky's forced shutdown trips over cancelled futures, and drops the rest by itself.
        if not type(pool).__module__.startswith("loky"):
            for _, future in waiting:
                future.cancel()
