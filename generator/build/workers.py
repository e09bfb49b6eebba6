"""Worker processes that never outlive the build, and take their typesetters with them when they go.

They are started afresh and not forked, since Typst's threads do not survive a fork; nor do they come from
multiprocessing, which would run the caller's script again and cannot stop one job.
"""

import gc
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from importlib import import_module
from typing import Any, TypeVar

from psetgen.notation.errors import PsetgenError

#: A backstop for one batch, which takes a few seconds. The typesetter has a shorter limit of its own.
JOB_SECONDS = 600

Item = TypeVar("Item")
Result = TypeVar("Result")
Shared = TypeVar("Shared")
Process = subprocess.Popen[bytes]


class WorkerError(PsetgenError):
    """A worker died, or never finished."""


@dataclass(frozen=True)
class Workers:
    """With no processes, jobs are done in this one."""

    processes: tuple[Process, ...]

    def run(
        self,
        jobs: Sequence[Callable[[Shared], Result]],
        shared: Shared,
        subject: str,
        done: Callable[[], None] = lambda: None,
    ) -> list[Result]:
        """Each job's result for `shared`, in order. `done` is called as each ends; `subject` is for errors."""
        results: dict[int, Result] = {}
        for index, result in self._finished(jobs, shared, subject):
            results[index] = result
            done()
        return [results[index] for index in range(len(jobs))]

    def _finished(
        self, jobs: Sequence[Callable[[Shared], Result]], shared: Shared, subject: str
    ) -> Iterator[tuple[int, Result]]:
        if not self.processes:
            yield from ((index, job(shared)) for index, job in enumerate(jobs))
            return
        pickled = pickle.dumps(shared)
        idle: queue.SimpleQueue[Process] = queue.SimpleQueue()
        for process in self.processes:
            idle.put(process)

        def ask(job: Callable[[Shared], Result]) -> Any:
            process = idle.get()
            try:
                return _ask(process, partial(_with_shared, job, pickled), subject)
            finally:
                idle.put(process)

        threads = ThreadPoolExecutor(len(self.processes))
        try:
            futures = {threads.submit(ask, job): index for index, job in enumerate(jobs)}
            yield from ((futures[future], future.result()) for future in as_completed(futures))
        finally:
            threads.shutdown(wait=False, cancel_futures=True)


# Every job in a worker then meets the same plans, and with them all that was kept for those.
_unpickled = lru_cache(maxsize=1)(pickle.loads)


def _with_shared(job: Callable[[Any], Result], pickled: bytes) -> Result:
    return job(_unpickled(pickled))


def split(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def workers(count: int, *preload: str) -> Iterator[Workers]:
    """Each imports the modules of `preload` at once, while the caller gets on with something else.

    A count of one starts none, since this process can do as much.
    """
    with ExitStack() as stack:
        scratch = tempfile.mkdtemp(prefix="psetgen-")
        stack.callback(shutil.rmtree, scratch, ignore_errors=True)
        environment = {
            **os.environ,
            "TMPDIR": scratch,
            "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
            "OPENBLAS_NUM_THREADS": "1",
        }
        processes = []
        for _ in range(count if count > 1 else 0):
            command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve({preload!r})"]
            process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
            )
            stack.callback(_stop, process)
            processes.append(process)
        yield Workers(tuple(processes))


def _ask(process: Process, job: Callable[[], object], subject: str) -> Any:
    assert process.stdin and process.stdout
    late = threading.Event()

    def give_up() -> None:
        late.set()
        _kill(process.pid)

    timer = threading.Timer(JOB_SECONDS, give_up)
    timer.daemon = True
    timer.start()
    try:
        process.stdin.write(pickle.dumps(job))
        process.stdin.flush()
        result, error = pickle.load(process.stdout)
    except (EOFError, OSError, pickle.UnpicklingError):
        if late.is_set():
            message = f"A batch of {subject} was not done after {JOB_SECONDS} s. Try its problems one at a time."
        else:
            message = f"A worker died while on {subject}. The machine may have run out of memory."
        raise WorkerError(f"{message} Nothing was written.") from None
    finally:
        timer.cancel()
    if error:
        raise error
    return result


def _kill(worker: int) -> None:
    with suppress(OSError):
        if sys.platform == "win32":
            os.kill(worker, signal.SIGTERM)
        else:
            os.killpg(worker, signal.SIGKILL)


def _stop(process: Process) -> None:
    _kill(process.pid)
    process.wait()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


def serve(preload: Sequence[str]) -> None:
    """A worker's whole life: jobs come pickled on standard input, and replies leave on standard output."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing printed can get into the replies
    for module in preload:
        import_module(module)
    # A batch is a great many small objects with few cycles, which the collector would walk again and again.
    gc.freeze()
    gc.set_threshold(50_000)
    jobs: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()

    def listen() -> None:
        """The pipe closes when the build ends, even if it is killed outright."""
        try:
            with suppress(EOFError, pickle.UnpicklingError):
                while True:
                    jobs.put(pickle.load(sys.stdin.buffer))
        finally:
            _kill(os.getpid())

    threading.Thread(target=listen, daemon=True).start()
    while True:
        reply: tuple[object, Exception | None]
        try:
            reply = (jobs.get()(), None)
        except (PsetgenError, OSError) as error:
            reply = (None, error)
        with suppress(BrokenPipeError):
            replies.write(pickle.dumps(reply))
            replies.flush()
