"""Work in background threads, so that Ctrl-C reaches a thread that is only waiting."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import CancelledError, Future, wait
from queue import SimpleQueue
from typing import TypeVar

from incentive_bandits.support.imports import Deputy

T = TypeVar("T")
Progress = Callable[[int], object]


def in_order(
    tasks: Iterable[Callable[[Progress], T]], threads: int, progress: Progress
) -> Generator[T, None, None]:
    """Yield each task's result. With no threads, the tasks run in this one.

    Once the generator is closed, a running task stops when it next reports progress. Nothing waits
    for that: unlike an executor's threads, these do not hold up the exit while numba compiles.
    """
    if not threads:
        yield from (task(progress) for task in tasks)
        return
    queue: SimpleQueue[tuple[Callable[[Progress], T], Future[T]] | None] = SimpleQueue()
    stopped, reporting = threading.Event(), threading.Lock()

    def report(amount: int) -> None:
        if stopped.is_set():
            raise CancelledError
        with reporting:
            progress(amount)

    def work() -> None:
        while (job := queue.get()) and not stopped.is_set():
            try:
                job[1].set_result(job[0](report))
            except BaseException as error:
                job[1].set_exception(error)

    waiting: deque[Future[T]] = deque()
    started = 0
    try:
        for task in tasks:
            waiting.append(Future())
            queue.put((task, waiting[-1]))
            if started < threads:
                started += 1
                Deputy(target=work, daemon=True).start()
            if len(waiting) >= 4 * threads:  # Bounds the memory of results not yet taken.
                yield _awaited(waiting.popleft())
        while waiting:
            yield _awaited(waiting.popleft())
    finally:
        stopped.set()
        for _ in range(started):
            queue.put(None)


def _awaited(future: Future[T]) -> T:
    """Wakes now and then, in case the system has handed the signal to another thread."""
    while not wait([future], timeout=0.1).done:
        pass
    return future.result()
